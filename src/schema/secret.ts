import * as z from "zod";
import type { SecretSchema } from "../../types/containers.js";
import type { SomeSchema } from "../../types/members.js";
import { isSealed, type Secret, sealed } from "../text/secret.js";
import { DiscreetCodec } from "../zod/discreet.js";
import type { AnySchema } from "../zod/schema.js";
import { expectSchema } from "./arguments.js";
import { field } from "./field.js";
import { stamp } from "./stamp.js";

/**
 * Parses a value into a `Secret`, which shows in no log, with or without its schema. JSON is data, and holds the content.
 *
 * @example
 * const Key = d.secret(d.string());
 * d.describe(Key); // "Secret<String>"
 * `${Key.parse("hunter2")}`; // "[REDACTED]"
 */
export function secret<Inner extends SomeSchema>(schema: Inner): SecretSchema<Inner> {
  const input: AnySchema = field(expectSchema(schema, "The argument of secret"), { sensitive: true });
  const output = z.custom(isSealed, "Invalid input: expected a Secret");
  const reverseTransform = (held: unknown): unknown => (held as Secret<unknown>).expose();
  const codec = new DiscreetCodec({ type: "pipe", in: input, out: output, transform: sealed, reverseTransform });
  return stamp(codec, { kind: "pipe", input, output, secret: true });
}
