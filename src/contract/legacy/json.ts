import { coreOf, hasStep, mapParts, opened, rewriter } from "../terms/parts.js";
import { type Field, isNever, type Keyed, literal, type Step, type Term } from "../terms/terms.js";

/** Takes out of the JSON that a `wire` reads what format 1 did not know of its objects. */
export function loweringJson(): (term: Term) => Term {
  return rewriter((term, again) =>
    mapParts(term.kind === "object" ? withNullsKept(withoutReserved(term)) : term, again),
  );
}

/** Format 1 took the JSON of a loose object to keep every unknown key. */
function withoutReserved(object: Keyed): Keyed {
  if (object.others !== "kept" && !object.rest) return object;
  const isReserved = ({ term, missing }: Field): boolean =>
    missing === "passed" && (isNever(term) || (coreOf(term).kind === "unknown" && hasStep(term, isDropping)));
  return { ...object, fields: new Map([...object.fields].filter(([, field]) => !isReserved(field))) };
}

function isDropping({ kind }: Step): boolean {
  return kind === "dropped";
}

/** Only of a struct's field did format 1 say that it drops `null`. */
function withNullsKept(object: Keyed): Term {
  const kept = (outer: Term): Term => {
    const term = opened(outer);
    if (term.kind !== "union") return outer;
    const isDropped = (member: Term): boolean => hasStep(member, isDropping);
    return term.members.some(isDropped) ? mapParts(term, (each) => (isDropped(each) ? literal(null) : each)) : outer;
  };
  return mapParts(object, (part, index) => (object.plain || index >= object.fields.size ? kept(part) : part));
}
