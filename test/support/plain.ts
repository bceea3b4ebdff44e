import { inspect } from "node:util";
import type * as z from "zod";
import type { Sample } from "./leaves.js";
import type { Random } from "./random.js";
import { build, randomSchema } from "./schemas.js";

// Random schemas of every kind of zod's own. A sample's values are likely inputs, and zod is the judge of each.

/** `json` keeps to what JSON can hold, `data` also to schemas whose values are JSON as they stand, and `mini` to zod/mini. */
export type Reach = "all" | "json" | "data" | "mini";

type Leaf = readonly [code: string, ...values: unknown[]];

const DATA: Leaf[] = [
  ["z.string()", "", "a", "12", "x\ny"],
  ["z.string().min(2).max(4)", "ab", "abcd", "a", "abcde"],
  ["z.string().regex(/^x_/)", "x_1", "y"],
  ['z.string().startsWith("a")', "ab", "b"],
  ["z.email()", "a@example.com", "a"],
  ["z.url()", "https://example.com/", "a"],
  ["z.uuid()", "67e55044-10b1-426f-9247-bb680e5fe0c8"],
  ["z.iso.datetime()", "2024-02-29T12:30:00Z", "2024"],
  ["z.iso.date()", "2024-02-29"],
  ["z.iso.time()", "12:30:00"],
  ["z.iso.duration()", "P1D"],
  ["z.ipv4()", "127.0.0.1"],
  ["z.base64()", "YQ=="],
  ['z.hash("md5")', "0".repeat(32)],
  ['z.stringFormat("myOwn-format", /^a+$/)', "aa", "b"],
  ['z.templateLiteral(["id-", z.int()])', "id-7", "id-"],
  ["z.number()", 0, 1.5, -3, 1e21],
  ["z.number().gt(0).lte(10)", 0.5, 10, 0, 11],
  ["z.int()", 0, -7, 1.5],
  ["z.int().min(1).max(9).multipleOf(3)", 3, 9, 4],
  ["z.int32()", 1, 2 ** 31],
  ["z.float32()", 0.5],
  ["z.boolean()", true, false],
  ["z.null()", null],
  ['z.literal("a")', "a"],
  ['z.literal("q\\"\\n")', 'q"\n'],
  ['z.literal([2, "b", true, null, -1.5])', 2, "b", true, null, -1.5],
  ['z.enum(["user", "admin", "Zed", "a b", "a", "ad"])', "user", "admin", "a"],
  ['z.enum(["one"])', "one"],
  ["z.enum({ Low: 1, High: 10, Mid: 2 } as const)", 1, 10],
  ["z.unknown()", 1, "a", null, { k: [1] }],
  ["z.any()", true, [null]],
  ["z.never()", 0],
];

const JSON_ONLY: Leaf[] = [
  ["z.bigint()", 0n, 2n ** 70n],
  ["z.int64()", -5n, 2n ** 60n],
  ["z.date()", new Date(0)],
  ["z.literal(7n)", 7n],
  ["z.stringbool()", "true", "no"],
  ["z.string().trim()", " a ", "b"],
  [
    "z.codec(z.iso.datetime(), z.date(), { decode: (text) => new Date(text), encode: (date) => date.toISOString() })",
    "2024-02-29T12:30:00.000Z",
  ],
  ['z.email().default("")', undefined, "a@example.com"],
  ["z.undefined()", undefined],
];

const OTHERS: Leaf[] = [
  ["z.void()", undefined],
  ["z.nan()", Number.NaN],
  ["z.symbol()", Symbol("s")],
  ["z.file()", new File([], "a")],
  ["z.instanceof(URL)", new URL("https://example.com")],
  ["z.custom(() => true)", 1],
  ["z.transform((value) => value)", 1],
  ["z.coerce.number()", "1"],
  ["z.literal([undefined, 1e21])", undefined],
  ["z.function()", () => 1],
];

const KEYS = [
  "id",
  "a",
  "ab",
  "b",
  "userId",
  "userName",
  "user_id",
  "Zed",
  "7",
  "10",
  "content-type",
  "",
  "é",
  "$ref",
  "length",
];
const SIMPLE_KEYS = ["a", "b", "c", "x_1"];

const PIPE_END = "z.any(/*end*/)";

const json = JSON.stringify;

