import * as d from "describer";
import { debug, display, format, show } from "describer/format";
import * as rust from "describer/rust";
import { test } from "vitest";
import { lawfully } from "../support/described.js";

const Person = d.struct("Person", [d.field("name", d.string()), d.field("age", d.u32())]);
const Account = d.struct("Account", [
  d.field("user", d.string()),
  d.field("internal", d.u8(), { skip: true }),
  d.field("ssn", d.string(), { sensitive: true }),
  d.field("password", d.string(), { literal: "<redacted>" }),
  d.field("key", d.string(), { format: () => "****" }),
  d.field("email", d.string(), { skipIf: (email) => email === "" }),
  d.field("age", d.u32(), { format: "{} years" }),
]);
const fields = [
  d.field("bar", d.i32()),
  d.field("baz", d.string()),
  d.field("biz", rust.str()),
  d.field("qux", d.i64()),
] as const;
const foo = { bar: 123, baz: "hello", biz: "world", qux: 456n };
const Thing = d.tupleStruct("Thing", [d.u32()], { debug: "T<0x{0:X}>", display: "number {0}" });
const Complex = d.struct("Complex", [d.field("real", d.f64()), d.field("imag", d.f64())], {
  display: "{real} + {imag}i",
});
const Labelled = d.struct("Labelled", [d.field("label", d.string()), d.field("value", d.u8())], { delegate: "value" });
const Login = d.struct("Login", [d.field("user", d.string()), d.field("token", d.string(), { sensitive: true })], {
  display: "{user}:{token}",
});

test("Layouts", () => {
  lawfully(debug(Person, { name: "Alice", age: 30 }), 'Person { name: "Alice", age: 30 }');
  lawfully(
    debug(Person, { name: "Alice", age: 30 }, { layout: "expanded" }),
    'Person {\n    name: "Alice",\n    age: 30,\n}',
  );
  lawfully(
    debug(
      d.array(d.array(d.option(d.i32()))),
      [
        [null, 2],
        [2, null],
        [4, 777],
        [null, 2],
        [2, null],
        [null, null, null, null, null],
      ],
      { layout: "fit" },
    ),
    "[\n    [None, Some(2)],\n    [Some(2), None],\n    [Some(4), Some(777)],\n    [None, Some(2)],\n    [Some(2), None],\n    [None, None, None, None, None],\n]",
  );
});

test("Field options", () => {
  lawfully(
    debug(Account, { user: "admin", internal: 1, ssn: "123", password: "p", key: "k", email: "", age: 30 }),
    'Account { user: "admin", ssn: [REDACTED], password: "<redacted>", key: ****, age: 30 years }',
  );
  lawfully(
    debug(d.struct("Data", [d.field("items", d.array(d.i32()), { take: 3 })]), { items: [10, 20, 30, 40, 50] }),
    "Data { items(3/5): [10, 20, 30] }",
  );
  lawfully(
    debug(d.struct("Post", [d.field("body", d.string(), { truncate: 10 })]), { body: "Hello, world!" }),
    'Post { body: "Hello, wo... }',
  );
  lawfully(
    debug(d.struct("Post", [d.field("body", d.string(), { truncate: 2 })]), { body: "😀😀😀" }),
    'Post { body: "😀... }',
  );
  lawfully(
    debug(d.struct("Sum", [d.field("a", d.u32()), d.field("b", d.u32())], { computed: { sum: (v) => v.a + v.b } }), {
      a: 1,
      b: 2,
    }),
    "Sum { a: 1, b: 2, sum: 3 }",
  );
});

