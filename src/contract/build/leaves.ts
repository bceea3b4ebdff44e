import type { MapNode, ScalarNode } from "../../model/node.js";
import { valuesOf } from "../../zod/derived.js";
import type { AnySchema } from "../../zod/schema.js";
import { attempt } from "../../zod/steps.js";
import { isKey } from "../terms/keys.js";
import { chain, list, literal, literals, NEVER, range, STRING, type Term, tuple, UNKNOWN } from "../terms/terms.js";
import { takes } from "./probes.js";

// The terms of scalars, and the fixed keys of records.

export function scalarTerm(schema: AnySchema, { type, name }: ScalarNode): Term {
  switch (type) {
    case "string":
      return STRING;
    case "integer":
    case "float":
      return range("number");
    case "bigint":
    case "date":
      return range(type);
    case "bool":
      return literals([false, true]);
    case "null":
      return literal(null);
    case "undefined":
      return literal(undefined);
    case "nan":
      return literal(Number.NaN);
    case "symbol":
      return { kind: "instance", name: "symbol" };
    case "never":
      return NEVER;
    case "instance":
      return instanceTerm(name);
    default:
      return unknownTerm(schema._zod.def.type);
  }
}

function instanceTerm(name: string): Term {
  if (name === "Date") return range("date");
  if (name === "Array") return list("array", UNKNOWN);
  if (name === "Set") return list("set", UNKNOWN);
  if (name === "Map") return list("map", tuple([UNKNOWN, UNKNOWN]));
  return name === "Object" ? chain(UNKNOWN, [{ kind: "rule", name }]) : { kind: "instance", name };
}

function unknownTerm(kind: string): Term {
  if (kind === "any" || kind === "unknown" || kind === "custom") return UNKNOWN;
  return chain(UNKNOWN, [kind === "transform" ? { kind } : { kind: "rule", name: kind }]);
}

/** The keys of a record, if they are a fixed set. */
export function keysIn(key: AnySchema): string[] | undefined {
  return valuesOf(key)
    ?.filter((value) => isKey(value) && takes(key, value, true))
    .map(String);
}

/** The same for a record that is parsed. One that is partial tries any key, which a `catch` then takes. */
export function fixedKeysOf({ key, required }: MapNode): string[] | undefined {
  const names = keysIn(key);
  return names && !required && takes(key, `${names.join()} and more`, false) ? undefined : names;
}

/** Whether one of a fixed set of keys is returned as another. */
export function renamesKeys(key: AnySchema): boolean {
  return (valuesOf(key) ?? []).some((value) => {
    const outcome = attempt(key, value);
    return outcome?.issues.length === 0 && String(outcome.value) !== String(value);
  });
}
