import { memoize } from "../../model/memoize.js";
import { reachable } from "../../model/walk.js";
import { unlessThrown } from "../../text/unless-thrown.js";
import { isOmittable } from "../../zod/derived.js";
import type { AnySchema } from "../../zod/schema.js";
import { formOf, isOption } from "../form/form.js";
import { meetings, pairsIn, type Slot, sidesOf, slotsOf } from "../form/slots.js";
import { holdsUndefinedEntries } from "../form/spared.js";
import { toJson } from "./to-json.js";

// One side of an intersection or a pipe may write `undefined` as `null` under a key that the other side would leave out.

/** The optional parts of an intersection or a pipe in whose place the other side may write `null`. */
export const optionalsBesideNull: (schema: AnySchema) => AnySchema[] = /* @__PURE__ */ memoize((schema) =>
  pairsIn(schema)
    .flatMap(([own, other]) => meetings(slotsOf(own), slotsOf(other)))
    .filter(([own, other]) => spares(own) && writesNull(other))
    .map(([own]) => own.schema),
);

/** Whether an intersection may write a `null` that one of its sides would not, or leave out one that it would. */
export function changesNulls(schema: AnySchema): boolean {
  if (!sidesOf(schema)) return false;
  return reachable(schema).schemas.some(mayLoseNull) || optionalsBesideNull(schema).length > 0;
}

/** An absent option, or a fixed entry that holds `undefined`, is left out where its `null` could be refused. */
function mayLoseNull(schema: AnySchema): boolean {
  return isOption(schema) || holdsUndefinedEntries(formOf(schema));
}

function spares({ schema, isSpared }: Slot): boolean {
  return isSpared === true && isOmittable(schema);
}

function writesNull({ schema, isSpared }: Slot): boolean {
  return !isSpared && writesUndefinedAsNull(schema);
}

export function writesUndefinedAsNull(schema: AnySchema): boolean {
  return unlessThrown(() => toJson(schema, undefined)) === "null";
}