test("Rules by field name and by field type; a field's own format wins, then its name, then its type", () => {
  lawfully(
    debug(d.struct("Foo", fields, { formatByName: { bar: "foobar{}", biz: "foobar{}", baz: "foobaz{}" } }), foo),
    "Foo { bar: foobar123, baz: foobazhello, biz: foobarworld, qux: 456 }",
  );
  lawfully(
    debug(
      d.struct("Foo", fields, {
        formatByType: { i32: "foobar{}", str: "foobar{}", String: "no{}" },
        formatByName: { baz: "foobaz{}" },
      }),
      foo,
    ),
    "Foo { bar: foobar123, baz: foobazhello, biz: foobarworld, qux: 456 }",
  );
  lawfully(
    debug(
      d.enum(
        "Foo",
        [
          d.variant("Baz", [
            d.field("biz", d.i32()),
            d.field("qux", d.string(), { format: "qux{}" }),
            d.field("quant", d.i64()),
          ]),
        ],
        { formatByName: { biz: "foo{}", qux: "foo{}" } },
      ),
      { type: "Baz", biz: 456, qux: "world", quant: 789n },
    ),
    "Baz { biz: foo456, qux: quxworld, quant: 789 }",
  );
  lawfully(
    debug(
      d.tupleStruct("Foo", [d.field(d.i32(), { format: "number{}" }), d.string(), d.i32()], {
        formatByType: { String: "foo{}" },
      }),
      [64, "bar", 128],
    ),
    "Foo(number64, foobar, 128)",
  );
});

test("Values that have no text", () => {
  lawfully(debug(d.tupleStruct("Printable", [d.opaque("Unprintable")]), {}), "Printable(<Unprintable>)");
  lawfully(
    debug(d.enum("Message", [d.variant("Binary", [d.opaque()])]), { type: "Binary", value: {} }),
    "Binary(<!Debug>)",
  );
  lawfully(
    debug(d.tupleStruct("Function", [d.field(d.opaque(), { skip: true })]), () => 1),
    "Function",
  );
});

test("Templates for a whole type or variant, and Display", () => {
  lawfully(`${debug(Thing, 0xf7a)} / ${display(Thing, 42)}`, "T<0xF7A> / number 42");
  lawfully(
    debug(d.enum("Thing", [d.variant("Variant", [d.u32()], { debug: "Hello" })]), { type: "Variant", value: 1 }),
    "Hello",
  );
  lawfully(display(Person, { name: "A", age: 1 }), 'Person { name: "A", age: 1 }');
  lawfully(
    format("{0} / {0:?}", show(Complex, { real: 3.3, imag: 7.2 })),
    "3.3 + 7.2i / Complex { real: 3.3, imag: 7.2 }",
  );
  lawfully(
    display(
      d.struct("Color", [d.field("red", d.u8()), d.field("green", d.u8()), d.field("blue", d.u8())], {
        display: "RGB ({red}, {green}, {blue}) 0x{red:0>2X}{green:0>2X}{blue:0>2X}",
      }),
      { red: 0, green: 3, blue: 254 },
    ),
    "RGB (0, 3, 254) 0x0003FE",
  );
  lawfully(format("{1:?} {0} {:.3}", 3.141592, "pi"), '"pi" 3.141592 3.142');
});

test("Delegation", () => {
  lawfully(format("{0} {0:?} {0:b}", show(Labelled, { label: "x", value: 6 })), "6 6 110");
  lawfully(debug(d.tupleStruct("Name", [d.string()], { delegate: true }), "foo"), '"foo"');
  lawfully(
    display(d.enum("E", [d.variant("Foo"), d.variant("Bar", [d.i32()])], { delegate: true }), { type: "Foo" }),
    "",
  );
});

test("Renames", () => {
  lawfully(
    debug(
      d.struct(
        "MyStruct",
        [
          d.field("number", d.u32()),
          d.field(
            "my_enum",
            d.array(d.enum("MyEnum", [d.variant("A", [], { rename: "AAAAAAA!!!" }), d.variant("B", [d.u32()])])),
          ),
          d.field("hidden", d.bool(), { skip: true }),
        ],
        { renameAll: "PascalCase" },
      ),
      { number: 42, my_enum: [{ type: "A" }, { type: "B", value: 10 }], hidden: true },
    ),
    "MyStruct { Number: 42, MyEnum: [AAAAAAA!!!, B(10)] }",
  );
});

test("Secrets", () => {
  lawfully(display(Login, { user: "a", token: "t" }), "a:[REDACTED]");
  lawfully(
    JSON.stringify({ who: show(d.array(Login), [{ user: "a", token: "t" }]) }),
    '{"who":[{"user":"a","token":"[REDACTED]"}]}',
  );
  lawfully(
    debug(Login.partial().extend({ n: d.u8() }), { token: "t", n: 1 }),
    "{ user: None, token: [REDACTED], n: 1 }",
  );
});
