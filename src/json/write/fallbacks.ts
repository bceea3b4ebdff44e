import { isSame } from "../../model/defaults.js";
import { ANYTHING } from "../../model/read.js";
import { underCatch } from "../../model/rebuild.js";
import type { AnySchema } from "../../zod/schema.js";
import { attempt as tryParse } from "../../zod/steps.js";
import { parsesTo } from "../form/absence.js";
import { isConverted } from "../form/keys.js";
import type { Tree } from "../text/tree.js";
import { adopt, attempt } from "./attempts.js";
import { Misfit } from "./misfit.js";
import { addNote } from "./notes.js";
import { misread, roundTrip, withholdsFields } from "./read-back.js";
import type { Walk } from "./walk.js";

/** What a `catch` gives need not be valid. It is then written whole, if reading puts it there again. */
export function catchJson(walk: Walk, schema: AnySchema, inner: AnySchema, value: unknown): Tree {
  const tried = attempt(walk, () => walk.write(inner, value));
  const isWhole = !(tried instanceof Misfit) && tried.dropped === 0;
  if (isWhole) return adopt(walk, tried);

  if (parsesTo(schema, value, value)) {
    const tree = fallbackJson(walk, schema, value);
    if (tree) {
      addNote(walk.notes, "kept", walk.path);
      return tree;
    }
    if (!(tried instanceof Misfit)) throw misread(schema);
  }
  // A `catch` hides an unknown key from an intersection, so the keys of such a value may be those of its fallback.
  if (walk.shared === value && tryParse(underCatch(schema), value)?.issues.length)
    addNote(walk.notes, "kept", walk.path);
  return adopt(walk, tried);
}

function fallbackJson(walk: Walk, schema: AnySchema, value: unknown): Tree | undefined {
  function writtenBy(layout: AnySchema): Tree | undefined {
    const trip = roundTrip(walk, schema, layout, value);
    return trip && isSame(value, trip.value) ? trip.tree : undefined;
  }
  if (withholdsFields(schema)) return writtenBy(underCatch(schema));
  return isConverted(schema) ? (writtenBy(underCatch(schema)) ?? writtenBy(ANYTHING)) : writtenBy(ANYTHING);
}
