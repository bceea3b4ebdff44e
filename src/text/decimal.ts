/** A number without its sign: the first digit, a point, the other digits, times ten to the exponent. */
export interface Decimal {
  readonly digits: string;
  readonly exponent: number;
}

/**
 * The fewest digits that read back as the same float of this width. Where two such are equally near,
 * Rust's formatting takes the upper one, and serde_json the even one.
 */
export function shortest(value: number, bits: 32 | 64, tie: "up" | "even"): Decimal {
  const size = Math.abs(bits === 32 ? Math.fround(value) : value);
  const readsBack = ({ digits, exponent }: Decimal): boolean => {
    const read = Number(`0.${digits}e${exponent + 1}`);
    return (bits === 32 ? Math.fround(read) : read) === size;
  };
  // JavaScript's own shortest digits of a double already take the even one.
  const known = parse(size.toExponential());
  if (size === 0 || (bits === 64 && (tie === "even" || known.digits.length < 16))) return known;
  // A normal f32 holds any six digits, so fewer would show as trailing zeros.
  const fewest = size < 2 ** -126 ? 1 : 6;
  for (let count = bits === 64 ? known.digits.length : fewest; ; count++) {
    const upper = parse(size.toExponential(count - 1));
    const nearest = tie === "even" && known.digits.length === count + 1 ? round(known, count) : upper;
    // Above a power of two the floats lie further apart, so the next digits up may fit where the nearest do not.
    const further = Number.isInteger(Math.log2(size))
      ? [round({ digits: `${upper.digits}9`, exponent: upper.exponent }, count)]
      : [];
    const found = [nearest, upper, ...further].find(readsBack);
    if (found) return { digits: found.digits.replace(/(?<=[1-9])0+$/, ""), exponent: found.exponent };
  }
}

/** A float as `120.5` or `120.0`, where JavaScript's own text has its shortest digits: a short one of middling size. */
export function plainFloat(value: number, bits: 32 | 64): string | undefined {
  const size = Math.abs(value);
  const text = `${value}`;
  if (!(size >= 1e-4 && size < 1e16 && text.length <= (bits === 32 ? 6 : 15))) return undefined;
  return Number.isInteger(value) ? `${text}.0` : text;
}

/** Every digit of a number. */
export function exact(value: number | bigint): Decimal {
  let [whole, places] = [value, 0];
  for (; typeof whole === "number" && !Number.isInteger(whole); places++) whole *= 2;
  const digits = String(BigInt(whole) * 5n ** BigInt(places)).replace("-", "");
  return { digits: digits.replace(/(?<!^|0)0+$|(?<=^0)0+$/, ""), exponent: digits.length - 1 - places };
}

/** Keeps `count` digits, which may be none or fewer. A tie goes to the even neighbour. */
export function round({ digits, exponent }: Decimal, count: number): Decimal {
  if (count >= digits.length) return { digits, exponent };
  if (count < 0) return ZERO;
  const kept = BigInt(digits.slice(0, count));
  const dropped = digits.slice(count);
  const rounded = String(dropped > "5" || (dropped === "5" && kept % 2n === 1n) ? kept + 1n : kept);
  return rounded === "0" ? ZERO : { digits: rounded, exponent: exponent + rounded.length - count };
}

/** As `120.5`, with at least `places` digits after the point. */
export function positional({ digits, exponent }: Decimal, places = 0): string {
  const padded = exponent < 0 ? "0".repeat(-exponent) + digits : digits.padEnd(exponent + 1, "0");
  const point = Math.max(exponent + 1, 1);
  const fraction = padded.slice(point).padEnd(places, "0");
  return padded.slice(0, point) + (fraction && `.${fraction}`);
}

/** As `1.205e2`, with `places` digits after the point if that is given. */
export function scientific({ digits, exponent }: Decimal, places?: number): string {
  const shown = places === undefined ? digits : digits.slice(0, places + 1);
  return `${positional({ digits: shown, exponent: 0 }, places)}e${exponent}`;
}

export function isNegative(value: number | bigint): boolean {
  return value < 0 || Object.is(value, -0);
}

const ZERO: Decimal = { digits: "0", exponent: 0 };

function parse(exponential: string): Decimal {
  const [mantissa = "", exponent] = exponential.split("e");
  return { digits: mantissa.replace(".", ""), exponent: Number(exponent) };
}
