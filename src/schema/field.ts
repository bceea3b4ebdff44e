import type * as z from "zod";
import type { Field, SomeSchema, WithOptions } from "../../types/members.js";
import type { Maybe, Only, Uninferred, Unkeyed } from "../../types/misuse.js";
import type { AnySchema } from "../zod/schema.js";
import { expectOptions, expectSchema } from "./arguments.js";
import type { FieldOptions } from "./options.js";
import { FIELD } from "./rules.js";
import { layer } from "./stamp.js";

/**
 * A named field, for the list of a struct or variant.
 *
 * @example
 * d.describe(d.struct("User", [d.field("id", d.u64())])); // "User { id: u64 }"
 */
export function field<Key extends string, Schema extends SomeSchema, None extends unknown[] = []>(
  key: Key | Unkeyed<None>,
  schema: Schema,
  ...none: Uninferred<None>
): Field<Key, Schema>;
/**
 * A named field with options.
 *
 * @example
 * d.describe(d.struct("User", [d.field("id", d.u64(), { rename: "ID" })])); // "User { ID: u64 }"
 */
export function field<
  Key extends string,
  Schema extends SomeSchema,
  const Options extends Maybe<FieldOptions<z.output<Schema>>>,
>(key: Key, schema: Schema, options: Only<Options, FieldOptions, "a field">): Field<Key, WithOptions<Schema, Options>>;
/**
 * A schema that carries field options: a tuple item, an entry of an object of fields, or a property of a `z.object`.
 *
 * @example
 * const Login = z.object({ user: z.string(), token: d.field(z.string(), { sensitive: true }) });
 */
export function field<Schema extends SomeSchema, const Options extends Maybe<FieldOptions<z.output<Schema>>>>(
  schema: Schema,
  options: Only<Options, FieldOptions, "a field">,
): WithOptions<Schema, Options>;
export function field(first: unknown, second: unknown, ...[third]: unknown[]): unknown {
  if (typeof first !== "string") return withOptions(expectSchema(first, "A field"), second);
  const schema = expectSchema(second, `The field '${first}'`);
  return { key: first, schema: third === undefined ? schema : withOptions(schema, third) };
}

/**
 * Marks a schema as a secret, which this library then prints as `[REDACTED]`, or as the text that `mask` gives.
 * The schema parses as before, and no later metadata removes the mark.
 *
 * @example
 * const Login = z.object({ user: z.string(), password: d.sensitive(z.string().min(6)) });
 * debug(Login, { user: "ada", password: "hunter2" }); // "{ user: \"ada\", password: [REDACTED] }"
 */
export function sensitive<Schema extends SomeSchema>(
  schema: Schema,
  options?: { readonly mask?: ((value: NonNullable<z.output<Schema>>) => string) | undefined },
): Schema {
  const inner = expectSchema(schema, "The first argument of sensitive");
  const given = expectOptions<FieldOptions>(options, { mask: "a function" }, "sensitive");
  return withOptions(inner, { ...given, sensitive: true }) as object as Schema;
}

function withOptions(inner: AnySchema, given: unknown): AnySchema {
  const own = expectOptions<FieldOptions>(given, FIELD, "a field");
  const options = own.mask ? { ...own, sensitive: true } : own;
  // .unwrap(), z.input and z.deepPartial keep only what a schema wraps or chooses from, so that must be secret too.
  const hidden = (part: AnySchema | AnySchema[]): unknown =>
    Array.isArray(part)
      ? part.map(hidden)
      : withOptions(expectSchema(part, "A part of a sensitive field"), { sensitive: true });
  const def = inner._zod.def as object as Partial<Record<(typeof WRAPPED)[number], AnySchema>>;
  const parts = WRAPPED.flatMap((key) => (options.sensitive && def[key] ? [[key, hidden(def[key])]] : []));
  return layer(inner, { kind: "same", inner, options }, Object.fromEntries(parts));
}

const WRAPPED = ["innerType", "in", "out", "options"] as const;
