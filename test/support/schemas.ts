import { inspect } from "node:util";
import * as d from "describer";
import * as rust from "describer/rust";
import * as z from "zod";
import { BOOL, HOSTILE, LOSSY_LEAVES, OWN_LEAVES, type Sample, SMALL, text, WIDE } from "./leaves.js";
import type { Random } from "./random.js";

export const SECRET = "s3cr3t";

/**
 * What the schemas are for. `reading` keeps to what a description can carry back, `json` to what
 * JSON can hold without ambiguity, and `printing` adds the options of Debug text.
 */
export type Purpose = "describing" | "reading" | "json" | "printing";

const CASES = [
  "lowercase",
  "UPPERCASE",
  "PascalCase",
  "camelCase",
  "snake_case",
  "SCREAMING_SNAKE_CASE",
  "kebab-case",
  "SCREAMING-KEBAB-CASE",
];
// No two of these become the same name in any case.
const KEYS = [
  "id",
  "length",
  "zid",
  "row_id",
  "userName",
  "sha256sum_ok",
  "_x",
  "7",
  "10",
  "content-type",
  "rows[2]",
  "",
  "a b",
  "é",
  "$ref",
  "constructor",
  "__proto__",
  'q"\\',
  "x\ny\u2028",
  "Upper",
];
const VARIANTS = ["Idle", "IOError", "Two_Words", "lower", "A1", "odd name", "toString"];
const POINTERS = ["box", "arc", "rc", "cow", "cell", "refCell"];

const json = JSON.stringify;

export function build({ code }: Pick<Sample, "code">, zod: unknown = z): z.ZodType {
  return new Function("d", "rust", "z", `return ${code.replace(/ as (never|const)/g, "")}`)(d, rust, zod);
}

