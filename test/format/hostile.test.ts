import * as d from "describer";
import { debug, display, redact } from "describer/format";
import { expect, test } from "vitest";
import * as z from "zod";

const anything = z.unknown();
const List: d.Schema = d.struct("List", { next: d.option(d.lazy("List", () => List)) });
const fail = () => {
  throw new Error("quotes a secret");
};

test("a wrong type prints what was expected, and none of the value", () => {
  const User = d.struct("User", {
    age: d.u32(),
    mail: d.named("Email", z.email()),
    tags: d.option(d.array(d.string())),
  });
  expect(debug(User, { age: "hunter2", mail: 1, tags: [2], undeclared: "x" } as never)).toBe(
    "User { age: <invalid: expected u32>, mail: <invalid: expected Email>, tags: Some([<invalid: expected String>]) }",
  );
  expect([debug(User, null as never), debug(d.u8(), 256)]).toEqual([
    "<invalid: expected User>",
    "<invalid: expected u8>",
  ]);
});

test("whatever throws prints a placeholder in its own place", () => {
  const S = d.struct(
    "S",
    { a: d.u8(), b: d.field(d.u8(), { format: fail }), c: d.field(d.u8(), { skipIf: fail }), d: d.u8() },
    { computed: { e: fail } },
  );
  const value = Object.defineProperty({ a: 0, b: 1, c: 2, d: 3 }, "a", { get: fail });
  expect(debug(S, value)).toBe("S { a: <error>, b: <error>, d: 3, e: <error> }");
  expect(redact(S, value)).toEqual({ a: "<error>", b: 1, d: 3 });
  const { proxy, revoke } = Proxy.revocable({}, {});
  revoke();
  expect([debug(List, proxy), debug(anything, [proxy, 1]), redact(anything, proxy)]).toEqual([
    "<error>",
    "[<error>, 1]",
    "<error>",
  ]);
});

test("errors print with their causes", () => {
  const own = new TypeError("a\n\x1b[2Jb");
  own.cause = own;
  expect(debug(anything, own)).toBe('TypeError { message: "a\\n\\u{1b}[2Jb", cause: <cycle> }');
  const many = Object.assign(new AggregateError([new Error("one")], "all"), { code: 7 });
  expect(debug(anything, many)).toBe('AggregateError { message: "all", errors: [Error { message: "one" }], code: 7 }');
  expect(redact(anything, new Error("a", { cause: 1n }))).toEqual({ name: "Error", message: "a", cause: "1" });
});

test("under unknown, data prints by its own type", () => {
  const value = {
    "a\nb": new Map([[1n, new Set([0.5])]]),
    at: new Date(0),
    bytes: new Uint8Array([1, 2]),
    run: fail,
    no: null,
  };
  expect(debug(anything, value)).toBe(
    '{ "a\\nb": {1: {0.5}}, at: 1970-01-01T00:00:00.000Z, bytes: [1, 2], run: <function>, no: null }',
  );
  expect(redact(anything, value)).toEqual({
    "a\nb": { 1: [0.5] },
    at: "1970-01-01T00:00:00.000Z",
    bytes: [1, 2],
    run: "<function>",
    no: null,
  });
  expect(Object.keys(redact(anything, JSON.parse('{"__proto__":{"x":1}}')) as object)).toEqual(["__proto__"]);
});

test("a cycle is cut where it closes", () => {
  const list = { next: {} };
  list.next = list;
  expect(debug(List, list)).toBe("List { next: Some(<cycle>) }");
  expect(redact(List, list)).toEqual({ next: "<cycle>" });
});

test("a list 100,000 deep ends at maxDepth", () => {
  let list: object | null = null;
  for (let level = 0; level < 100_000; level++) list = { next: list };
  expect(debug(List, list).match(/List/g)).toHaveLength(64);
  expect(debug(List, list, { maxDepth: 1 })).toBe("List { next: Some(...) }");
  expect(debug(List, list, { maxDepth: Infinity, layout: "fit" })).not.toContain("<error>");
  expect(JSON.stringify(redact(anything, list)).match(/next/g)).toHaveLength(64);
});

test("10 million items, a huge string and a value that doubles end at maxLength", () => {
  let reads = 0;
  const items = new Proxy(new Array(10_000_000).fill(7), { get: (target, key) => ++reads && Reflect.get(target, key) });
  expect(debug(d.array(d.u8()), items)).toHaveLength(1_000_003);
  expect(reads).toBeLessThan(2_000_000);
  expect(JSON.stringify(redact(d.array(d.u8()), items)).length).toBeLessThan(1_000_000);
  expect(display(d.string(), "x".repeat(50_000_000))).toHaveLength(1_000_003);
  const doubled = Array.from({ length: 60 }).reduce((inner) => [inner, inner], []);
  expect(debug(anything, doubled, { layout: "expanded" })).toHaveLength(1_000_003);
  expect(JSON.stringify(redact(anything, doubled)).length).toBeLessThan(4_000_000);
});

test("a bigint of millions of digits is not worked out", () => {
  expect([debug(z.bigint(), 1n << 20_000_000n), redact(anything, -1n << 20_000_000n)]).toEqual(["...", "..."]);
});

test("a cut never splits a character", () => {
  expect(debug(d.string(), "😀😀", { maxLength: 4 })).toBe('"😀...');
});
