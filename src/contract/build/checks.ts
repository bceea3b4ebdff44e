import type * as z from "zod";
import type { AnySchema } from "../../zod/schema.js";
import { isConditional, overwriteName } from "../../zod/steps.js";
import { formatOf } from "../terms/formats.js";
import { isNow, WIDTHS, withStep } from "../terms/ranges.js";
import { type BoundKind, type Field, keyed, type Step, type Term } from "../terms/terms.js";

// zod's checks as steps.

export type ZodCheck = z.core.$ZodCheck<never>;
type Def = z.core.$ZodChecks["_zod"]["def"];
type FormatDef = z.core.$ZodStringFormatChecks["_zod"]["def"];

const FORMAT_WIDTHS: ReadonlyMap<string, string> = /* @__PURE__ */ new Map([
  ["safeint", "int"],
  ["int32", "i32"],
  ["uint32", "u32"],
  ["float32", "f32"],
  ["float64", "f64"],
  ["int64", "i64"],
  ["uint64", "u64"],
]);

/** The formats that have no name in a snapshot, and check no more than their pattern. */
const PATTERNS = ["regex", "email", "cuid", "xid", "ksuid", "mac", "template_literal"];

/** A term under zod's checks. `termOf` gives the term of a schema that a check holds. */
export function checked(base: Term, checks: readonly ZodCheck[], termOf: (schema: AnySchema) => Term): Term {
  return checks
    .flatMap((check) => (isMetadata(check) ? [] : stepsOf(check._zod.def as Def, termOf)))
    .reduce(withStep, base);
}

function stepsOf(def: Def, termOf: (schema: AnySchema) => Term): Step[] {
  const steps = statedSteps(def, termOf);
  if (!steps) return [def.check === ("custom" as string) ? { kind: "refine" } : { kind: "rule", name: def.check }];
  return isConditional(def) ? [{ kind: "refine" }] : steps;
}

function statedSteps(def: Def, termOf: (schema: AnySchema) => Term): Step[] | undefined {
  switch (def.check) {
    case "greater_than":
      return [boundStep(def.inclusive ? "min" : "gt", def.value)];
    case "less_than":
      return [boundStep(def.inclusive ? "max" : "lt", def.value)];
    case "multiple_of":
      return [{ kind: "multipleOf", value: def.value < 0 ? -def.value : def.value }];
    case "number_format":
    case "bigint_format":
      return widthSteps(`${def.format}`);
    case "min_length":
      return [{ kind: "minLength", value: Math.ceil(def.minimum) }];
    case "max_length":
      return [{ kind: "maxLength", value: Math.floor(def.maximum) }];
    case "length_equals":
      return [{ kind: "length", value: def.length }];
    case "min_size":
      return [{ kind: "minSize", value: def.minimum }];
    case "max_size":
      return [{ kind: "maxSize", value: def.maximum }];
    case "size_equals":
      return [{ kind: "size", value: def.size }];
    case "mime_type":
      return [{ kind: "mime", types: [...new Set(def.mime)].sort() }];
    case "string_format":
      return formatSteps(def as FormatDef);
    case "overwrite": {
      const name = overwriteName(def as z.core.$ZodCheckOverwriteDef<string>);
      return [name ? { kind: "edit", name } : { kind: "overwrite" }];
    }
    case "property":
      return [{ kind: "rule", name: `property ${def.property}`, term: termOf(def.schema) }];
    default:
      return otherSteps(def, termOf);
  }
}

/** The checks that the oldest zod lacks. */
function otherSteps(def: { check: string; shape?: object }, termOf: (schema: AnySchema) => Term): Step[] | undefined {
  if (def.check !== "properties" || !def.shape) return undefined;
  const fields = Object.entries(def.shape).map(([key, schema]): [string, Field] => [
    key,
    { term: termOf(schema), missing: "refused" },
  ]);
  return [{ kind: "rule", name: "properties", term: keyed(fields, "kept") }];
}

function boundStep(kind: BoundKind, bound: number | bigint | Date): Step {
  if (!(bound instanceof Date)) return { kind, value: bound };
  if (!isNow(bound)) return { kind, value: bound.getTime() };
  return { kind: kind === "min" || kind === "gt" ? "minNow" : "maxNow" };
}

/** The steps of one of zod's number formats. Nothing for any other name. */
export function widthSteps(format: string): Step[] | undefined {
  const width = WIDTHS.get(FORMAT_WIDTHS.get(format) ?? "");
  if (!width) return undefined;
  const { integer, min, max } = width;
  const steps: Step[] = integer ? [{ kind: "integer" }] : [];
  if (min && max) steps.push({ kind: "min", value: min.value }, { kind: "max", value: max.value });
  return steps;
}

function formatSteps(def: FormatDef): Step[] {
  if (def.format === "starts_with") return [{ kind: "startsWith", text: def.prefix }];
  if (def.format === "ends_with") return [{ kind: "endsWith", text: def.suffix }];
  if (def.format === "includes")
    return [{ kind: "includes", text: def.includes, ...(def.position && { from: def.position }) }];
  const isCustom = "fn" in def;
  const format = def.format === "regex" || (isCustom && !def.pattern) ? undefined : formatOf(def);
  if (format !== undefined) return [{ kind: "format", text: format }];

  const rule: Step = { kind: "rule", name: `format ${def.format}` };
  if (!def.pattern) return [rule];
  const pattern: Step = { kind: "pattern", text: String(def.pattern) };
  return isCustom || PATTERNS.includes(def.format) ? [pattern] : [pattern, rule];
}

/** Whether a check is a refinement or an `overwrite`. */
export function isCall(check: ZodCheck): boolean {
  return ["custom", "overwrite"].includes(check._zod.def.check);
}

export function isMetadata(check: ZodCheck): boolean {
  return ["describe", "meta"].includes(check._zod.def.check);
}
