import type { MapNode, ScalarNode } from "../../model/node.js";
import { read } from "../../model/read.js";
import { valuesOf } from "../../zod/derived.js";
import type { AnySchema } from "../../zod/schema.js";
import { attempt } from "../../zod/steps.js";
import { triesNumberKeys } from "../../zod/versions.js";
import { outlineOf } from "../terms/outlines.js";
import { mapParts, resolved } from "../terms/parts.js";
import {
  chain,
  isRange,
  list,
  literal,
  literals,
  NEVER,
  range,
  STRING,
  type Step,
  type Term,
  tuple,
  UNKNOWN,
  type Union,
  union,
} from "../terms/terms.js";
import { takes } from "./probes.js";

// The terms of scalars, and of the keys of records.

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

/** Whether a schema is a `.readonly()` that may be handed a typed array. That cannot be frozen, so zod throws. */
export function freezesBytes(schema: AnySchema): boolean {
  const handed = new Set(schema._zod.def.type === "readonly" ? [schema] : []);
  for (const part of handed) {
    const node = read(part);
    const isTypedArray = node.kind === "scalar" && node.Class !== undefined && "BYTES_PER_ELEMENT" in node.Class;
    if (isTypedArray || (node.kind === "scalar" && ["bytes", "unknown"].includes(node.type))) return true;
    if (node.kind === "union" || node.kind === "intersection") for (const member of node.members) handed.add(member);
    else if (node.kind === "pipe") handed.add(node.output);
    else if (node.kind === "lazy") handed.add(node.target());
    else if ("inner" in node) handed.add(node.inner);
  }
  return false;
}

function unknownTerm(kind: string): Term {
  if (kind === "any" || kind === "unknown" || kind === "custom") return UNKNOWN;
  return chain(UNKNOWN, [kind === "transform" ? { kind } : { kind: "rule", name: kind }]);
}

/** A record's keys as the texts that they are. */
export function keysOf(outer: Term): Term {
  const term = resolved(outer);
  if (term.kind === "unknown") return STRING;
  if (term.kind === "union") return mapParts(textsFirst(term), keysOf);
  if (term.kind === "literal") return isKey(term.value) ? literal(String(term.value)) : NEVER;
  if (isRange(term)) return term.kind === "date" ? NEVER : chain(STRING, [{ kind: "digits", term }]);
  if (term.kind === "both") return mapParts(term, keysOf);
  if (term.kind !== "chain") return term.kind === "string" ? term : NEVER;
  // What coerces is given the text.
  if (term.steps.some(({ kind }) => kind === "coerce")) return term;
  // A pipe is given the number that is made of the text.
  const isNumber = outlineOf(term.inner).sorts?.includes("number");
  const steps = term.steps.map((step): Step => (isNumber && step.kind === "pipe" ? { ...step, kind: "decode" } : step));
  return chain(keysOf(term.inner), steps);
}

/** zod tries a key as a text and then as a number, so only members of one of those sorts exclude each other. */
function textsFirst(term: Union): Term {
  const numbers = term.members.filter((member) => outlineOf(member).sorts?.join() === "number");
  const texts = term.members.filter((member) => !numbers.includes(member));
  if (numbers.length === 0 || texts.length === 0) return term;
  if (!triesNumberKeys()) return { ...term, members: texts };
  return term.picks === "one" ? union([union(texts, "one"), union(numbers, "one")]) : term;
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

function isKey(value: unknown): boolean {
  return typeof value === "string" || typeof value === "number" || typeof value === "bigint";
}
