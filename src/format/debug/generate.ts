import { flat } from "../../layout/print.js";
import { memoize } from "../../model/memoize.js";
import type { ScalarNode } from "../../model/node.js";
import { MAX_DEPTH, MAX_LENGTH, REDACTED } from "../../text/printing.js";
import { concat, giveUp, literal, type Part, Program } from "../../text/program.js";
import type { AnySchema } from "../../zod/schema.js";
import { nodeFor } from "../choose/untyped.js";
import { type Plan, planFor, type Shape } from "../plan/plan.js";
import { accessOf, compositeCode, DEEPER, ensure, isNone, scalarCode, unionCode } from "../plan/snippets.js";
import { floatText } from "../template/numbers.js";
import { DEBUG } from "../template/template.js";
import { defused, escaped } from "../text/escape.js";
import { isBare, scalarText } from "../text/scalars.js";
import { handedOver, isFollowed } from "./follow.js";
import { prepare } from "./formats.js";

/** The default Debug text of a schema's plainly valid values, as generated code. It throws on any other. */
export const generatedPrinter: (schema: AnySchema) => ((value: unknown) => string) | undefined =
  /* @__PURE__ */ memoize((schema) => {
    prepare(schema);
    const plan = planFor(schema);
    return Program.run((program) => `(value, depth = ${MAX_DEPTH}) => ${concat(textOf(program, plan, "value"))}`);
  });

/** The text of the expression `access`, which is evaluated once, or not at all for a secret. */
function textOf(program: Program, plan: Plan, access: string): Part[] {
  if (plan.kind === "hidden") return [REDACTED];
  const call = (body: () => string): Part => ({ code: `${program.define(plan, body)}(${access}, depth)` });
  const of = (part: Plan, inner: string): Part[] => textOf(program, part, inner);
  const short = ensure(`text.length <= ${MAX_LENGTH}`);
  const handOver = (value: string): string =>
    `${program.constant((part: unknown, depth: number) => flat(handedOver(plan, part, depth)))}(${value}, depth)`;
  if (!isFollowed(plan)) return [{ code: handOver(access) }];
  switch (plan.kind) {
    case "option":
      return [
        call(() => `return ${isNone(plan.nones)} ? "None" : ${concat(["Some(", ...of(plan.inner, "value"), ")"])};`),
      ];
    case "scalar": {
      const { node } = plan;
      const returning = (code: string): Part => call(() => `${ensure(scalarCode(program, plan))}return ${code};`);
      if (node.type === "string" && !isBare(node))
        return [
          '"',
          returning(
            `value.length > ${MAX_LENGTH} ? ${program.constant(giveUp)}() : ${program.constant(escaped)}(value)`,
          ),
          '"',
        ];
      if (node.type === "integer" || node.type === "bool") return [returning('"" + value')];
      if (node.type === "float" && node.name !== "f32")
        return [returning(`${program.constant(floatText)}(value, 64, ${program.constant(DEBUG)})`)];
      return [returning(`${program.constant((value: unknown) => scalarText(node, value, DEBUG, MAX_LENGTH))}(value)`)];
    }
    case "primitive": {
      const text = (value: unknown): string =>
        plan.fits(value) ? scalarText(nodeFor(value) as ScalarNode, value, DEBUG, MAX_LENGTH) : giveUp();
      return [{ code: `${program.constant(text)}(${access})` }];
    }
    case "array":
      return [
        call(() => {
          const item = of(plan.item, "value[index]");
          return `${DEEPER}${ensure("Array.isArray(value)")}if (value.length === 0) return "[]";
            let index = 0, text = ${concat(["[", ...item])};
            while (++index < value.length) {
              text += ${concat([", ", ...item])};
              ${short}}
            return text + "]";`;
        }),
      ];
    case "record":
      return [
        call(
          () => `${DEEPER}${ensure(program.isKeyed())}let text = "";
            for (const key of Object.keys(value)) {
              text += (text === "" ? "{" : ", ") + ${concat([...of(plan.key, "key"), ": ", ...of(plan.value, "value[key]")])};
              ${short}}
            return (text || "{") + "}";`,
        ),
      ];
    case "composite": {
      const write = (shape: Shape): string => `const text = ${shapeText(program, shape)};\n${short}return text;`;
      return [call(() => compositeCode(program, plan, write))];
    }
    case "union":
      return [call(() => unionCode(program, plan, (member) => concat(of(member, "value")), handOver("value")))];
  }
}

function shapeText(program: Program, { owner, named, fields }: Shape): string {
  const items = fields.flatMap(({ member, path, plan }, index): Part[] => [
    index > 0 ? ", " : "",
    named ? `${defused(member.name)}: ` : "",
    ...textOf(program, plan, accessOf(program, path)),
  ]);
  const name = owner.name === undefined ? undefined : defused(owner.name);
  if (fields.length === 0) return literal(name ?? (named ? "{}" : "()"));
  if (named) return concat([name === undefined ? "{ " : `${name} { `, ...items, " }"]);
  return concat([`${name ?? ""}(`, ...items, name === undefined && fields.length === 1 ? ",)" : ")"]);
}
