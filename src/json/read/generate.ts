import { allChecksOf, checkerOf } from "../../model/checks.js";
import { joinedObject } from "../../model/joined.js";
import { memoize } from "../../model/memoize.js";
import { read } from "../../model/read.js";
import { callsUser, coerces } from "../../model/rebuild.js";
import { reachable } from "../../model/walk.js";
import { isInherited } from "../../text/keys.js";
import { giveUp, literal, Program } from "../../text/program.js";
import { isOmittable } from "../../zod/derived.js";
import { newContext, type Payload, run } from "../../zod/parsing.js";
import type { AnySchema } from "../../zod/schema.js";
import { needsKey, takesNull } from "../form/absence.js";
import { checked, hasPlainFields, scalarTest } from "../form/code.js";
import { formOf, layersOf } from "../form/form.js";
import { inWrittenOrder } from "../form/keys.js";
import type { Field, Form, ObjectForm } from "../form/kinds.js";
import { readParsed } from "./reader.js";

/** It adds to `defaults` a function for each default that is yet to be filled in. */
type Reader = (json: unknown, defaults: (() => void)[]) => unknown;

/**
 * Reads the plainly valid JSON of a schema, as generated code. It covers the common kinds and hands other parts to their
 * readers. It throws on any doubt, and the reader then starts again. So that no function of the user's runs twice,
 * defaults wait until all else is read, and a schema with any other function has no such code.
 */
export const generatedReader: (schema: AnySchema) => Reader | undefined = /* @__PURE__ */ memoize((schema) =>
  callsUser(schema) ? undefined : Program.run((program) => `(value, holders) => ${readCode(program, schema, "value")}`),
);

/** The code of the value that the expression `access` stands for. */
function readCode(program: Program, schema: AnySchema, access: string): string {
  const form = formOf(schema);
  // What is read only is frozen, as the layers on it are too.
  const inner = form.kind === "same" && schema._zod.def.type !== "readonly" ? form.inner : joinedObject(schema);
  if (inner) return checked(program, schema, readCode(program, inner, access));
  const body = bodyOf(program, schema, form);
  if (body) return checked(program, schema, `${program.define(schema, body)}(${access}, 0, holders)`);
  if (reachable(schema).schemas.some((part) => read(part).kind === "default")) giveUp();
  const handOver = (json: unknown): unknown => {
    const { value, issues } = readParsed(schema, json, "text", false) as Payload;
    return issues.length > 0 ? giveUp() : value;
  };
  return `${program.constant(handOver)}(${access})`;
}

function bodyOf(program: Program, schema: AnySchema, form: Form): (() => string) | undefined {
  const of = (part: AnySchema, access = "value"): string => readCode(program, part, access);
  switch (form.kind) {
    case "scalar": {
      // zod trims a URL.
      const test = !coerces(schema) && !allChecksOf(schema).some(({ value }) => value === "url") && scalarTest(form);
      const convert = form.type === "bigint" ? "if (Number.isSafeInteger(value)) value = BigInt(value);\n" : "";
      return test ? () => `${convert}if (${test}) return value;\nthrow GIVE_UP;` : undefined;
    }
    case "nullable":
      return () => `return value === null ? null : ${of(form.inner)};`;
    case "list":
      if (form.make) return undefined;
      return () => `if (!Array.isArray(value)) throw GIVE_UP;
        const items = [];
        for (let index = 0; index < value.length; index++) items.push(${of(form.item, "value[index]")});
        return items;`;
    case "optional":
    case "default":
      // What stands for undefined is left to the reader.
      return () =>
        `if (${takesNull(form.inner) ? "" : "value === null || "}(value = ${of(form.inner)}) === undefined) throw GIVE_UP;\nreturn value;`;
    case "variants": {
      if (!form.inMemory || (form.tag ?? form.inMemory.tag) !== undefined || form.byName.size === 0) return undefined;
      const cases = [...form.byName].map(
        ([name, { key }]) => `case ${literal(name as string)}: return ${literal(key)};`,
      );
      return () => `switch (value) {\n${cases.join("\n")}\n}\nthrow GIVE_UP;`;
    }
    case "object":
      return hasPlainFields(form) &&
        !form.closed &&
        !form.fields.some(({ key, name }) => isInherited(key) || isInherited(name))
        ? () => objectBody(program, schema, form)
        : undefined;
    default:
      return undefined;
  }
}

/** Up to the first field that may be missing, the object is one literal, which the engine builds fastest. */
function objectBody(program: Program, schema: AnySchema, form: ObjectForm): string {
  const fields = inWrittenOrder(schema, form);
  const first = fields.findIndex((field) => isOmittable(field.schema));
  const count = first < 0 ? fields.length : first;
  const given = ({ name, schema }: Field): string =>
    readCode(program, schema, `(value[${literal(name)}] ?? present(value, ${literal(name)}))`);
  const later = fields.slice(count).map((field) => {
    const target = `result[${literal(field.key)}]`;
    const present = `${target} = ${given(field)};`;
    if (!isOmittable(field.schema)) return present;
    return `if (value[${literal(field.name)}] !== undefined) ${present}\nelse { ${missingCode(program, field, target)} }`;
  });
  return `if (typeof value !== "object" || value === null || Array.isArray(value)) throw GIVE_UP;
    const present = ${program.constant(nullAt)};
    const result = { ${fields.slice(0, count).map((field) => `${literal(field.key)}: ${given(field)}`)} };
    ${later.join("\n")}
    return result;`;
}

/** The code for a field whose key is missing. A default that no check sees cannot fail, so it can wait. */
function missingCode(program: Program, field: Field, target: string): string {
  const { schema } = field;
  for (const [layer, form] of needsKey(field) ? [] : layersOf(schema)) {
    const { type } = layer._zod.def;
    if (checkerOf(layer) || ["nonoptional", "prefault", "union"].includes(type)) break;
    if (type === "optional" && "inner" in form && !isOmittable(form.inner)) return "";
    if (type !== "default") continue;
    const fill = (): unknown => (run(schema, undefined, newContext(false)) as Payload).value;
    return `${target} = undefined; holders.push(() => { ${target} = ${program.constant(fill)}(); });`;
  }
  return "throw GIVE_UP;";
}

function nullAt(holder: Record<string, unknown>, key: string): null {
  return holder[key] === null ? null : giveUp();
}
