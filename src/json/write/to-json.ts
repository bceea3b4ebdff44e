import type * as z from "zod";
import type { SomeSchema } from "../../../types/members.js";
import { holdsSecret } from "../../model/secrets.js";
import { expectOptions, expectSchema, FLAG } from "../../schema/arguments.js";
import type { AnySchema } from "../../zod/schema.js";
import { errorOf, type Issue, isStackOverflow, problem } from "../errors.js";
import { DEEPEST } from "../text/parse.js";
import { prettified, TOO_DEEP, textOf } from "../text/tree.js";
import { generatedWriter } from "./generate.js";
import { Misfit } from "./misfit.js";
import { CYCLIC, Writer } from "./writer.js";

/**
 * A value as the JSON that serde_json writes. One that does not fit the schema throws a `ZodError` with its path.
 *
 * @example
 * toJson(d.map(d.u8(), d.u64()), new Map([[1, 2n ** 63n]])); // "{\"1\":9223372036854775808}"
 */
export function toJson<Schema extends SomeSchema>(
  schema: Schema,
  value: z.output<Schema>,
  options?: { readonly pretty?: boolean | undefined },
): string {
  const checked = expectSchema(schema, "The first argument of toJson");
  const pretty = options !== undefined && expectOptions<typeof options>(options, { pretty: FLAG }, "toJson").pretty;
  const generated = generatedWriter(checked);
  let text: string | Issue | undefined;
  try {
    text = generated?.(value);
  } catch {
    // The value is not plainly valid, and the writer will say where.
  }
  text ??= written(new Writer(), checked, value);
  if (typeof text !== "string") throw errorOf([text]);
  return pretty ? prettified(text) : text;
}

/** The JSON, or what keeps the value from having any. */
export function written(writer: Writer, schema: AnySchema, value: unknown): string | Issue {
  try {
    return textOf(writer.write(schema, value));
  } catch (error) {
    if (error instanceof Misfit) return problem(error.message(holdsSecret(schema)), error.path);
    if (error === CYCLIC) return problem("The value has a cycle");
    if (error === TOO_DEEP || isStackOverflow(error))
      return problem(`The value is nested too deeply: over ${DEEPEST} levels`);
    throw error;
  }
}
