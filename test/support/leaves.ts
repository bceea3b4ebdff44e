import type { Random } from "./random.js";

/** A random schema, as source text, with a way to make valid values of it. */
export interface Sample {
  code: string;
  /** Whether TypeScript must know the exact description. */
  exact: boolean;
  /** Every string in the value holds `marker`, if one is given. */
  value(random: Random, marker?: string): unknown;
}

export const HOSTILE = [
  "a\nb",
  "\u001b[31m",
  "\u202eevil",
  "\u2028",
  "\r\u0085\u009b",
  'q"\\',
  "{}",
  "😀e\u0301",
  "12345678901234567890",
];

const leaf = (code: string, values: readonly unknown[], exact = true): Sample => ({
  code,
  exact,
  value: (random) => random.pick(values),
});

export const text = (code: string): Sample => ({
  code,
  exact: true,
  value: (random, marker = "") => marker + random.pick(["", "plain", "__proto__", ...HOSTILE]),
});

export const BOOL = leaf("d.bool()", [true, false]);
export const SMALL = leaf("d.u8()", [0, 7, 255]);
export const WIDE = leaf("d.u64()", [0n, 2n ** 53n + 1n, 2n ** 64n - 1n]);

export const OWN_LEAVES = [
  SMALL,
  WIDE,
  BOOL,
  text("d.string()"),
  text("d.string()"),
  text("rust.str()"),
  leaf("d.i8()", [-128, 127]),
  leaf("d.i16()", [-32_768, 1]),
  leaf("d.i32()", [-(2 ** 31), 42]),
  leaf("d.isize()", [Number.MIN_SAFE_INTEGER, 0]),
  leaf("d.int()", [-3]),
  leaf("d.email()", ["a@example.com"]),
  leaf("d.url()", ["https://example.com/"]),
  leaf("d.bytes()", [new Uint8Array([0, 255])]),
  leaf("d.u16()", [65_535]),
  leaf("d.u32()", [2 ** 32 - 1]),
  leaf("d.usize()", [Number.MAX_SAFE_INTEGER]),
  leaf("d.i64()", [-(2n ** 63n), 5n]),
  leaf("d.i128()", [-(2n ** 127n)]),
  leaf("d.u128()", [2n ** 128n - 1n]),
  leaf("d.f32()", [0.1, 2.5, -0, 1e-7, 3e38]),
  leaf("d.f64()", [0.1 + 0.2, 1, -0, 1e21, 1e16, 5e-324, Number.MAX_VALUE]),
  leaf("d.char()", ["a", "'", "\n", "😀"]),
  leaf("d.unit()", [null]),
  leaf("d.uuid()", ["67e55044-10b1-426f-9247-bb680e5fe0c8"]),
  leaf("d.dateTime()", [new Date(0), new Date("2024-02-29T12:30:00.123Z")]),
  leaf("d.naiveDate()", ["2024-02-29"]),
  leaf("d.naiveDateTime()", ["2024-02-29T12:30:00"]),
  leaf("d.naiveTime()", ["12:30:00"]),
  leaf("d.regex()", [/^a+\n$/]),
  leaf('d.literal("a\\"b\\n")', ['a"b\n']),
  leaf("d.literal(-2.5)", [-2.5]),
  leaf("d.literal(7n)", [7n]),
  leaf("d.literal(true)", [true]),
  leaf("rust.statusCode()", [404]),
  leaf("rust.method()", ["GET"]),
];

/** Schemas whose descriptions do not hold enough to build them again. */
export const LOSSY_LEAVES = [
  text("z.string().max(99)"),
  leaf('d.literal(["pro", 2, null])', ["pro", 2]),
  leaf("z.boolean()", [true]),
  leaf("d.f64().int().min(1)", [3]),
  leaf('d.u8().meta({ id: "Age" })', [3]),
  leaf('d.unitStruct("Marker")', [null]),
  leaf("z.number()", [1.5], false),
  leaf("z.int()", [3], false),
  leaf("z.email()", ["a@example.com"], false),
  leaf('z.enum(["a", "b"])', ["a", "b"], false),
  leaf('z.enum(["a", "b"]).meta({ id: "Kind" })', ["a"], false),
  leaf("z.union([z.string(), z.boolean()])", ["a", true], false),
  leaf("z.lazy(() => z.string().nullish())", ["a"], false),
];
