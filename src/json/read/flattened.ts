import { setOwn } from "../../text/keys.js";
import { andThen, type Context, type Outcome, type RawIssue, run } from "../../zod/parsing.js";
import { mayVanish, takesNull } from "../form/absence.js";
import { coreOf } from "../form/form.js";
import { type Claim, claimOf, without } from "../form/keys.js";
import type { Field } from "../form/kinds.js";
import type { ReaderOf } from "./reader-of.js";

type Entries = Record<string, unknown>;

/** The fields that have been read so far, under their keys in memory, and what was wrong with them. */
export interface Draft {
  readonly value: Entries;
  readonly issues: RawIssue[];
}

/** Reads flattened fields into a draft. Each takes its keys out of `left`, and the outcome has what none took. */
export function flattenedReader(
  fields: readonly Field[],
  readerOf: ReaderOf,
): (left: Entries, draft: Draft, context: Context) => Outcome {
  const parts = fields.map((field) => ({ field, claim: claimOf(field.schema) as Claim }));
  // A field that takes any key comes last.
  parts.sort((first, second) => Number(first.claim.rest) - Number(second.claim.rest));

  function readFrom(index: number, left: Entries, draft: Draft, context: Context): Outcome {
    const part = parts[index];
    if (!part) return { value: left, issues: draft.issues };
    const { key, schema } = part.field;
    const given = shareOf(part.field, part.claim, left);
    const isAbsent = Object.keys(given).length === 0 && mayVanish(schema);
    const outcome = isAbsent
      ? { value: takesNull(schema) ? null : undefined, issues: [] }
      : run(readerOf(schema), given, context);
    return andThen(outcome, ({ value, issues }) => {
      draft.issues.push(...issues);
      if (value !== undefined) setOwn(draft.value, key, value);
      const valid = issues.length === 0 ? value : undefined;
      const taken = part.claim.rest ? Object.keys(given) : (claimOf(schema, valid)?.keys ?? []);
      return readFrom(index + 1, without(left, taken), draft, context);
    });
  }

  return (left, draft, context) => readFrom(0, left, draft, context);
}

/** The keys that a field is given. As in serde, an enum with no tag inside takes the first that names a variant. */
function shareOf(field: Field, claim: Claim, left: Entries): Entries {
  const core = coreOf(field.schema);
  const keys = Object.keys(left).filter((key) => claim.rest || claim.keys.includes(key));
  const external = core.kind === "variants" && core.tag === undefined && keys.find((key) => core.byName.has(key));
  return Object.fromEntries((external ? [external] : keys).map((key) => [key, left[key]]));
}
