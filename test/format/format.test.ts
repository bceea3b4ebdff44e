import * as d from "describer";
import { debug, display, format, show } from "describer/format";
import * as rust from "describer/rust";
import { expect, test } from "vitest";
import { fixture } from "../support/rust.js";

const TYPES: Record<string, (text: string) => unknown> = {
  i32: (text) => show(d.i32(), Number(text)),
  u8: (text) => show(d.u8(), Number(text)),
  i64: (text) => show(d.i64(), BigInt(text)),
  f32: (text) => show(d.f32(), Number(text)),
  f64: (text) => show(d.f64(), Number(text.replace("inf", "Infinity"))),
  String: (text) => show(d.string(), text),
  bool: (text) => show(d.bool(), text === "true"),
};

test("every spec gives Rust's text", () => {
  const rows = fixture<Record<"template" | "text" | "type" | "value", string>>("rust-format-specs.json");
  expect(rows.map((row) => ({ ...row, text: format(row.template, TYPES[row.type]?.(row.value)) }))).toEqual(rows);
});

test("arguments come by position, by name, and as widths and precisions", () => {
  expect(format("{1} {} {0} {}", "a", "b")).toBe("b a a b");
  expect(format("{:1$}|{0:<2$}|", 7, 3, 2)).toBe("  7|7 |");
  expect(format("{:.*} {}", 2, 1.005, "x")).toBe("1.00 x");
  expect(format("{name:}>width$.digits$}", { name: 2, width: 6, digits: 1 })).toBe("}}}2.0");
  expect(format("{:x} {:?} {:?} {}", -1, [1.5, "a"], 2n ** 70n, "a\nb")).toBe(
    'ffffffff [1.5, "a"] 1180591620717411303424 a\nb',
  );
});

test("a Debug spec reaches every number inside", () => {
  const Pair = d.struct("Pair", { a: d.option(d.u8()), b: d.f64() });
  expect(format("{:04x?} {0:.1?}", show(Pair, { a: 255, b: 0.25 }))).toBe(
    "Pair { a: Some(00ff), b: 0.25 } Pair { a: Some(255), b: 0.2 }",
  );
  expect(format("{:#?}", show(d.array(d.u8()), [1]))).toBe("[\n    1,\n]");
  expect(format("{:>10}", show(d.option(d.u8()), 1))).toBe("   Some(1)");
});

test.for([
  ["{", "a lone {"],
  ["a}", "a lone }, which must be doubled, at column 2"],
  ["{:q}", 'the malformed placeholder "{:q}"'],
  ["{:99999}", "above 65535"],
  ["{} {}", "names the argument '1'"],
  ["{constructor}", "names the argument 'constructor'"],
  ["{:0$}", "must be a whole number"],
] as const)("the template %s is refused", ([template, message]) => {
  expect(() => format(template, {})).toThrow(message);
});

test("a schema's bad template is an error whatever the value", () => {
  const Bad = d.struct("Bad", { a: d.u8() }, { display: "{b}" });
  expect(() => debug(d.option(Bad), null)).toThrow("names 'b', which is not a field of Bad");
  expect(() => show(d.struct("S", { a: d.field(d.u8(), { format: "{} {}" }) }), { a: 1 })).toThrow(
    "for the field 'a' of S",
  );
  expect(() => debug(d.struct("Two", { a: d.u8(), b: d.u8() }, { delegate: true }), { a: 1, b: 2 })).toThrow(
    "Two has several fields, so delegate must name one: a, b",
  );
  expect(() => debug(d.struct("S", { a: d.u8() }, { formatByName: { b: "{}" } as never }), { a: 1 })).toThrow(
    "formatByName names 'b'",
  );
});

