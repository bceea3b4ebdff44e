import { mapParts, rewriter } from "../../terms/parts.js";
import { narrowedRange } from "../../terms/ranges.js";
import { chain, type Range, range, STRING, type Term } from "../../terms/terms.js";
import { holdsDigits } from "../../terms/traits.js";

const UNSAFE: readonly Range[] = [
  { ...range("bigint"), min: { value: 2n ** 53n } },
  { ...range("bigint"), max: { value: -(2n ** 53n) } },
];

/** In JSON a bigint is read from a number or from digits. It is written as digits only where a number cannot hold it. */
export function narrowingDigits(): (term: Term) => Term {
  const narrow = rewriter((term) => {
    if (term.kind !== "union" || !term.members.some(({ kind }) => kind === "number")) return mapParts(term, narrowed);
    return { ...term, members: term.members.flatMap((member) => unsafeParts(member) ?? narrowed(member)) };
  });
  const narrowed = (term: Term): Term => (holdsDigits(term) ? narrow(term) : term);
  return narrowed;
}

/** Nothing for a term that is not just digits. */
function unsafeParts(term: Term): Term[] | undefined {
  const [step, more] = term.kind === "chain" ? term.steps : [];
  if (step?.kind !== "digits" || more) return undefined;
  const parts = UNSAFE.map((unsafe) => narrowedRange(step.term, unsafe));
  const filled = parts.filter(({ min, max }) => !min || !max || min.value <= max.value);
  return filled.map((part) => chain(STRING, [{ kind: "digits", term: part }]));
}
