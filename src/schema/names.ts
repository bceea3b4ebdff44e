import * as z from "zod";
import type { LazySchema } from "../../types/containers.js";
import type { Layered } from "../../types/layer.js";
import type { SomeSchema } from "../../types/members.js";
import type { WordSchema } from "../../types/scalars.js";
import { targetOf } from "../zod/derived.js";
import { expectSchema, expectString } from "./arguments.js";
import { scalar } from "./scalar.js";
import { layer, stamp } from "./stamp.js";

/**
 * A schema described by a name alone: a foreign type, or a large one kept short.
 *
 * @example
 * d.describe(d.array(d.named("Email", z.email()))); // "[Email]"
 */
export function named<Name extends string, Inner extends SomeSchema>(
  name: Name,
  schema: Inner,
): Layered<Inner, "named", Name, Name> {
  expectString(name, "The name given to named");
  const inner = expectSchema(schema, `The type named ${name}`);
  return layer(inner, { kind: "named", name, inner });
}

/**
 * A reference to a schema that is not built yet, for recursion. It is described by its name.
 *
 * @example
 * interface Tree { children: Tree[] }
 * const Tree = d.struct("Tree", [d.field("children", d.array(d.lazy("Tree", (): z.ZodType<Tree> => Tree)))]);
 * d.describe(Tree); // "Tree { children: [Tree] }"
 */
export function lazy<Name extends string, Target extends SomeSchema>(
  name: Name,
  target: () => Target,
): LazySchema<Name, Target> {
  expectString(name, "The name given to lazy");
  if (typeof target !== "function") throw new TypeError(`lazy needs a function that returns the schema of ${name}`);
  const schema = z.lazy(() => expectSchema(target(), `The result of the function given to lazy for ${name}`));
  return stamp(schema, { kind: "lazy", name, target: () => targetOf(schema) });
}

/**
 * Any value, typed as `Value`, that is never printed. It is described as `unknown`.
 *
 * @example
 * d.describe(d.opaque<() => void>()); // "unknown"
 */
export function opaque<Value = unknown>(): WordSchema<Value, "unknown">;
/**
 * Any value, typed as `Value`, that is described and printed by a name. TypeScript infers all type
 * arguments or none, so give the name as one too if you give `Value` and want the literal.
 *
 * @example
 * d.describe(d.opaque<() => void, "Callback">("Callback")); // "Callback"
 */
export function opaque<Value = unknown, Name extends string = string>(name: Name): WordSchema<Value, Name>;
export function opaque(name: unknown = "unknown"): unknown {
  return scalar("opaque", expectString(name, "The name given to opaque"), z.unknown());
}