// The texts are those of rustc 1.95.
test("Rust's other types print as in Rust", () => {
  const cells = d.tuple([rust.cell(d.u8()), rust.refCell(d.u8()), rust.mutex(d.u8()), rust.arc(rust.rwLock(d.u8()))]);
  expect(debug(cells, [1, 2, 3, 4])).toBe(
    "(Cell { value: 1 }, RefCell { value: 2 }, Mutex { data: 3, poisoned: false, .. }, RwLock { data: 4, poisoned: false, .. })",
  );
  expect(debug(rust.mutex(d.u8()), 1, { layout: "expanded" })).toBe(
    "Mutex {\n    data: 1,\n    poisoned: false,\n    ..\n}",
  );
  const ranges = d.tuple([
    rust.rangeInclusive(d.u8()),
    rust.rangeFrom(d.u8()),
    rust.rangeToInclusive(d.u8()),
    rust.rangeFull(),
  ]);
  expect(debug(ranges, [{ start: 1, end: 2 }, { start: 1 }, { end: 2 }, null])).toBe("(1..=2, 1.., ..=2, ..)");
  expect(debug(rust.btreeMap(d.string(), d.char()), { 2: '"', 10: "'", "😀": "\n", "\ufffd": "a" })).toBe(
    `{"10": '\\'', "2": '"', "\ufffd": 'a', "😀": '\\n'}`,
  );
  expect(debug(rust.btreeSet(d.i64()), new Set([10n, -1n, 9n]))).toBe("{-1, 9, 10}");
});

test("formats nest: the nearest wins, and Display falls back on Debug", () => {
  const Event = d.enum(
    "Event",
    [
      d.variant("Own", [d.u8()], { display: "own {0:02}" }),
      d.variant("Plain", [d.u8()]),
      d.variant("Hidden", [d.u8()], { skip: true }),
    ],
    { display: "#{0}" },
  );
  const types = ["Own", "Plain", "Hidden"] as const;
  expect(types.map((type) => display(Event, { type, value: 7 }))).toEqual(["own 07", "#7", "Hidden"]);
  expect(display(d.tupleStruct("T", [d.u8()], { debug: "t{}" }), 1)).toBe("t1");
  const Pet = d.struct("Pet", {
    age: d.field(d.u8(), {
      format: (age, { schema, parent }) => `${age} ${d.describe(schema)} ${Object.keys(parent as object)}`,
    }),
  });
  expect(debug(Pet, { age: 3 })).toBe("Pet { age: 3 u8 age }");
});

test("a format by type goes by a field's `with` text before its own type", () => {
  const fields = { a: d.field(d.u8(), { with: "Seconds" }), b: d.field(d.u8(), { with: "Count" }) };
  expect(debug(d.struct("S", fields, { formatByType: { Seconds: "{}s", u8: "#{}" } }), { a: 1, b: 2 })).toBe(
    "S { a: 1s, b: #2 }",
  );
});

test("take and truncate say only when they leave something out", () => {
  const S = d.struct("S", {
    a: d.field(d.option(d.set(d.u8())), { take: 1 }),
    b: d.field(d.record(d.string(), d.u8()), { take: 2 }),
    c: d.field(d.u16(), { truncate: 3 }),
  });
  expect(debug(S, { a: new Set([1, 2]), b: { x: 1, y: 2 }, c: 123 })).toBe(
    'S { a(1/2): Some({1}), b: {"x": 1, "y": 2}, c: 123 }',
  );
});

test("take follows the order and the member that print", () => {
  const S = d.struct("S", {
    a: d.field(rust.btreeSet(d.u8()), { take: 1 }),
    b: d.field(d.union([d.tuple([d.u8(), d.u8()]), d.unit()]), { take: 1 }),
  });
  expect(debug(S, { a: new Set([3, 1]), b: [1, 2] })).toBe("S { a(1/2): {1}, b: (1, 2) }");
});

test("colours change neither the text nor where it breaks", () => {
  const schema = d.struct("S", { a: d.array(d.option(d.u8())), b: d.string() });
  const value = { a: [1, null], b: "x" };
  const options = { layout: "fit", width: 23 } as const;
  const colored = debug(schema, value, { ...options, colors: true });
  expect(colored).toContain('\x1b[32m"x"\x1b[39m');
  expect(colored.replace(/\x1b\[\d+m/g, "")).toBe('S {\n    a: [Some(1), None],\n    b: "x",\n}');
});