export function randomSchema(random: Random, purpose: Purpose, depth = 3): Sample {
  const lossy = purpose !== "reading";
  let names = 0;
  const name = (stem: string) => json(`${stem}${++names}`);

  function any(depth: number): Sample {
    if (purpose === "printing" && depth === 0 && random.oneIn(2)) return text("d.string()");
    if (depth === 0 || random.oneIn(8)) return random.pick(lossy && random.oneIn(5) ? LOSSY_LEAVES : OWN_LEAVES);
    const inner = () => any(depth - 1);
    const makers = [
      list,
      list,
      optional,
      optional,
      keyed,
      result,
      tuple,
      union,
      pointer,
      range,
      struct,
      struct,
      struct,
      enumeration,
      enumeration,
    ];
    return random.pick(lossy ? [...makers, wrapper, wrapper, plainObject] : makers)(inner);
  }

  const around = (code: string, parts: Sample[], value: Sample["value"], exact = true): Sample => ({
    code,
    value,
    exact: exact && parts.every((part) => part.exact),
  });
  const many =
    (part: Sample): Sample["value"] =>
    (r, marker) =>
      r.list(0, 3, () => part.value(r, marker));
  const codes = (parts: Sample[]) => `[${parts.map((part) => part.code).join(", ")}]`;
  const all =
    (parts: Sample[]): Sample["value"] =>
    (r, marker) =>
      parts.map((part) => part.value(r, marker));

  function list(inner: () => Sample) {
    const item = inner();
    const maker = random.pick([
      "d.array",
      "d.array",
      "rust.vecDeque",
      "rust.slice",
      "rust.binaryHeap",
      "d.set",
      "rust.btreeSet",
    ]);
    const value = many(item);
    return around(
      `${maker}(${item.code})`,
      [item],
      /set/i.test(maker) ? (r, marker) => new Set([item.value(r, marker)]) : value,
    );
  }

  function optional(inner: () => Sample) {
    const part = inner();
    return around(`d.option(${part.code})`, [part], (r, marker) => (r.oneIn(3) ? null : part.value(r, marker)));
  }

  function keyed(inner: () => Sample) {
    const maker = random.pick(["d.map", "d.record", "rust.btreeMap"]);
    const pair = around("d.tuple([d.u8(), d.bool()])", [], all([SMALL, BOOL]));
    const key = random.pick([text("d.string()"), SMALL, WIDE, ...(maker === "d.map" ? [BOOL, pair] : [])]);
    const item = inner();
    return around(`${maker}(${key.code}, ${item.code})`, [item], (r, marker) => {
      const entries = r.list(0, key === pair ? 1 : 2, () => [key.value(r, marker), item.value(r, marker)] as const);
      return maker === "d.map" ? new Map(entries) : Object.fromEntries(entries);
    });
  }

  function result(inner: () => Sample) {
    const [value, error] = [inner(), inner()];
    return around(`d.result(${value.code}, ${error.code})`, [value, error], (r, marker) =>
      r.oneIn(2) ? { ok: true, value: value.value(r, marker) } : { ok: false, error: error.value(r, marker) },
    );
  }

  function tuple(inner: () => Sample) {
    const items = random.list(1, 3, () => item(inner()));
    if (random.oneIn(2)) return around(`d.tuple(${codes(items)})`, items, all(items));
    return around(`d.tupleStruct(${name("Tuple")}, ${codes(items)})`, items, payload(items));
  }

  const payload = (items: Sample[]) => (items.length === 1 ? (items[0] as Sample).value : all(items));

  function union(inner: () => Sample) {
    const distinct = [BOOL, random.pick([SMALL, WIDE]), text("d.string()"), list(inner), struct(inner)];
    const members = purpose === "json" ? random.some(1, 3, distinct) : random.list(lossy ? 1 : 2, 3, inner);
    return around(`d.union(${codes(members)})`, members, (r, marker) => r.pick(members).value(r, marker));
  }

  function pointer(inner: () => Sample) {
    const part = inner();
    return around(
      `rust.${random.pick(lossy ? [...POINTERS, "mutex", "rwLock"] : POINTERS)}(${part.code})`,
      [part],
      part.value,
    );
  }

  function range(inner: () => Sample) {
    if (purpose !== "json" && random.oneIn(3)) {
      const body = inner();
      return around(`rust.response(${body.code})`, [body], (r, marker) => ({
        status: 200,
        headers: new Headers(),
        body: body.value(r, marker),
      }));
    }
    const shapes = {
      range: { start: 1, end: 2 },
      rangeFrom: { start: 1 },
      rangeTo: { end: 2 },
      rangeToInclusive: { end: 2 },
    };
    const [maker, value] = random.pick(Object.entries(lossy ? { ...shapes, rangeInclusive: shapes.range } : shapes));
    return around(`rust.${maker}(d.i32())`, [], () => value);
  }

  function wrapper(inner: () => Sample): Sample {
    const part = random.oneIn(4) && purpose !== "json" ? item(inner()) : inner();
    if (random.oneIn(5)) return around(`d.named(${name("Named")}, ${part.code})`, [part], part.value);
    if (random.oneIn(6)) return around(`${part.code}.array()`, [part], many(part));
    const methods = [
      ".optional()",
      ".nullable()",
      ".nullish()",
      ".refine(() => true)",
      '.describe("Some words\\nof prose")',
      '.brand("b")',
    ];
    const typed = purpose === "describing" ? [".readonly()", ".default(() => null as never)"] : [];
    return around(part.code + random.pick([...methods, ...typed]), [part], part.value);
  }

  /** Field options as source text, and whether they make the field a secret. */
  function options(named: boolean) {
    const chosen: string[] = [];
    const maybe = (count: number, option: string) => lossy && random.oneIn(count) && chosen.push(option);
    maybe(7, "skip: true");
    maybe(7, 'with: "Other text"');
    if (named) maybe(6, `rename: ${name(random.pick(["renamed", "re named"]))}`);
    const secret = maybe(5, purpose === "printing" && random.oneIn(3) ? 'mask: () => "masked"' : "sensitive: true");
    if (purpose === "printing") {
      maybe(8, `take: ${random.below(3)}`);
      maybe(8, `truncate: ${random.below(30)}`);
      maybe(8, `format: ${json(random.pick(["<{}>", "{:?}", "{:>12}|{0:#?}"]))}`);
    }
    return { code: chosen.length ? `{ ${chosen.join(", ")} }` : "", secret };
  }

  const hiding =
    (part: Sample, secret: unknown): Sample["value"] =>
    (r, marker) =>
      part.value(r, secret ? SECRET : marker);

  function item(part: Sample, named = false) {
    if (purpose === "printing" && random.oneIn(10))
      return around(`${part.code}.meta({ sensitive: true })`, [part], hiding(part, true));
    const { code, secret } = options(named);
    return code ? around(`d.field(${part.code}, ${code})`, [part], hiding(part, secret)) : part;
  }

  function fields(
    inner: () => Sample,
    least: number,
    form = random.pick(["list", "list", "object"]),
    keys = random.some(least, 4, KEYS),
  ) {
    const parts = keys.map((key) => {
      const part = inner();
      if (form !== "list") {
        const entry = item(part, true);
        return { ...entry, code: `[${json(key)}]: ${entry.code}` };
      }
      const { code, secret } = options(true);
      return around(`d.field(${json(key)}, ${part.code}${code && `, ${code}`})`, [part], hiding(part, secret));
    });
    const code = form === "list" ? codes(parts) : `{ ${parts.map((part) => part.code).join(", ")} }`;
    const value: Sample["value"] = (r, marker) =>
      Object.fromEntries(keys.map((key, index) => [key, parts[index]?.value(r, marker)]));
    return { ...around(code, parts, value), keys };
  }

  function struct(inner: () => Sample): Sample {
    const own = fields(inner, lossy ? 0 : 1);
    const chosen = lossy && random.oneIn(3) ? [`renameAll: ${json(random.pick(CASES))}`] : [];
    const simple = own.keys.find((key) => /^[a-z]\w+$/i.test(key));
    if (purpose === "printing" && simple && random.oneIn(2)) {
      chosen.push(
        random.pick([
          `debug: "[{${simple}}]"`,
          `display: "{${simple}:?}"`,
          `delegate: "${simple}"`,
          `formatByName: { ${simple}: "n{}" }`,
          'formatByType: { String: "t{}" }',
        ]),
      );
    }
    const maker = random.oneIn(5) && own.keys.length > 1 ? "d.object(" : `d.struct(${name("Struct")}, `;
    const code = `${maker}${own.code}${chosen.length ? `, { ${chosen.join(", ")} }` : ""})`;
    if (!random.oneIn(5) || own.keys.includes("__proto__")) return around(code, [own], own.value);
    if (random.oneIn(4)) {
      const more = fields(inner, 1, "list", random.some(1, 1, ["added", ...own.keys]));
      return around(`d.extend(${code}, ${more.code})`, [own, more], (r, marker) => ({
        ...(own.value(r, marker) as object),
        ...(more.value(r, marker) as object),
      }));
    }
    const ours = [`d.partial(${code})`, `d.pick(${code}, ${json(own.keys)})`, `d.omit(${code}, [], ${name("Rest")})`];
    const zods = [`${code}.partial()`, `${code}.extend({})`, `${code}.strict()`];
    const derived = random.pick(lossy ? [...ours, ...zods] : ours);
    return around(derived, [own], own.value, ours.includes(derived));
  }

  function plainObject(inner: () => Sample) {
    const part = item(inner(), true);
    return around(`z.object({ one: ${part.code} })`, [], (r, marker) => ({ one: part.value(r, marker) }), false);
  }

  function enumeration(inner: () => Sample) {
    const chosen = lossy && random.oneIn(3) ? [`renameAll: ${json(random.pick(CASES))}`] : [];
    const keys = random.some(1, 4, VARIANTS);
    const settings = () => (chosen.length ? `, { ${chosen.join(", ")} }` : "");
    if (random.oneIn(4)) return around(`d.enum(${name("Enum")}, ${json(keys)}${settings()})`, [], (r) => r.pick(keys));
    const tag = lossy && random.oneIn(3) ? "kind" : "type";
    if (tag !== "type") chosen.push(`tag: "${tag}"`);
    const form = purpose === "json" ? random.pick(["external", "external", "internal", "adjacent"]) : "external";
    if (form !== "external")
      chosen.push(form === "internal" ? 'json: { tag: "t" }' : 'json: { tag: "t", content: "c" }');
    const variants = keys.map((key, index) => {
      const extra =
        lossy && random.oneIn(5) ? `, ${random.pick(["{ skip: true }", `{ rename: ${name("Re named")} }`])}` : "";
      const shape = random.pick([
        ...(lossy || index > 0 ? ["unit"] : []),
        ...(form === "internal" ? [] : ["tuple"]),
        "struct",
      ]);
      if (shape === "unit")
        return around(`d.variant(${json(key)}${extra && `, []${extra}`})`, [], () => ({ [tag]: key }));
      if (shape === "struct") {
        const own = fields(inner, 1);
        return around(`d.variant(${json(key)}, ${own.code}${extra})`, [own], (r, marker) => ({
          [tag]: key,
          ...(own.value(r, marker) as object),
        }));
      }
      const items = random.list(1, 2, () => item(inner()));
      return around(`d.variant(${json(key)}, ${codes(items)}${extra})`, items, (r, marker) => ({
        [tag]: key,
        value: payload(items)(r, marker),
      }));
    });
    return around(`d.enum(${name("Enum")}, ${codes(variants)}${settings()})`, variants, (r, marker) =>
      r.pick(variants).value(r, marker),
    );
  }

  return any(depth);
}

const isPlanted = (item: unknown) => inspect(item, { depth: 20 }).includes(SECRET);

/** A copy of a value with one part, at any depth, replaced by something else. */
export function spoil(random: Random, value: unknown): unknown {
  if (typeof value === "object" && value !== null && !random.oneIn(4)) {
    if (value instanceof Map) return new Map([...value].map(([key, item]) => [key, spoil(random, item)]));
    if (value instanceof Set) return new Set([...value].map((item) => spoil(random, item)));
    const keys = Object.keys(value);
    const chosen = keys.length ? random.pick(keys) : undefined;
    const entries = Object.entries(value).map(
      ([key, item]) => [key, key === chosen ? spoil(random, item) : item] as const,
    );
    if (chosen !== undefined)
      return Array.isArray(value) ? entries.map(([, item]) => item) : Object.fromEntries(entries);
  }
  return random.pick([
    undefined,
    null,
    -1,
    0.5,
    2 ** 40,
    Number.NaN,
    3n,
    true,
    random.pick(HOSTILE),
    [],
    {},
    // One level down, the items of a list could be valid values of a place that is no secret.
    Array.isArray(value) && isPlanted(value) ? [{ value }] : [value],
    { value },
    Symbol("s"),
    () => 1,
  ]);
}
