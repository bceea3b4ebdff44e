import { isAddress } from "../../model/addresses.js";
import { integerType, isOfType } from "../../model/values.js";
import { literal, type Program } from "../../text/program.js";
import { unwrapped } from "../choose/unwrapped.js";
import type { Plan, Shape } from "./plan.js";
// What the generated printer and the generated `redact` share.

export function ensure(test: string): string {
  return `if (!(${test})) throw GIVE_UP;\n`;
}

/** The code that starts a function which goes one level down. A cycle ends here too. */
export const DEEPER: string = /* @__PURE__ */ ensure("depth-- > 0");

/** The body of a function that returns what `write` makes of a union's member, or else `otherwise`. */
export function unionCode(
  program: Program,
  { members, pick }: Plan & { kind: "union" },
  write: (member: Plan) => string,
  otherwise: string,
): string {
  const cases = members.map((member, index) => `case ${index}: return ${write(member)};`);
  return `switch (${program.constant(pick)}(value)) {\n${cases.join("\n")}\n}\nreturn ${otherwise};`;
}

/** The code that reads a field of `value`. */
export function accessOf(program: Program, [first, ...more]: readonly (string | number)[]): string {
  if (first === undefined) return "value";
  const start = typeof first === "string" ? program.property(first) : `value[${first}]`;
  return start + more.map((index) => `[${index}]`).join("");
}

export function isNone(nones: readonly (null | undefined)[]): string {
  return nones.map((none) => `value === ${none}`).join(" || ");
}

/** The body of a function that checks a struct, a tuple or an enum, and returns what `write` makes of its shape. */
export function compositeCode(
  program: Program,
  { node, shapes }: Plan & { kind: "composite" },
  write: (shape: Shape) => string,
): string {
  const ofType = ensure(`${program.constant(isOfType)}(${program.constant(node)}, value)`);
  if (node.kind !== "enum")
    return `${DEEPER}${node.kind === "struct" ? ensure(program.isKeyed()) : ofType}${write(shapes[0] as Shape)}`;
  const cases = node.variants.map(
    ({ key, shape, members }, index) =>
      `case ${literal(key)}: {\n${shape === "tuple" && members.length > 1 ? ofType : ""}${write(shapes[index] as Shape)}\n}`,
  );
  const keyed = node.tag === undefined ? "" : ensure('typeof value === "object" && !Array.isArray(value)');
  return `${DEEPER}${keyed}switch (${node.tag === undefined ? "value" : program.property(node.tag)}) {\n${cases.join("\n")}\n}\nthrow GIVE_UP;`;
}

/** The code that tests a scalar. The commonest tests are written out, which is faster than a call. */
export function scalarCode(program: Program, { schema, node, fits }: Plan & { kind: "scalar" }): string {
  if (node.type === "integer")
    return `Number.isInteger(value) && value >= ${integerType(node).least} && value <= ${integerType(node).most}`;
  const type = { string: "string", float: "number", bool: "boolean" }[node.type as string];
  return type && !isAddress(unwrapped(schema).schema)
    ? `typeof value === "${type}"`
    : `${program.constant(fits)}(value)`;
}
