import type { ScalarNode } from "../../model/node.js";
import { integerType } from "../../model/values.js";
import { firstCodeUnits } from "../../text/code-points.js";
import { CUT } from "../../text/printing.js";
import { aligned, floatText, integerText, padded } from "../template/numbers.js";
import type { Spec } from "../template/template.js";
import { defused, quoted } from "./escape.js";

const MOST_BITS = 65_536;

// The strings whose Rust types print with no quotes.
const BARE = ["Uuid", "NaiveDate", "NaiveDateTime", "NaiveTime", "Method", "Uri", "Version"];

export function isBare({ name }: ScalarNode): boolean {
  return BARE.includes(name);
}

/** The text of a value that is of a scalar's type. Of a string, only `room` characters need be shown. */
export function scalarText(node: ScalarNode, value: unknown, spec: Spec, room: number): string {
  switch (node.type) {
    case "integer":
    case "bigint":
      return isHuge(value) ? CUT : integerText(value as number, integerType(node).bits, spec);
    case "float":
    case "nan":
      return floatText(value as number, node.name === "f32" ? 32 : 64, spec);
    case "char":
    case "string": {
      const text = firstCodeUnits(value as string, Math.max(room, 0) + 2);
      if (spec.debug && !isBare(node)) return quoted(text, node.type === "char" ? "'" : '"');
      return padded(defused(text), spec);
    }
    case "unit":
      return padded("()", spec);
    case "date":
      return aligned(Date.prototype.toISOString.call(value), spec, "<");
    case "regex":
      return spec.debug
        ? `Regex(${quoted((value as RegExp).source)})`
        : padded(defused((value as RegExp).source), spec);
    case "opaque":
    case "instance":
      return hiddenText(node);
    default:
      return padded(defused(String(value)), spec);
  }
}

/** Whether a value is a bigint whose digits would take too long to work out: that takes more than linear time. */
export function isHuge(value: unknown): boolean {
  return typeof value === "bigint" && BigInt.asIntN(MOST_BITS, value) !== value;
}

/** What stands for a value that has no text. */
export function hiddenText({ name }: ScalarNode): string {
  return name === "unknown" ? "<!Debug>" : `<${defused(name)}>`;
}