export function randomPlain(random: Random, reach: Reach, depth = 3): Sample {
  const mini = reach === "mini";
  const everything = reach === "all" || mini;
  const leaves = [...DATA, ...(reach === "data" ? [] : JSON_ONLY), ...(everything ? OTHERS : [])].filter(
    ([code]) => !mini || !/\)\.\w/.test(code),
  );

  const made = (code: string, parts: Sample[], value: Sample["value"], exact = true): Sample => ({
    code,
    value,
    exact: exact && parts.every((part) => part.exact),
  });
  const codes = (parts: Sample[]) => `[${parts.map((part) => part.code).join(", ")}]`;
  const call = (name: string, part: Sample, ...more: string[]) =>
    mini
      ? `z.${name === "default" ? "_default" : name}(${[part.code, ...more]})`
      : `${part.code}.${name}(${more.join(", ")})`;

  function any(random: Random, depth: number): Sample {
    const inner = () => any(random.fork(), depth - 1);
    if (depth <= 0 || random.oneIn(8)) {
      if (!mini && reach !== "data" && random.oneIn(6))
        return randomSchema(random, everything ? "describing" : "json", 1);
      const [code, ...values] = random.pick(leaves);
      return made(code, [], (r) => r.pick(values));
    }
    const makers = [object, object, object, wrapper, wrapper, wrapper, list, tuple, record, union, tagged, both, pipe];
    return random.pick([...makers, recursive, ...(everything ? [odd] : []), ...(mini ? [] : [ours])])(random, inner);
  }

  function shape(random: Random, inner: () => Sample, keys = random.some(0, 3, KEYS)) {
    const parts = keys.map(inner);
    const entries = keys.map((key, index) => `${json(key)}: ${parts[index]?.code}`);
    const value: Sample["value"] = (r, marker) =>
      Object.fromEntries(
        keys.map((key, index) => [key, parts[index]?.value(r, marker)]).filter(([, item]) => item !== undefined),
      );
    return { ...made(entries.join(", "), parts, value), keys };
  }

  function object(random: Random, inner: () => Sample, keys?: string[]): Sample {
    const own = shape(random, inner, keys);
    const maker = random.pick(["object", "object", "strictObject", "looseObject"]);
    const extra =
      (part: Sample["value"]): Sample["value"] =>
      (r, marker) => ({
        ...(own.value(r, marker) as object),
        ...(r.oneIn(2) && { extra: part(r, marker) }),
      });
    const base = made(`z.${maker}({ ${own.code} })`, [own], maker === "strictObject" ? own.value : extra(() => 1));
    if (random.oneIn(6)) {
      const rest = inner();
      return made(call("catchall", base, rest.code), [base], extra(rest.value));
    }
    if (!random.oneIn(3)) return base;
    const name = random.pick(["partial", "partial", "required", "extend", "omit"]);
    const some: Sample["value"] = (r, marker) =>
      Object.fromEntries(Object.entries(base.value(r, marker) as object).filter(() => r.oneIn(2)));
    const code = call(name, base, ...(name === "extend" || name === "omit" ? ["{}"] : []));
    return made(code, [base], name === "partial" ? some : base.value);
  }

  function wrapper(random: Random, inner: () => Sample): Sample {
    const part = inner();
    const or =
      (...others: unknown[]): Sample["value"] =>
      (r, marker) =>
        r.oneIn(2) ? r.pick(others) : part.value(r, marker);
    const constant = json(part.value(random), (_, item) => (typeof item === "bigint" ? undefined : item));
    const choices = [
      made(call("optional", part), [part], or(undefined)),
      made(call("optional", part), [part], or(undefined)),
      made(call("nullable", part), [part], or(null)),
      made(call("nullish", part), [part], or(null, undefined)),
      made(call("exactOptional", part), [part], or(undefined)),
      made(call("nonoptional", part), [part], part.value),
      made(call("readonly", part), [part], part.value),
      made(`z.lazy(() => ${part.code})`, [part], part.value),
      made(`${part.code}.register(z.globalRegistry, { id: "N${random.below(1e9)}" })`, [part], part.value),
      made(`${part.code}.check(z.refine(() => true))`, [part], part.value),
    ];
    if (everything || /^z\.(string|int|number|boolean|enum)\(/.test(part.code))
      for (const name of everything ? ["default", "prefault", "catch"] : ["default", "prefault"])
        if (constant) choices.push(made(call(name, part, `${constant} as never`), [part], or(undefined)));
    if (!everything && random.oneIn(choices.length))
      return made(caught(part.code, part.value(random)), [part], or(undefined, "?"));
    return random.pick(choices);
  }

  function list(random: Random, inner: () => Sample): Sample {
    const item = inner();
    const items: Sample["value"] = (r, marker) => r.list(0, 3, () => item.value(r, marker));
    const kind = reach === "data" ? 0 : random.below(4);
    if (kind === 2) return made(`z.set(${item.code})`, [item], (r, marker) => new Set([item.value(r, marker)]));
    if (kind === 3)
      return made(`z.map(z.int(), ${item.code})`, [item], (r, marker) => new Map([[1, item.value(r, marker)]]));
    return made(
      `z.array(${item.code})${random.pick(["", "", ".check(z.minLength(1), z.maxLength(2))"])}`,
      [item],
      items,
    );
  }

  function tuple(random: Random, inner: () => Sample): Sample {
    const items = random.list(1, 2, inner);
    const rest = random.oneIn(3) ? [inner()] : [];
    return made(`z.tuple(${[codes(items), ...rest.map(({ code }) => code)]})`, [...items, ...rest], (r, marker) => {
      const values = [...items, ...rest].map((part) => part.value(r, marker));
      return values.slice(0, values.findLastIndex((item) => item !== undefined) + 1);
    });
  }

  function record(random: Random, inner: () => Sample): Sample {
    const item = inner();
    const [key, ...texts] = random.pick([
      ["z.string()", "a", "b"],
      ["z.string().check(z.regex(/^x_/))", "x_1", "x_2", "a"],
      ['z.enum(["a", "b"])', "a", "b"],
      ["z.int()", "1", "20"],
    ] as const);
    const maker = random.pick(["record", "record", "partialRecord", "looseRecord"]);
    // A key that a record does not take has no type, so as in a loose object it holds what JSON can.
    const isUntyped = (text: string) => reach === "json" && key.includes("regex") && text === "a";
    return made(`z.${maker}(${key}, ${item.code})`, [item], (r, marker) =>
      Object.fromEntries(
        texts.filter(() => !r.oneIn(4)).map((text) => [text, isUntyped(text) ? 1 : item.value(r, marker)]),
      ),
    );
  }

  function union(random: Random, inner: () => Sample): Sample {
    const members = random.list(1, 3, inner);
    return made(`z.${random.pick(["union", "union", "xor"])}(${codes(members)})`, members, (r, marker) =>
      r.pick(members).value(r, marker),
    );
  }

  function tagged(random: Random, inner: () => Sample): Sample {
    const members = random.list(2, 3, (index) => {
      const own = shape(random, inner, random.some(0, 2, SIMPLE_KEYS));
      const code = `z.${random.pick(["object", "strictObject"])}({ kind: z.literal("k${index}"), ${own.code} })`;
      return made(code, [own], (r, marker) => ({ kind: `k${index}`, ...(own.value(r, marker) as object) }));
    });
    return made(`z.discriminatedUnion("kind", ${codes(members)})`, members, (r, marker) =>
      r.pick(members).value(r, marker),
    );
  }

  function both(random: Random, inner: () => Sample): Sample {
    const keys = random.some(4, 4, SIMPLE_KEYS);
    const next = () => object(random, inner, keys.splice(0, 1));
    const side = () =>
      random.pick(
        [next, next, () => record(random, inner), () => union(random, next), () => both(random, inner)].slice(
          0,
          keys.length + 1,
        ),
      )();
    const sides = everything && random.oneIn(2) ? [inner(), inner()] : [next(), side()];
    return made(`z.intersection(${sides.map(({ code }) => code)})`, sides, (r, marker) => {
      const [left, right] = sides.map((part) => part.value(r, marker) as object);
      return { ...left, ...right };
    });
  }

  function pipe(random: Random, inner: () => Sample): Sample {
    const part = inner();
    const choices = [
      made("z.pipe(z.string().check(z.minLength(2)), z.string().check(z.maxLength(3)))", [], (r) =>
        r.pick(["a", "ab", "abcd"]),
      ),
      made(`z.pipe(${part.code}, ${PIPE_END})`, [part], part.value),
      made(`z.pipe(z.transform((value) => value), ${part.code})`, [part], part.value),
      made(`z.pipe(${part.code}, z.transform((value) => [value]))`, [part], part.value),
      made(`z.success(${part.code})`, [part], part.value),
    ];
    return random.pick(everything ? choices : choices.slice(0, 2));
  }

  function recursive(random: Random, inner: () => Sample): Sample {
    const part = inner();
    const fields = (self: string) => `z.object({ own: ${part.code}, get kids() { return z.array(${self}); } })`;
    const code = random.pick([
      `(() => { const Tree = ${fields("Tree")}; return Tree; })()`,
      `(() => { const Tree = z.object({ own: ${part.code}, kids: z.array(z.lazy(() /*: z.core.$ZodType*/ => Tree)) }); return Tree; })()`,
      ...(everything ? [] : [`(() => { const Made = () /*: z.ZodType*/ => ${fields("Made()")}; return Made(); })()`]),
    ]);
    const tree = (r: Random, marker: string | undefined, kids: unknown[]) => ({ own: part.value(r, marker), kids });
    return made(
      code,
      [part],
      (r, marker) =>
        tree(
          r,
          marker,
          r.list(0, 2, () => tree(r, marker, [])),
        ),
      code.endsWith(`${fields("Tree")}; return Tree; })()`),
    );
  }

  function odd(random: Random, inner: () => Sample): Sample {
    const [items, output] = [random.list(0, 2, inner), inner()];
    if (random.oneIn(3)) return made(`z.promise(${output.code})`, [output], output.value);
    return made(`z.function({ input: ${codes(items)}, output: ${output.code} })`, [...items, output], () => () => 1);
  }

  /** One of our containers around zod's schemas. */
  function ours(random: Random, inner: () => Sample): Sample {
    const part = inner();
    const name = json(`S${random.below(1e6)}`);
    const held: Sample["value"] = (r, marker) => ({ b: part.value(r, marker), a: 1 });
    const choices = [
      made(`d.struct(${name}, { b: ${part.code}, a: d.u8() })`, [part], held),
      made(`d.object([d.field("b", ${part.code}), d.field("a", d.int())])`, [part], held),
      made(`d.array(${part.code})`, [part], (r, marker) => [part.value(r, marker)]),
      made(`d.named(${name}, ${part.code})`, [], part.value),
      made(`rust.box(${part.code})`, [part], part.value),
      made(`d.union([${part.code}, d.bool()])`, [part], part.value),
      made(`d.option(${part.code})`, [part], part.value),
      made(`d.tuple([${part.code}])`, [part], (r, marker) => [part.value(r, marker)]),
      made(`d.enum(${name}, [d.variant("A"), d.variant("B", { b: ${part.code} })])`, [part], (r, marker) => ({
        type: "B",
        b: part.value(r, marker),
      })),
      made(
        `z.object({ b: d.field(${part.code}, { rename: "B" }), a: d.field(z.int(), { skip: true }) })`,
        [part],
        held,
      ),
      made(`d.struct(${name}, { b: ${part.code}, a: d.u8() }, { renameAll: "UPPERCASE" }).strict()`, [part], held),
    ];
    return random.pick(reach === "data" ? choices.slice(0, 6) : choices);
  }

  return any(random, depth);
}

