import { isPlainRecord } from "../../model/entries.js";
import { joinedObject } from "../../model/joined.js";
import { memoize } from "../../model/memoize.js";
import { concat, GIVE_UP, giveUp, literal, type Part, Program } from "../../text/program.js";
import { isOmittable, isOptional } from "../../zod/derived.js";
import { isPlainObject } from "../../zod/parsing.js";
import type { AnySchema } from "../../zod/schema.js";
import { nonesOf, refinesNull, takesNull } from "../form/absence.js";
import { checked, hasPlainFields, scalarTest } from "../form/code.js";
import { coreOf, formOf } from "../form/form.js";
import type { Form, ObjectForm, VariantsForm } from "../form/kinds.js";
import { verifyWritable } from "../form/verify.js";
import { DEEPEST } from "../text/parse.js";
import { ESCAPED, floatJson, stringJson } from "../text/scalars.js";
import { listJson, RUN, textOf } from "../text/tree.js";
import { Writer } from "./writer.js";

/**
 * The compact JSON of a schema's valid values, as generated code. It covers the common kinds and
 * hands other parts to the writer. It throws on any misfit, and the writer then finds the path.
 */
export const generatedWriter: (schema: AnySchema) => ((value: unknown) => string) | undefined = /* @__PURE__ */ memoize(
  (schema) => {
    verifyWritable(schema);
    return Program.run(
      (program) => `(value, depth = 0, holders = []) => ${concat(writeCode(program, schema, "value"))}`,
    );
  },
);

// Most values are shallow, so only below that is a cycle looked for.
const NESTED = `if (depth > 3 && (depth >= ${DEEPEST} || holders.lastIndexOf(value, depth - 1) >= 0)) throw GIVE_UP;
  holders[depth++] = value;\n`;

/** The JSON of the expression `access`, which is evaluated once. */
function writeCode(program: Program, schema: AnySchema, access: string): Part[] {
  const form = formOf(schema);
  const value = checked(program, schema, access);
  const inner = form.kind === "same" ? form.inner : joinedObject(schema);
  if (inner) return writeCode(program, inner, value);
  if (form.kind === "scalar" && form.type === "string")
    return ['"', { code: `${program.constant(stringContent)}(${value})` }, '"'];
  const body = bodyOf(program, form);
  if (body) return [{ code: `${program.define(form, body)}(${value}, depth, holders)` }];
  const handOver = (part: unknown, depth: number, holders: unknown[]): string =>
    textOf(new Writer({ holders: holders.slice(0, depth) }).write(schema, part), depth);
  return [{ code: `${program.constant(handOver)}(${access}, depth, holders)` }];
}

function bodyOf(program: Program, form: Form): (() => string) | undefined {
  const of = (part: AnySchema, access = "value"): Part[] => writeCode(program, part, access);
  switch (form.kind) {
    case "scalar": {
      const test = scalarTest(form);
      const text = form.type === "float" ? `${program.constant(floatJson)}(value, 64)` : '"" + value';
      return test ? () => `if (${test}) return ${text};\nthrow GIVE_UP;` : undefined;
    }
    case "optional":
    case "nullable":
      if (refinesNull(form.inner)) return undefined;
      return () =>
        `return value === ${form.kind === "optional" ? "undefined" : "null"} ? "null" : ${concat(of(form.inner))};`;
    case "default":
      return () => `if (value === undefined) throw GIVE_UP;\nreturn ${concat(of(form.inner))};`;
    case "tuple":
      if (form.rest) return undefined;
      return () => {
        const items = form.items.flatMap((item, index) => [index > 0 ? "," : "", ...of(item, `value[${index}]`)]);
        return `${NESTED}if (!Array.isArray(value) || value.length !== ${form.items.length}) throw GIVE_UP;\nreturn ${concat(["[", ...items, "]"])};`;
      };
    case "entries":
      if (!isPlainRecord(form.node) || form.required || form.loose || takesNull(form.value)) return undefined;
      return () => `${NESTED}if (!${program.constant(isPlainObject)}(value)) throw GIVE_UP;
        return ${program.constant(listJson)}("{", Object.keys(value), (key) => ${concat([...of(form.key, "key"), ":", ...of(form.value, "value[key]")])});`;
    case "list":
      if (form.make) return undefined;
      return () => {
        const item = of(form.item, "value[index]");
        return `${NESTED}if (!Array.isArray(value)) throw GIVE_UP;
          if (value.length === 0) return "[]";
          if (value.length > ${RUN}) return ${program.constant(listJson)}("[", value.keys(), (index) => ${concat(item)});
          let index = 0, text = ${concat(["[", ...item])};
          while (++index < value.length) text += ${concat([",", ...item])};
          return text + "]";`;
      };
    case "object":
      return hasPlainFields(form) ? () => NESTED + objectBody(program, form) : undefined;
    case "variants":
      return form.inMemory && form.tag === undefined && !form.variants.some(({ untagged }) => untagged)
        ? () => variantsBody(program, form)
        : undefined;
    default:
      return undefined;
  }
}

