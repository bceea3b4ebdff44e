import type { ScalarNode } from "../../model/node.js";
import { valuesOf } from "../../zod/derived.js";
import type { AnySchema } from "../../zod/schema.js";
import { guarded, list, literal, literals, NEVER, range, STRING, type Term, tuple, UNKNOWN, union } from "../terms.js";
import { takes } from "./probes.js";

// The terms of scalars, and of the keys of records.

export function scalarTerm(schema: AnySchema, { type, name }: ScalarNode): Term {
  switch (type) {
    case "string":
      return { ...STRING };
    case "integer":
    case "float":
      return range("number");
    case "bigint":
    case "date":
      return range(type);
    case "bool":
      return literals([false, true]);
    case "null":
    case "undefined":
    case "nan":
      return literal({ null: null, undefined, nan: Number.NaN }[type]);
    case "never":
      return NEVER;
    case "instance": {
      const known = {
        Date: range("date"),
        Array: list("array", UNKNOWN),
        Set: list("set", UNKNOWN),
        Map: list("map", tuple([UNKNOWN, UNKNOWN])),
        Object: guarded(UNKNOWN, [{ name: "refine Object" }]),
      };
      return Object.hasOwn(known, name) ? known[name as keyof typeof known] : { kind: "instance", name };
    }
    default: {
      const kind = schema._zod.def.type;
      return guarded(
        UNKNOWN,
        ["any", "unknown", "custom"].includes(kind) ? [] : [{ name: kind === "transform" ? kind : `refine ${kind}` }],
      );
    }
  }
}

/** A record's keys as the texts that they are. */
export function keysOf(term: Term): Term {
  if (term.kind === "reference") return term === UNKNOWN ? STRING : keysOf(term.target());
  if (term.kind === "union") return union(term.members.map(keysOf));
  if (term.kind === "noted") return { ...term, inner: keysOf(term.inner) };
  if (term.kind === "literal") return isKey(term.value) ? { ...term, value: String(term.value) } : NEVER;
  if (term.kind === "number" || term.kind === "bigint") return { ...STRING, rules: [{ name: "digits", range: term }] };
  return term.kind === "string" || term.kind === "both" ? term : NEVER;
}

export function keysIn(key: AnySchema): string[] | undefined {
  return valuesOf(key)
    ?.filter((value) => isKey(value) && takes(key, value, true))
    .map(String);
}

function isKey(value: unknown): boolean {
  return typeof value === "string" || typeof value === "number" || typeof value === "bigint";
}
