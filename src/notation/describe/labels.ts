import { typeOf } from "../../model/metadata.js";
import type { AnySchema } from "../../zod/schema.js";
import { endsHead, hasFields, type Role } from "./roles.js";

/** A type that is being described. */
export interface Visit {
  readonly schema: AnySchema;
  readonly role: Role;
  /** The schema that stands for all that count as the same type. */
  readonly type: AnySchema;
  /** Its own name, or the label that it gained when a cycle closed at it. */
  label: string | undefined;
}

/** The types being described, and the labels by which a recursive one is referred to. */
export class Labels {
  /** Outermost first. */
  readonly open: Visit[] = [];
  readonly #given = new Map<AnySchema, string>();
  #unnamed = 0;
  /** Counts the cycles that were closed. A text with one in it depends on where it stands. */
  closed = 0;

  /** The label that stands for a type here, if it need not be written out. */
  referenceTo(visit: Visit): string | undefined {
    const given = this.#given.get(visit.type);
    if (given !== undefined) return given;
    const { open } = this;
    const start = open.findLast(
      (earlier, at) => earlier.type === visit.type && closes(visit, earlier, open.slice(at + 1)),
    );
    if (!start) return undefined;
    this.closed++;
    start.label ??= `T${++this.#unnamed}`;
    // A recursive type of zod's is written once. One of ours must be written wherever its literal has it.
    if (start.role !== "named") this.#given.set(start.type, start.label);
    return start.label;
  }
}

/**
 * Whether a cycle closes where a type comes again. A record around a recursive object often reads like one inside
 * it, as in `z.record(z.string(), z.json())`, and should not take the object's label for that.
 */
function closes(again: Visit, earlier: Visit, between: readonly Visit[]): boolean {
  const passed = between.map(({ role }) => role);
  if (again.role === "lazy") return false;
  if (again.role === "unnamed") return passed.every((role) => role === "unnamed" || role === "lazy");
  if (endsHead(again.role)) return true;
  // Only an annotation makes a cycle with no fields in it, so TypeScript has no say.
  if (!passed.some(hasFields) && typeOf(again.schema) === typeOf(earlier.schema)) return true;
  if (!passed.some(endsHead)) return false;
  if (again.role === "carrier" || passed.at(-1) === "lazy") return true;
  return passed.filter(endsHead).every((role) => role === "unnamed");
}
