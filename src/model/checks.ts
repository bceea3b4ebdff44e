import type * as z from "zod";
import { stampOf } from "../schema/stamp.js";
import { firstIssue } from "../zod/parsing.js";
import type { AnySchema } from "../zod/schema.js";
import { memoize } from "./memoize.js";
import { isMarked, read } from "./read.js";
import { underLayers } from "./rebuild.js";

/** A check that can be stated, such as `min` with its bound. Refinements cannot be. */
export interface Check {
  readonly name: string;
  readonly value?: unknown;
  /** For a check on text, a pattern that all valid texts match. */
  readonly pattern?: RegExp | undefined;
}

/** zod's own checks of a schema: those that make its type, and those that were added. */
export function splitChecks(schema: AnySchema): [own: z.core.$ZodCheck<never>[], added: z.core.$ZodCheck<never>[]] {
  const { def } = schema._zod;
  const base = underLayers(schema);
  const [checks, count] = [def.checks ?? [], (isMarked(base) && stampOf(base)?.checks) || 0];
  const own = "check" in def ? [schema as unknown as z.core.$ZodCheck<never>] : [];
  return [[...own, ...checks.slice(0, count)], checks.slice(count)];
}

/** The checks that a schema has beyond those of its type. */
export function checksOf(schema: AnySchema): Check[] {
  const marked = isMarked(schema);
  const added = (schema._zod.def.checks ?? []).slice(marked ? stampOf(schema)?.checks : 0);
  // The number formats of an unmarked schema are in its name.
  return added.flatMap((check) => stated(check, marked) ?? []);
}

/** Every check of a scalar, also those that make its type. */
export function allChecksOf(schema: AnySchema): Check[] {
  const { def } = schema._zod;
  const own = "check" in def ? [schema as unknown as z.core.$ZodCheck] : [];
  return [...own, ...(def.checks ?? [])].flatMap((check) => stated(check, true) ?? []);
}

function stated(check: z.core.$ZodCheck<never>, numberFormats: boolean): Check | undefined {
  const { def } = (check as z.core.$ZodChecks)._zod;
  switch (def.check) {
    case "greater_than":
      return { name: def.inclusive ? "min" : "gt", value: def.value };
    case "less_than":
      return { name: def.inclusive ? "max" : "lt", value: def.value };
    case "multiple_of":
      return { name: "multipleOf", value: def.value };
    case "min_length":
      return { name: "minLength", value: def.minimum };
    case "max_length":
      return { name: "maxLength", value: def.maximum };
    case "length_equals":
      return { name: "length", value: def.length };
    case "min_size":
      return { name: "minSize", value: def.minimum };
    case "max_size":
      return { name: "maxSize", value: def.maximum };
    case "size_equals":
      return { name: "size", value: def.size };
    case "mime_type":
      return { name: "mime", value: def.mime };
    case "number_format":
    case "bigint_format":
      return numberFormats ? { name: def.format === "safeint" ? "int" : String(def.format) } : undefined;
    case "string_format":
      return statedFormat(def as z.core.$ZodStringFormatChecks["_zod"]["def"]);
    default:
      return undefined;
  }
}

function statedFormat(def: z.core.$ZodStringFormatChecks["_zod"]["def"]): Check {
  const { pattern } = def;
  switch (def.format) {
    case "regex":
      return { name: "pattern", value: pattern, pattern };
    case "starts_with":
      return { name: "startsWith", value: def.prefix, pattern };
    case "ends_with":
      return { name: "endsWith", value: def.suffix, pattern };
    case "includes":
      return { name: "includes", value: def.includes, pattern };
    case "lowercase":
    case "uppercase":
      return { name: def.format, pattern };
    default:
      return { name: "format", value: def.format, pattern };
  }
}

/**
 * A test of a value against the checks and refinements that the schema adds to what its node says,
 * which gives the first failure. Nothing where there are none. An asynchronous refinement passes.
 */
export const checkerOf: (schema: AnySchema) => ((value: unknown) => z.core.$ZodRawIssue | undefined) | undefined =
  /* @__PURE__ */ memoize((schema) => {
    const { def } = schema._zod;
    const node = read(schema);
    const stamped = isMarked(schema) ? stampOf(schema) : undefined;
    // The node of a number says its range, unless the name does not.
    const ranged = node.kind === "scalar" && /^[iu](\d+|size|nt)$/.test(node.name);
    const own = "check" in def && !stamped?.below && !ranged ? [schema as unknown as z.core.$ZodCheck<never>] : [];
    const added = (def.checks ?? []).slice(stamped?.below || ranged ? stamped?.checks : 0);
    const checks = [...own, ...added];
    return checks.length === 0 ? undefined : (value) => firstIssue(checks, value);
  });

// A pattern may take long on a text, and a log line should not.
const LONGEST_CHECKED = 10_000;

/** Whether a value fails one of the checks that can be stated, none of which calls a function of the user's. */
export function failsStatedCheck(schema: AnySchema, value: unknown): boolean {
  const checks = statedChecksOf(schema);
  if (checks.length === 0 || (typeof value === "string" && value.length > LONGEST_CHECKED)) return false;
  return firstIssue(checks, value) !== undefined;
}

const statedChecksOf = /* @__PURE__ */ memoize((schema: AnySchema) =>
  splitChecks(schema)
    .flat()
    .filter((check) => stated(check, true) && !("fn" in check._zod.def)),
);
