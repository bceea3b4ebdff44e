import type { Doc } from "../../layout/doc.js";
import { flat, print } from "../../layout/print.js";
import { NO_SHADOWS } from "../../model/shadows.js";
import { firstCodeUnits } from "../../text/code-points.js";
import { CUT, MAX_DEPTH, MAX_LENGTH } from "../../text/printing.js";
import type { AnySchema } from "../../zod/schema.js";
import { Trail } from "../choose/trail.js";
import { type Plan, planFor } from "../plan/plan.js";
import { DEBUG, type Spec } from "../template/template.js";
import { followerOf } from "./follow.js";
import { prepare } from "./formats.js";
import { Printer } from "./printer.js";

/**
 * The options of `debug`.
 *
 * @example
 * const forTerminal: DebugOptions = { layout: "fit", width: 100, colors: true };
 */
export interface DebugOptions {
  /** `"line"` is Rust's `{:?}` and `"expanded"` its `{:#?}`. `"fit"` breaks only the groups wider than `width`. */
  readonly layout?: "line" | "expanded" | "fit" | undefined;
  /** The width for `"fit"`: 80 unless given. */
  readonly width?: number | undefined;
  /** Adds terminal colours. */
  readonly colors?: boolean | undefined;
  /** Leaves out the fields that are `None`. */
  readonly hideNone?: boolean | undefined;
  /** Values nested deeper than this print as `...`: 64 unless given, and at most 256. */
  readonly maxDepth?: number | undefined;
  /** Text past this length becomes `...`: 1 million unless given. */
  readonly maxLength?: number | undefined;
  /** With `"input"`, the value is one that the schema takes, and not one that it returns. */
  readonly io?: "input" | "output" | undefined;
}

/** A value's text under any spec. */
export function printed(schema: AnySchema, value: unknown, spec: Spec, options: DebugOptions = {}): string {
  const {
    layout = spec.debug && spec.alternate ? "expanded" : "line",
    width = 80,
    colors,
    maxLength = MAX_LENGTH,
  } = options;
  prepare(schema);
  const { maxDepth = MAX_DEPTH, hideNone } = options;
  const printer = (): Printer => new Printer(new Trail(maxDepth, maxLength), layout === "line", colors, hideNone);
  const doc =
    (spec === DEBUG && followed(planFor(schema), printer(), value, maxLength)) ||
    printer().part({ schema, shadows: NO_SHADOWS, read: () => value }, spec);
  const text = layout === "line" ? flat(doc) : print(doc, layout === "fit" ? width : 0, maxLength);
  if (text.length <= maxLength) return text;
  const kept = firstCodeUnits(text, maxLength);
  // biome-ignore lint/suspicious/noControlCharactersInRegex: the cut may fall inside a colour code
  return (colors ? `${kept.replace(/\x1b(\[\d*)?$/, "")}\x1b[0m` : kept) + CUT;
}

/** Nothing for a value that is not plainly valid, or whose text must be cut. */
function followed(plan: Plan, printer: Printer, value: unknown, maxLength: number): Doc | undefined {
  try {
    const doc = followerOf(plan)(printer, value, printer.trail.maxDepth);
    return doc.length <= maxLength && printer.trail.room >= 0 ? doc : undefined;
  } catch {
    return undefined;
  }
}