/** A sample's source with the annotations that only the compiler is to see. */
export function typed({ code }: Pick<Sample, "code">): string {
  return code.replace(/ \/\*(:.*?)\*\//g, "$1");
}

/** zod's types keep a schema with no values from leading into `z.any()`, but not into a custom one that reads the same. */
export function typedToDescribe(sample: Pick<Sample, "code">): string {
  return typed(sample).replaceAll(PIPE_END, "z.custom<never>()");
}

/** A schema with a `catch`, which gives what it makes of an input. An input that it refuses is given as it is. */
export function caught(code: string, input: unknown): string {
  const result = parse(build({ code }), input);
  if (!result.success && (input === undefined || "threw" in result)) return code;
  const source = sourceOf(result.success ? result.data : input);
  return source === undefined ? code : `${code}.catch(${source} as never)`;
}

/** The schema that says whether a fallback is valid. */
export function withoutCatches(code: string) {
  return build({ code: code.replaceAll(".catch(", ".apply((schema) => schema, ") });
}

/** Nothing for a value of a class that has no literal here. */
function sourceOf(value: unknown): string | undefined {
  if (typeof value === "string") return json(value);
  if (typeof value !== "object" || value === null) return inspect(value);
  if (value instanceof Date) return `new Date(${value.getTime()})`;
  const kind = [Array, Set, Map, Uint8Array].find((Kind) => value instanceof Kind);
  if (!kind && Object.getPrototypeOf(value) !== Object.prototype) return undefined;
  const items = (kind ? [...(value as unknown[])] : Object.values(value)).map(sourceOf);
  if (items.includes(undefined)) return undefined;
  if (kind) return kind === Array ? `[${items}]` : `new ${kind.name}([${items}] as never)`;
  return `{ ${Object.keys(value).map((key, index) => `[${json(key)}]: ${items[index]}`)} }`;
}

/** zod throws where the sides of an intersection give different values. */
export function parse(schema: z.ZodType, input: unknown) {
  try {
    return schema.safeParse(input);
  } catch {
    return { success: false, data: undefined, threw: true };
  }
}
