import type * as z from "zod";
import { renameField } from "../schema/rename.js";
import { stampOf } from "../schema/stamp.js";
import { memoize } from "./memoize.js";
import type { AnySchema } from "./node.js";
import { isMarked, read } from "./read.js";

/** A check that can be stated, such as `min` with its bound. Refinements cannot be. */
export interface Check {
  readonly name: string;
  readonly value?: unknown;
  /** For a check on text, a pattern that all valid texts match. */
  readonly pattern?: RegExp | undefined;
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
  const def = check._zod.def as z.core.$ZodCheckDef & Record<string, unknown> & { format?: string; pattern?: RegExp };
  const { check: kind, format, pattern, inclusive } = def;
  const value = BOUNDS.map((key) => def[key]).find((bound) => bound !== undefined);
  if (kind === "greater_than") return { name: inclusive ? "min" : "gt", value };
  if (kind === "less_than") return { name: inclusive ? "max" : "lt", value };
  if (format === undefined)
    return value === undefined ? undefined : { name: camelCase(kind.replace(/_equals|_type/, "")), value };
  if (kind !== "string_format") return numberFormats ? { name: format.replace("safe", "") } : undefined;
  if (format === "regex") return { name: "pattern", value: pattern, pattern };
  return /^(starts|ends)_with$|^includes$|^(low|upp)ercase$/.test(format)
    ? { name: camelCase(format), value, pattern }
    : { name: "format", value: format, pattern };
}

/** Where zod's checks keep what they compare with. Their names are zod's own in camel case, as `minLength` is. */
const BOUNDS = ["value", "minimum", "maximum", "length", "size", "mime", "prefix", "suffix", "includes"];

function camelCase(name: string): string {
  return renameField(name, "camelCase");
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
    const checks = [...own, ...added].filter((check) => check._zod.def.check !== "overwrite");
    if (checks.length === 0) return undefined;
    return (value) => {
      const payload = { value: value as never, issues: [] };
      for (const { _zod } of checks) {
        const result = (_zod.def.when?.(payload) ?? true) && _zod.check(payload);
        if (result instanceof Promise) result.catch(() => undefined);
        if (payload.issues.length > 0) break;
      }
      return payload.issues[0];
    };
  });