function objectBody(program: Program, { fields, strict }: ObjectForm): string {
  const parts = fields.flatMap((field, index): Part[] => {
    const label = `${index > 0 ? "," : ""}${stringJson(field.name)}:`;
    const [access, nones] = [program.property(field.key), nonesOf(field)];
    const core = coreOf(field.schema);
    // Only zod can tell whether such a key may be missing. Any other type refuses undefined by itself.
    const mayTakeUndefined = core.kind !== "scalar" || ["unknown", "undefined"].includes(core.type);
    const isDoubtful = isOmittable(field.schema)
      ? nones.includes(undefined) && !isOptional(field.schema)
      : mayTakeUndefined;
    const given = isDoubtful ? `(${access} ?? (${access} === null ? null : ${program.constant(giveUp)}()))` : access;
    if (nones.length === 0) return [label, ...writeCode(program, field.schema, given)];
    const test = nones.map((none) => `field === ${none}`).join(" || ");
    return [
      { code: `(field = ${given}, ${test} ? "" : ${concat([label, ...writeCode(program, field.schema, "field")])})` },
    ];
  });
  // If the first field is left out, the second has a comma too many.
  const text =
    typeof parts[0] === "object" ? `"{" + ${concat(parts)}.replace(/^,/, "") + "}"` : concat(["{", ...parts, "}"]);
  const declared = strict && program.constant(new Set(fields.map(({ key }) => key)));
  const closed = declared ? ` && Object.keys(value).every((key) => ${declared}.has(key))` : "";
  return `if (!(${program.isKeyed()}${closed})) throw GIVE_UP;\nlet field;\nreturn ${text};`;
}

function variantsBody(program: Program, { variants, inMemory }: VariantsForm): string {
  const cases = variants.map(({ key, name, payload, step }) => {
    if (!payload) return `case ${literal(key)}: return ${literal(stringJson(name))};`;
    const held = writeCode(program, payload, step ? program.property(step) : "value");
    return `case ${literal(key)}: if (depth >= ${DEEPEST}) throw GIVE_UP;\nholders[depth++] = ${step ? "value" : "0"};\nreturn ${concat([`{${stringJson(name)}:`, ...held, "}"])};`;
  });
  const key = inMemory?.tag === undefined ? "value" : `${program.isKeyed()} && ${program.property(inMemory.tag)}`;
  return `switch (${key}) {\n${cases.join("\n")}\n}\nthrow GIVE_UP;`;
}

/** A string's JSON without its quotes, which the text around it holds. */
function stringContent(value: unknown): string {
  if (typeof value !== "string") throw GIVE_UP;
  return ESCAPED.test(value) ? JSON.stringify(value).slice(1, -1) : value;
}
