import type { ScalarNode } from "../../model/node.js";
import { holdsSecret } from "../../model/secrets.js";
import { NO_SHADOWS } from "../../model/shadows.js";
import { setOwn } from "../../text/keys.js";
import { REDACTED } from "../../text/printing.js";
import { giveUp, literal, Program } from "../../text/program.js";
import type { AnySchema } from "../../zod/schema.js";
import { Trail } from "../choose/trail.js";
import { nodeFor } from "../choose/untyped.js";
import { canHandOver, type Plan, planFor, type Shape } from "../plan/plan.js";
import { accessOf, compositeCode, DEEPER, ensure, isNone, scalarCode, unionCode } from "../plan/snippets.js";
import { copy, copyScalar, type Redacted } from "./copy.js";

/** It may enter `depth` more levels. The budget's room is never more than the walk's would be. */
type Copier = (value: unknown, depth: number, budget: Budget) => Redacted | undefined;

interface Budget {
  room: number;
}

// More than any number, word or placeholder takes, with the comma before it.
const WORD = 32;

/** `redact` of a schema's plainly valid values, as generated code. It throws on any other, and where something must be cut. */
export function generatedCopier(schema: AnySchema): Copier | undefined {
  // A part that is no schema is an error here, and not a placeholder in every log line.
  holdsSecret(schema);
  return Program.run<Copier>((program) => `(value, depth, holders) => ${copyOf(program, planFor(schema), "value")}`);
}

/** The code of the copy of `access`. In it, `holders` is the budget. */
function copyOf(program: Program, plan: Plan, access: string): string {
  return plan.kind === "hidden"
    ? literal(REDACTED)
    : `${program.define(plan, () => bodyOf(program, plan))}(${access}, depth, holders)`;
}

function bodyOf(program: Program, plan: Exclude<Plan, { kind: "hidden" }>): string {
  const of = (part: Plan, access: string): string => copyOf(program, part, access);
  const spend = (amount: string | number): string => ensure(`(holders.room -= ${amount}) >= 0`);
  const call = (copier: Copier): string => `${program.constant(copier)}(value, depth, holders)`;
  const calling = (copier: Copier): string => `return ${call(copier)};`;
  switch (plan.kind) {
    case "option":
      return `return ${isNone(plan.nones)} ? value : ${of(plan.inner, "value")};`;
    case "scalar": {
      const { node } = plan;
      const test = ensure(scalarCode(program, plan));
      if (node.type === "string") return `${test}${spend("value.length")}return value;`;
      if (node.type === "integer" || node.type === "bool")
        return `${test}return ${node.type === "bool" ? "value" : "value + 0"};`;
      if (node.type === "float") return `${test}return Number.isFinite(value) ? value + 0 : "" + value;`;
      return test + calling((value, _, budget) => scalarCopy(node, value, budget));
    }
    case "primitive":
      return calling((value, _, budget) =>
        plan.fits(value) ? scalarCopy(nodeFor(value) as ScalarNode, value, budget) : giveUp(),
      );
    case "array":
      return `${DEEPER}${ensure("Array.isArray(value)")}${spend(`value.length * ${WORD}`)}const items = [];
        for (let index = 0; index < value.length; index++) items.push(${of(plan.item, "value[index]")} ?? null);
        return items;`;
    case "record":
      return `${DEEPER}${ensure(program.isKeyed())}const keys = Object.keys(value);
        ${spend(`keys.length * ${WORD}`)}return Object.fromEntries(keys.map((key) => [${of(plan.key, "key")}, ${of(plan.value, "value[key]")} ?? null]));`;
    case "composite":
      return compositeCode(
        program,
        plan,
        (shape) =>
          spend(shape.fields.reduce((sum, { member }) => sum + member.name.length + WORD, WORD)) +
          shapeCopy(program, plan, shape),
      );
    case "union":
      return unionCode(program, plan, (member) => of(member, "value"), call(handingOver(plan)));
    case "other":
      return calling(handingOver(plan));
  }
}

function handingOver({ schema }: Plan): Copier {
  return (value, depth, budget) => {
    const trail = new Trail(depth, budget.room);
    const copied = canHandOver(schema) ? copy({ schema, shadows: NO_SHADOWS, read: () => value }, trail) : giveUp();
    budget.room = trail.room;
    return trail.stopped || trail.room < 0 ? giveUp() : copied;
  };
}

function scalarCopy(node: ScalarNode, value: unknown, budget: Budget): Redacted | undefined {
  const copied = copyScalar(node, value, budget);
  budget.room -= typeof copied === "string" ? copied.length : 0;
  return budget.room < 0 ? giveUp() : copied;
}

function shapeCopy(program: Program, { node }: Plan & { kind: "composite" }, { owner, named, fields }: Shape): string {
  const copies = fields.map(({ path, plan }) => copyOf(program, plan, accessOf(program, path)));
  const items = copies.map((code) => `${code} ?? null`);
  if (node.kind === "tuple") return `return ${node.holder === "array" ? `[${items}]` : (items[0] ?? "null")};`;
  const name = literal(owner.name ?? "");
  if (node.kind === "enum" && node.tag === undefined) return `return ${name};`;
  // A computed key is data even if it is `__proto__`.
  const entry = (key: string, code: string): string =>
    `${key === "__proto__" ? `[${literal(key)}]` : literal(key)}: ${code}`;
  const tag = node.kind === "enum" ? [entry(node.tag as string, name)] : [];
  if (!named)
    return `return { ${[...tag, ...(items.length > 0 ? [entry("value", owner.members.length === 1 ? `${items[0]}` : `[${items}]`)] : [])]} };`;
  // Up to the first field that may be absent, the object is one literal, which the engine builds fastest.
  const first = fields.findIndex(
    ({ plan }) =>
      ["option", "other", "primitive", "union"].includes(plan.kind) ||
      (plan.kind === "scalar" && plan.node.type === "undefined"),
  );
  const keys = fields.map(({ member }) => member.name);
  const count = first < 0 ? fields.length : first;
  const later = keys.slice(count).map((key, index) => {
    const set =
      key === "__proto__"
        ? `${program.constant(setOwn)}(result, ${literal(key)}, field)`
        : `result[${literal(key)}] = field`;
    return `if ((field = ${copies[count + index]}) !== undefined) ${set};`;
  });
  return `const result = { ${[...tag, ...keys.slice(0, count).map((key, index) => entry(key, copies[index] as string))]} };\nlet field;\n${later.join("\n")}\nreturn result;`;
}
