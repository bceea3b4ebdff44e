import { worstFirst } from "../change.js";
import type { Contract } from "../terms/contract.js";
import { Identities } from "../terms/identity.js";
import { besideSecrets, secretValuesIn } from "../terms/secrets.js";
import type { Term } from "../terms/terms.js";
import { align } from "./align/align.js";
import { rootsOf, unpairedEntries } from "./exports.js";
import { type Case, judge } from "./judge/judge.js";
import { Examiner } from "./judge/questions.js";
import { secretPlaces } from "./judge/ways.js";
import type { Pair } from "./places.js";
import { type Entry, entryOf, type Policy, withoutRepeats } from "./report.js";

/**
 * How two contracts differ, the worst first. `align` says where, `judge` says what each edit there does to each export,
 * and `entryOf` makes one line of that, in the words of `wording`. A `review` may overrule the judge.
 */
export function diff(contracts: Pair<Contract>, policy: Policy, review = (each: Case): Case => each): Entry[] {
  const terms = termsIn(contracts);
  const identities = new Identities(terms);
  const examiner = new Examiner(identities);
  const roots = rootsOf(contracts);

  const alignment = align(
    roots.map((root) => root.terms),
    identities,
  );
  const cases = judge(alignment, roots, examiner).map(review);
  const secrets = {
    places: secretPlaces(alignment.places, besideSecrets(terms)),
    values: secretValuesIn(terms),
  };
  const entries = [
    ...cases.map((each) => entryOf(each, policy, secrets)),
    ...unpairedEntries(contracts, examiner, policy, secrets.values),
  ];
  return withoutRepeats(entries).sort((first, second) => worstFirst(first.change, second.change));
}

export function termsIn({ before, after }: Pair<Contract>): Term[] {
  return [...before.schemas.values(), ...after.schemas.values()].map(({ term }) => term);
}
