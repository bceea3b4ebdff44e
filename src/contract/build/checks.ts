import type * as z from "zod";
import { formatText } from "../formats.js";
import { narrowedRange } from "../ranges.js";
import {
  type Bound,
  type Guard,
  guarded,
  isList,
  isRange,
  type Leaf,
  type Range,
  type Rule,
  range,
  type Term,
} from "../terms.js";

type Def = z.core.$ZodChecks["_zod"]["def"] & { readonly check: string };

const F32 = 3.4028234663852886e38;

/** The types of number that have a name, narrowest first. */
export const WIDTHS: readonly (readonly [name: string, range: Range])[] = /* @__PURE__ */ [8, 16, 32, 53, 64, 128]
  .flatMap((bits): [string, Range][] => {
    const size = 2n ** BigInt(bits);
    if (bits === 53) return [["int", between("number", 1n - size, size - 1n)]];
    const kind = bits < 64 ? "number" : "bigint";
    return [
      [`u${bits}`, between(kind, 0n, size - 1n)],
      [`i${bits}`, between(kind, -size / 2n, size / 2n - 1n)],
    ];
  })
  .concat([
    ["f32", { ...range("number"), min: { value: -F32 }, max: { value: F32 } }],
    ["f64", range("number")],
    ["bigint", range("bigint")],
    ["DateTime", range("date")],
  ]);

function between(kind: "number" | "bigint", least: bigint, most: bigint): Range {
  const held = kind === "number" ? Number : BigInt;
  return { ...range(kind, true), min: { value: held(least) }, max: { value: held(most) } };
}

export function widthNamed(name: string): Range | undefined {
  return WIDTHS.find(([each]) => each === name)?.[1];
}

const FORMAT_WIDTHS: Readonly<Record<string, string>> = {
  safeint: "int",
  int32: "i32",
  uint32: "u32",
  float32: "f32",
  float64: "f64",
  int64: "i64",
  uint64: "u64",
};

/** A term under zod's checks. One that cannot be stated becomes a guard. */
export function checked(base: Term, checks: readonly z.core.$ZodCheck<never>[]): Term {
  let term = base;
  const guards: Guard[] = [];
  const defs = checks
    .map((check) => check._zod.def as Def)
    .filter(({ check }) => !["describe", "meta"].includes(check));
  for (const [index, def] of defs.entries()) {
    const narrowed = narrowedBy(term, def);
    if (narrowed) term = narrowed;
    // It changes what later checks see, and so what came before it matters.
    else if (def.check === "overwrite")
      guards.push(
        ...(defs.slice(index).some(({ check }) => check !== "overwrite")
          ? [{ name: `overwrite${isTidying(def) ? " of spaces or case" : ""} after ${index}` }]
          : []),
      );
    else guards.push({ name: guardName(def) });
  }
  return guarded(term, guards);
}

/** Whether an overwrite is zod's `trim`, `toLowerCase` or `normalize`. */
function isTidying(def: Def): boolean {
  return /^\(?(\w+)\)? ?=> ?\1\.(trim\(\)|toLowerCase\(\)|normalize\(\w*\))$/.test(String(Reflect.get(def, "tx")));
}

function guardName(def: Def): string {
  const facts = ["format", "value", "minimum", "maximum", "size", "length", "mime", "property", "pattern"].flatMap(
    (key) => {
      const value: unknown = Reflect.get(def, key);
      return value === undefined ? [] : value instanceof Date ? value.getTime() : String(value);
    },
  );
  return ["refine", ...facts].join(" ");
}

function narrowedBy(term: Term, def: Def): Leaf | undefined {
  const sized = term.kind === "string" || isList(term) ? term : undefined;
  switch (def.check) {
    case "greater_than":
    case "less_than":
    case "multiple_of": {
      if (!isRange(term)) return undefined;
      const value = def.value instanceof Date ? def.value.getTime() : (def.value as number | bigint);
      if (def.check === "multiple_of")
        return narrowedRange(term, { ...range(term.kind), steps: [value < 0 ? -value : value] });
      const bound: Bound = { value, open: !def.inclusive };
      return narrowedRange(term, {
        ...range(term.kind),
        ...(def.check === "less_than" ? { max: bound } : { min: bound }),
      });
    }
    case "number_format":
    case "bigint_format":
      return isRange(term)
        ? narrowedRange(term, widthNamed(FORMAT_WIDTHS[def.format as string] as string) as Range)
        : undefined;
    case "min_length":
    case "min_size":
      return sized && { ...sized, least: Math.max(sized.least, Math.ceil(def.minimum)) };
    case "max_length":
    case "max_size":
      return sized && { ...sized, most: Math.min(sized.most, Math.floor(def.maximum)) };
    case "length_equals":
    case "size_equals": {
      const size = "size" in def ? def.size : def.length;
      return sized && { ...sized, least: Math.max(sized.least, size), most: Math.min(sized.most, size) };
    }
    case "string_format": {
      const rule = term.kind === "string" && ruleOf(def as z.core.$ZodStringFormatChecks["_zod"]["def"]);
      return rule ? { ...term, rules: [...term.rules, rule] } : undefined;
    }
    default:
      return undefined;
  }
}

function ruleOf(def: z.core.$ZodStringFormatChecks["_zod"]["def"]): Rule | undefined {
  if (def.format === "starts_with") return { name: "startsWith", text: def.prefix };
  if (def.format === "ends_with") return { name: "endsWith", text: def.suffix };
  if (def.format === "includes" && !def.position) return { name: "includes", text: def.includes };
  const format = def.format === "regex" || ("fn" in def && !def.pattern) ? undefined : formatText(def);
  if (format !== undefined) return { name: "format", text: format };
  return def.pattern && { name: "pattern", text: String(def.pattern) };
}
