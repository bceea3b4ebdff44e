import { abort, andThen, type Context, run, withParse, withRun } from "../../zod/parsing.js";
import type { AnySchema } from "../../zod/schema.js";
import { MOST_ISSUES } from "../errors.js";
import type { ReaderOf } from "./reader-of.js";

const FOUND = /* @__PURE__ */ Symbol("found");

type Counting = Context & { [FOUND]?: { count: number } | undefined };

/**
 * The reader of a collection that passes its remaining items over once it has enough issues. Each collection
 * counts its own, since a union or a `catch` around it may throw them away.
 */
export function limited(make: (counted: ReaderOf) => AnySchema): AnySchema {
  const counted: ReaderOf = (item) =>
    withRun(item, (payload, context: Counting) => {
      const found = context[FOUND];
      if (found && found.count >= MOST_ISSUES) return payload;
      const outcome = run(item, payload.value, context);
      if (found && !(outcome instanceof Promise)) found.count += outcome.issues.length;
      return outcome;
    });
  return withParse(make(counted), (parse) => (payload, context: Counting) => {
    const [outer, found] = [context[FOUND], { count: 0 }];
    context[FOUND] = found;
    const outcome = parse(payload, context);
    context[FOUND] = outer;
    return found.count >= MOST_ISSUES ? andThen(outcome, abort) : outcome;
  });
}
