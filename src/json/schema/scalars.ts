import * as z from "zod";
import { allChecksOf, checksOf, splitChecks } from "../../model/checks.js";
import { converts } from "../../model/conversion.js";
import { idOf } from "../../model/metadata.js";
import type { Node, NodeOf, ScalarNode } from "../../model/node.js";
import { read } from "../../model/read.js";
import { callsUser, changesValue } from "../../model/rebuild.js";
import { integerType } from "../../model/values.js";
import { reachable } from "../../model/walk.js";
import type { ScalarType } from "../../schema/mark.js";
import { restamp, stamp } from "../../schema/stamp.js";
import { unlessThrown } from "../../text/unless-thrown.js";
import { valuesOf } from "../../zod/derived.js";
import { presentAs } from "../../zod/json-schema.js";
import { twin } from "../../zod/lineage.js";
import type { AnySchema } from "../../zod/schema.js";
import { coreOf } from "../form/form.js";
import { scalarForm } from "../form/scalars.js";

// The shapes of single values, and the checks that still hold of a value's JSON.

type Check = z.core.$ZodCheck<never>;

const INTEGER = /^-?\d+$/;

// The formats of zod's that JSON Schema has too. A validator may refuse a document with any other.
const STANDARD_FORMATS = "date datetime duration email guid hostname ipv4 ipv6 regex url uuid".split(" ");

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
      return typed(z.string(), "string", textChecks(own), formatOf(textChecks([...own, ...added])));
    case "char":
      return typed(z.string(), "char", [], { minLength: 1, maxLength: 1 });
    case "float":
      return typed(z.number(), "float", numberChecks(own));
    case "integer":
    case "bigint": {
      const { least, most } = integerType(node);
      const range = most === Infinity ? [] : numberChecks([z.gte(least), z.lte(most)] as Check[]);
      const bounds = numberChecks(own.filter((check) => "value" in check._zod.def));
      return typed(z.number(), "integer", [...range, ...bounds], { type: "integer" });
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

/** The shape of an integer, which JSON Schema also lets be a string of digits. */
export function orDigits(shape: AnySchema): AnySchema {
  const bare = twin(shape, {});
  const either = (): AnySchema => z.union([annotate(bare, { type: "integer" }), z.string().regex(INTEGER)]);
  return presentAs(annotate(shape, { type: undefined }), either);
}

/** For a pipe that only checks a text or a number twice, one schema with the checks of both sides. */
export function withOutputChecks(pipe: AnySchema, { input, output }: NodeOf<"pipe">): AnySchema | undefined {
  const { type } = input._zod.def;
  const onlyChecks = !converts(pipe) && !callsUser(input) && !callsUser(output) && !changesValue(input) && !idOf(input);
  if (!onlyChecks || type !== output._zod.def.type || (type !== "string" && type !== "number")) return undefined;
  return withChecks(
    type === "string" ? z.string() : z.number(),
    [input, output].flatMap((side) => splitChecks(side).flat()),
  );
}

export function literalShape(values: readonly unknown[]): AnySchema {
  const json = [...new Set(values.map((value) => (typeof value === "bigint" ? Number(value) : (value ?? null))))];
  if (json.length === 0) return z.never();
  return json.every((value) => value === null) ? z.null() : z.literal(json as (string | number | boolean | null)[]);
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
  const pattern = form.type === "float" ? /^-?\d+(?:\.\d+)?(?:e[+-]\d+)?$/ : INTEGER;
  return form.type === "unknown"
    ? z.string()
    : stamp(z.string().regex(pattern), { kind: "scalar", type: "string", name: form.name });
}

/** The checks on the size of a collection, as those on the length of an array. */
export function sizeChecks(schema: AnySchema): Check[] {
  return splitChecks(schema)[1].flatMap((check) => {
    const def = check._zod.def as { check: string; minimum?: number; maximum?: number; size?: number };
    if (!Object.hasOwn(SIZES, def.check)) return def.check.includes("length") ? check : [];
    return SIZES[def.check as keyof typeof SIZES](def.minimum ?? def.maximum ?? def.size ?? 0);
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

/** A bound that a `number` cannot hold is left out. */
function numberChecks(checks: readonly Check[]): Check[] {
  return checks.flatMap((check) => {
    const { def } = (check as z.core.$ZodChecks)._zod;
    if (!("value" in def)) return check;
    if (typeof def.value !== "bigint") return Number.isFinite(def.value) ? check : [];
    const value = Number(def.value);
    if (!Number.isSafeInteger(value)) return [];
    if (def.check === "multiple_of") return z.multipleOf(value);
    if (def.check === "less_than") return def.inclusive ? z.lte(value) : z.lt(value);
    return def.inclusive ? z.gte(value) : z.gt(value);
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

/** zod writes the format of the last check, whatever it is. */
function formatOf(checks: readonly Check[]): { format?: unknown } {
  const isStandard = (check: Check): boolean =>
    STANDARD_FORMATS.includes(Reflect.get(check._zod.def, "format") ?? "regex");
  if (checks.every(isStandard)) return {};
  return { format: z.toJSONSchema(withChecks(z.string(), checks.filter(isStandard))).format };
}

function isPortable({ source, flags }: RegExp): boolean {
  return /^[gu]*$/.test(flags) && unlessThrown(() => new RegExp(source, "u")) !== undefined;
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
  const { schemas } = reachable(schema);
  const isWide = (node: Node): boolean => node.kind === "scalar" && node.type === "bigint";
  const checks = schemas.flatMap(allChecksOf);
  return (
    !callsUser(schema) &&
    !schemas.map(read).some(isWide) &&
    checks.every(({ pattern }) => !pattern || isPortable(pattern))
  );
}
