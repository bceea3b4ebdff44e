import { andThen, type Context, type Outcome, withParse } from "../../zod/parsing.js";
import type { AnySchema } from "../../zod/schema.js";

interface Attempts {
  /** How many unions are trying their members. */
  trying: number;
  readonly outcomes: Map<AnySchema, Map<unknown, Outcome>>;
}

const ATTEMPTS = /* @__PURE__ */ Symbol("attempts");

/**
 * While a union or an intersection tries its members, each may read the same nested object again, and nested unions
 * would take exponential time. So below one, they remember what each object gave.
 */
export function remembering(reader: AnySchema): AnySchema {
  return withParse(reader, (parse, self) => (payload, context: Context & { [ATTEMPTS]?: Attempts }) => {
    const input = payload.value;
    if (typeof input !== "object" || input === null) return parse(payload, context);
    context[ATTEMPTS] ??= { trying: 0, outcomes: new Map() };
    const attempts = context[ATTEMPTS];
    const known = attempts.outcomes.get(self) ?? new Map<unknown, Outcome>();
    let outcome = known.get(input);
    if (!outcome) {
      attempts.trying++;
      outcome = parse({ value: input, issues: [] }, context);
      if (--attempts.trying > 0) attempts.outcomes.set(self, known.set(input, outcome));
      else attempts.outcomes.clear();
    }
    return andThen(outcome, ({ value, issues }) => {
      // Whoever gets an issue adds to its path in place.
      for (const issue of issues) payload.issues.push({ ...issue, path: [...(issue.path ?? [])] });
      payload.value = value;
      return payload;
    });
  });
}
