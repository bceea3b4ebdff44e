import * as z from "zod";
import { read } from "../../../model/read.js";
import { type AnySchema, isSchema } from "../../../zod/schema.js";

/** Several schemas that are each given one value, as one under `name`. Anything else keeps a name of its own. */
export function allOf(name: string, given: readonly unknown[]): Record<string, unknown> {
  if (given.length === 1) return { [name]: given[0] };
  const others = given.flatMap((parser, index) => (isSchema(parser) ? [] : [[`${name}.${index}`, parser]]));
  const sides = given.filter(isSchema).map(apart);
  const whole = sides.length > 0 && { [name]: sides.reduce((left, right) => z.intersection(left, right)) };
  return { ...whole, ...Object.fromEntries(others) };
}

/** zod's intersection would let a strict side take the other's keys, which a framework does not. */
function apart(side: AnySchema): AnySchema {
  const node = read(side);
  return node.kind === "struct" && node.strict ? z.pipe(side, z.unknown()) : side;
}
