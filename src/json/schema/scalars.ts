import * as z from "zod";
import { allChecksOf, checksOf, splitChecks } from "../../model/checks.js";
import type { NodeOf, ScalarNode } from "../../model/node.js";
import { callsUser } from "../../model/rebuild.js";
import { integerType } from "../../model/values.js";
import { reachable } from "../../model/walk.js";
import type { ScalarType } from "../../schema/mark.js";
import { restamp, stamp } from "../../schema/stamp.js";
import { valuesOf } from "../../zod/derived.js";
import { twin } from "../../zod/lineage.js";
import type { AnySchema } from "../../zod/schema.js";
import { coreOf } from "../form/form.js";
import { scalarForm } from "../form/scalars.js";

// The shapes of single values, and the checks that still hold of a value's JSON.

type Check = z.core.$ZodCheck<never>;

const SIZES = { min_size: z.minLength, max_size: z.maxLength, size_equals: z.length };

export function scalarShape(schema: AnySchema, node: ScalarNode): AnySchema {
  const [own, added] = splitChecks(schema);
  const typed = (base: AnySchema, type: ScalarType, checks: Check[], keywords = {}): AnySchema => {
    const marked = stamp<AnySchema>(withChecks(base, checks), { kind: "scalar", type, name: node.name });
    return annotate(
      restamp(
        withChecks(marked, type === "string" || type === "char" ? textChecks(added) : numberChecks(added)),
        marked,
      ),
      keywords,
    );
  };
  switch (node.type) {
    case "string":
      return typed(z.string(), "string", textChecks(own));
    case "char":
      return typed(z.string(), "char", [], { minLength: 1, maxLength: 1 });
    case "float":
      return typed(z.number(), "float", numberChecks(own));
    case "integer":
    case "bigint": {
      const { least, most } = integerType(node);
      const range = most === Infinity ? [] : [z.gte(Number(least)), z.lte(Number(most))];
      return typed(z.number(), "integer", range, { type: "integer" });
    }
    case "bool":
      return z.boolean();
    case "unknown":
      return z.unknown();
    case "never":
      return z.never();
    default:
      return scalarForm(schema, node)?.shape?.() ?? z.null();
  }
}

export function literalShape(values: readonly unknown[]): AnySchema {
  const json = [...new Set(values.map((value) => (typeof value === "bigint" ? Number(value) : (value ?? null))))];
  return json.length === 0
    ? z.never()
    : json.length === 1 && json[0] === null
      ? z.null()
      : z.literal(json as (string | number | boolean | null)[]);
}

export function templateShape(node: NodeOf<"template">): AnySchema {
  return stamp(withChecks(z.string(), textChecks([z.regex(node.pattern)])), node);
}

/** A map's keys, which are all text. */
export function keyShape(key: AnySchema, shapeOf: (schema: AnySchema) => AnySchema): AnySchema {
  const form = coreOf(key);
  if (form.kind === "union") {
    const shapes = form.members.map((member) => keyShape(member, shapeOf));
    const lists = shapes.map(valuesOf);
    return lists.every((list) => list !== undefined) ? literalShape(lists.flat()) : z.union(shapes);
  }
  if (form.kind === "literal") return literalShape(form.values.map(String));
  if (form.kind !== "scalar" || form.type === "string" || form.type === "char" || form.type === "date")
    return shapeOf(key);
  if (form.type === "bool") return literalShape(["true", "false"]);
  const pattern = form.type === "float" ? /^-?\d+(?:\.\d+)?(?:e[+-]\d+)?$/ : /^-?\d+$/;
  return form.type === "unknown"
    ? z.string()
    : stamp(z.string().regex(pattern), { kind: "scalar", type: "string", name: form.name });
}

/** The checks on the size of a collection, as those on the length of an array. */
export function sizeChecks(schema: AnySchema): Check[] {
  return splitChecks(schema)[1].flatMap((check) => {
    const def = check._zod.def as { check: string; minimum?: number; maximum?: number; size?: number };
    const length = Object.hasOwn(SIZES, def.check) && SIZES[def.check as keyof typeof SIZES];
    return length ? length(def.minimum ?? def.maximum ?? def.size ?? 0) : def.check.includes("length") ? check : [];
  });
}

export function withChecks(shape: AnySchema, checks: readonly Check[]): AnySchema {
  return checks.length === 0 ? shape : twin(shape, { checks: [...(shape._zod.def.checks ?? []), ...checks] });
}

/** Adds keywords, or a user's metadata, to a shape that was just made. */
export function annotate(shape: AnySchema, keywords: object): AnySchema {
  z.globalRegistry.add(shape, { ...z.globalRegistry.get(shape), ...keywords });
  return shape;
}

/** A bound that a number cannot state exactly is rounded outward. */
function numberChecks(checks: readonly Check[]): Check[] {
  return checks.flatMap((check) => {
    const { def } = (check as z.core.$ZodChecks)._zod;
    if (!("value" in def) || typeof def.value !== "bigint")
      return "value" in def && !Number.isFinite(def.value) ? [] : check;
    const value = Number(def.value);
    if (def.check === "multiple_of") return Number.isSafeInteger(value) ? z.multipleOf(value) : [];
    const inclusive = def.inclusive || !Number.isSafeInteger(value);
    return (def.check === "less_than" ? (inclusive ? z.lte : z.lt) : inclusive ? z.gte : z.gt)(value);
  });
}

/** A validator knows no format of ours, and reads a pattern as Unicode and with no flags. */
function textChecks(checks: readonly Check[]): Check[] {
  return checks.flatMap((check) => {
    const { pattern, fn, format } = check._zod.def as { pattern?: RegExp; fn?: unknown; format?: string };
    if (pattern && !isPortable(pattern)) return [];
    if (format === undefined || !fn || format === "hostname") return check;
    return pattern ? z.regex(pattern) : [];
  });
}

function isPortable({ source, flags }: RegExp): boolean {
  try {
    return /^[gu]*$/.test(flags) && Boolean(new RegExp(source, "u"));
  } catch {
    return false;
  }
}

/** The same for a map, whose JSON is an object. */
export function propertyCounts(schema: AnySchema): Record<string, unknown> {
  const sides = { minSize: ["min"], maxSize: ["max"], size: ["min", "max"] } as Record<string, string[]>;
  return Object.fromEntries(
    checksOf(schema).flatMap(({ name, value }) => (sides[name] ?? []).map((side) => [`${side}Properties`, value])),
  );
}

/** Whether JSON Schema can state all of a schema's rules. */
export function isStatable(schema: AnySchema): boolean {
  const checks = reachable(schema).schemas.flatMap(allChecksOf);
  return !callsUser(schema) && checks.every(({ pattern }) => !pattern || isPortable(pattern));
}
