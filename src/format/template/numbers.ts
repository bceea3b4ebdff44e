import { countCodePoints, firstCodePoints } from "../../text/code-points.js";
import {
  type Decimal,
  exact,
  isNegative,
  plainFloat,
  positional,
  round,
  scientific,
  shortest,
} from "../../text/decimal.js";
import { DEBUG, type Spec } from "./template.js";

const RADIXES: Readonly<Record<string, readonly [radix: number, prefix: string]>> = {
  x: [16, "0x"],
  X: [16, "0x"],
  o: [8, "0o"],
  b: [2, "0b"],
};

/** An integer as Rust formats it. In another radix, a negative one is its two's complement in `bits`. */
export function integerText(value: number | bigint, bits: number, spec: Spec): string {
  if (spec === DEBUG) return String(value);
  const radix = RADIXES[spec.style];
  if (!radix) {
    const digits = spec.style === "" ? String(value).replace("-", "") : exponential(exact(value), spec);
    return signed(value < 0, "", digits, spec);
  }
  const wrapped =
    value < 0 && BigInt.asIntN(bits, BigInt(value)) === BigInt(value) ? BigInt.asUintN(bits, BigInt(value)) : value;
  const digits = wrapped.toString(radix[0]).replace("-", "");
  return signed(wrapped < 0, spec.alternate ? radix[1] : "", spec.style === "X" ? digits.toUpperCase() : digits, spec);
}

/** A float as Rust formats it. */
export function floatText(given: number, bits: 32 | 64, spec: Spec): string {
  const plain = spec === DEBUG && plainFloat(given, bits);
  if (plain) return plain;
  const value = bits === 32 ? Math.fround(given) : given;
  if (Number.isNaN(value)) return signed(false, "", "NaN", { ...spec, plus: false });
  return signed(isNegative(value), "", Number.isFinite(value) ? floatDigits(value, bits, spec) : "inf", spec);
}

/** Text cut to the spec's precision and filled to its width. */
export function padded(text: string, spec: Spec): string {
  return aligned(spec.precision === undefined ? text : firstCodePoints(text, spec.precision), spec, "<");
}

export function aligned(text: string, { width, fill, align }: Spec, otherwise: "<" | ">"): string {
  const missing = width === undefined ? 0 : width - countCodePoints(text);
  if (missing <= 0) return text;
  const shares: Record<string, number> = { "<": 0, "^": 0.5, ">": 1 };
  const before = Math.floor(missing * (shares[align ?? otherwise] as number));
  return fill.repeat(before) + text + fill.repeat(missing - before);
}

function floatDigits(value: number, bits: 32 | 64, spec: Spec): string {
  const { precision } = spec;
  const decimal = precision === undefined ? shortest(value, bits, "up") : exact(value);
  if (spec.style === "e" || spec.style === "E") return exponential(decimal, spec);
  if (precision !== undefined) return positional(round(decimal, decimal.exponent + 1 + precision), precision);
  if (!spec.debug) return positional(decimal);
  return decimal.exponent < -4 || decimal.exponent >= 16 ? scientific(decimal) : positional(decimal, 1);
}

function exponential(decimal: Decimal, { precision, style }: Spec): string {
  return scientific(precision === undefined ? decimal : round(decimal, precision + 1), precision).replace("e", style);
}

function signed(negative: boolean, prefix: string, digits: string, spec: Spec): string {
  const start = (negative ? "-" : spec.plus ? "+" : "") + prefix;
  return spec.zero
    ? start + digits.padStart((spec.width ?? 0) - start.length, "0")
    : aligned(start + digits, spec, ">");
}
