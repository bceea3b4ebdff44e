import type { CheckedName } from "../../../types/misuse.js";
import type { Parsed, ProblemIn } from "../../../types/parser.js";
import { expectString } from "../../schema/arguments.js";
import { isObject } from "../../zod/schema.js";
import { Parser } from "./parser.js";
import { Scanner } from "./scanner.js";

/**
 * Builds a schema from its description. A bare name is a built-in type, an enclosing type or a key
 * of `scope`. For a literal text TypeScript works out the same schema, and reports the same mistakes.
 *
 * @example
 * const User = d.schema("User { id: u64, mail: Email? }", { Email: d.named("Email", z.email()) });
 * const user: d.Infer<typeof User> = { id: 1n };
 * d.describe(User); // "User { id: u64, mail: Email? }"
 */
export function schema<Text extends string, Scope extends object = object, Call = unknown>(
  text: CheckedName<Text, ProblemIn<Text, Scope>, Call>,
  scope?: Scope,
): Parsed<Text, Scope> {
  if (scope !== undefined && !isObject(scope))
    throw new TypeError("The scope given to schema must be an object of schemas");
  return new Parser(new Scanner(expectString(text, "The first argument of schema")), scope ?? {}).whole() as never;
}
