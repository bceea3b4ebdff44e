import { inspect } from "node:util";
import * as d from "describer";
import { wire } from "describer/json";
import * as z from "zod";
import { CAUGHT, catches } from "./judge.js";
import { parse } from "./plain.js";
import type { Random } from "./random.js";

// Random schemas as people write them, and the edits that they make to them. A schema is a tree, so that either side
// of an edit can make inputs that hold only the keys that it declares.

export interface Node {
  kind:
    | "leaf"
    | "object"
    | "array"
    | "set"
    | "tuple"
    | "record"
    | "union"
    | "xor"
    | "tagged"
    | "both"
    | "tree"
    | "twice";
  /** A leaf's code, an object's maker or a record's key. */
  base: string;
  parts: { key: string; node: Node }[];
  /** The methods of its own kind, and then those that any schema has. */
  checks: string[];
  wrappers: string[];
}

const PATTERNS = [
  "/^[a-z]+$/",
  "/^[a-z0-9_-]+$/",
  "/^[a-z]+$/i",
  "/^\\d+$/",
  "/^\\d{2,3}$/",
  "/\\d/",
  "/^a|b$/",
  "/^\\S*$/",
  "/^(?=.*[A-Z])(?!.* ).{2,}$/",
  "/^\\p{L}+$/u",
  "/^(a|b)\\1$/",
  "/\\ba\\b/",
  "/^.$/",
];

const TEXT_CHECKS = [
  ...["trim()", "trim()", "trim()", "toLowerCase()", "toLowerCase()", "toUpperCase()", "normalize()", "slugify()"],
  ...["min(1)", "min(2)", "max(2)", "max(3)", "max(40)", "length(2)", "lowercase()"],
  ...['startsWith("a")', 'endsWith("b")', 'includes("@")', 'includes("b", { position: 1 })'],
  ...PATTERNS.map((pattern) => `regex(${pattern})`),
];
const NUMBER_CHECKS = ["int()", "min(0)", "min(1)", "positive()", "max(5)", "max(100)", "lt(10)", "multipleOf(2)"];
const LIST_CHECKS = ["min(1)", "min(2)", "max(1)", "max(2)"];

/** Leaves that are easily written for each other, and the checks that they all have. */
const FAMILIES: [bases: string[], checks: string[]][] = [
  [["z.string()", "z.string()", "z.string()", "z.coerce.string()"], TEXT_CHECKS],
  [["z.string()"], TEXT_CHECKS],
  [
    [
      "z.string()",
      "z.email()",
      "z.url()",
      "z.httpUrl()",
      "z.url({ normalize: true })",
      "z.uuid()",
      "z.guid()",
      "z.ipv6()",
    ],
    ["trim()", "toLowerCase()", "min(1)", "max(12)", "max(40)", 'startsWith("h")'],
  ],
  [
    [
      "z.iso.date()",
      "z.iso.datetime()",
      "z.iso.datetime({ offset: true })",
      "z.coerce.date()",
      "z.date()",
      "z.base64()",
    ],
    [],
  ],
  [["z.number()", "z.number()", "z.int()", "z.coerce.number()", "z.coerce.number()"], NUMBER_CHECKS],
  [
    ["z.bigint()", "z.coerce.bigint()"],
    ["min(0n)", "max(5n)"],
  ],
  [
    ["z.date()", "z.coerce.date()"],
    ["min(new Date(0))", "max(new Date(1e12))"],
  ],
  [
    [
      ...["z.boolean()", "z.coerce.boolean()", "z.stringbool()", 'z.stringbool({ case: "sensitive" })'],
      ...['z.stringbool({ truthy: ["true", "a"], falsy: ["false"] })', 'z.enum(["true", "false"])', "z.literal(true)"],
    ],
    [],
  ],
  [
    [
      'z.enum(["a", "b"])',
      'z.enum(["a", "ab", "A"])',
      `z.enum(["a", "${CAUGHT}"])`,
      'z.literal("a")',
      'z.literal(["1", 1])',
    ],
    [],
  ],
  [["z.file()"], ["min(1)", "min(5)", "max(5)", "max(9)", 'mime(["a/a"])', 'mime(["a/a", "a/b"])']],
  [["z.unknown()", "z.null()", "z.undefined()", 'z.templateLiteral(["a", z.int()])'], []],
];

const file = (size: number, type: string) => new File(["x".repeat(size)], "a", { type });

const TEXTS = [
  ...[
    "",
    " ",
    "a",
    "b",
    "A",
    "ab",
    "AB",
    "aa",
    "aB",
    " a",
    "a ",
    " ab ",
    "a b",
    "abc",
    "abcd",
    "a-b",
    "a1",
    "a@b",
    CAUGHT,
  ],
  ...[
    "0",
    "1",
    "2",
    "12",
    " 12",
    "123",
    "-1",
    "0.5",
    "101",
    "1e2",
    "true",
    "TRUE",
    "false",
    "yes",
    "ß",
    "İ",
    "é",
    "e\u0301",
    "😀",
    "\n",
  ],
  ...["a@b.co", " A@B.CO ", "https://a.com", " https://a.com/x ", "HTTP://A.com", "a:b", "::1", "YQ==", "a".repeat(41)],
  ...["2024-02-29", "2024-02-29T12:30:00Z", "2024-02-29T12:30:00+01:00", "67e55044-10b1-426f-9247-bb680e5fe0c8"],
];
const SCALARS = [
  ...[...TEXTS, 0, 1, 2, 4, 5, 6, -1, 0.5, 10, 100, 101, true, false, null, undefined, 0n, 6n, -1n],
  ...[
    new Date(0),
    new Date(-1),
    new Date(2e12),
    file(0, ""),
    file(3, "a/a"),
    file(5, "a/b"),
    file(7, "a/a"),
    file(10, "a/a"),
    [],
    {},
  ],
];

const CONSTANTS = ['"a"', '"ab"', '" A "', '""', "1", "6", "true"];
const KEYS = ["a", "b", "c"];
const RECORD_KEYS = [
  "z.string()",
  "z.string().min(2)",
  "z.string().toLowerCase()",
  "z.string().regex(/^[ab]$/)",
  "z.int()",
  "z.coerce.number()",
  "z.number().pipe(z.int())",
  "z.string().regex(/^\\d{1,2}$/)",
];

const hashOf = (salt: number, value: unknown) =>
  [...inspect(value, { depth: 9, sorted: true }).replace(/lastModified: \d+/g, "")].reduce(
    (hash, char) => (hash * 31 + char.charCodeAt(0)) % 1_000_003,
    salt,
  );

/** The user's functions. Each passes most values, and minds every detail of what it is handed. */
const FUNCTIONS = {
  test: (salt: number) => (value: unknown) => hashOf(salt, value) % 5 !== 0,
  change: (salt: number) => (value: unknown, context: z.core.$RefinementCtx) => {
    if (hashOf(salt, value) % 7 === 0) context.issues.push({ code: "custom", input: value });
    return typeof value === "number" ? value + 1 : value;
  },
  recursive: (make: (self: z.ZodType) => z.ZodType) => {
    const schema: z.ZodType = make(z.lazy(() => schema));
    return schema;
  },
  caught: () => {
    catches.count++;
    return CAUGHT;
  },
};

export function schemaOf(code: string): z.ZodType {
  return new Function("d", "z", "wire", "fn", `return ${code}`)(d, z, wire, FUNCTIONS);
}

/** Nothing if the code makes no schema, as when it gives `wire` what JSON cannot hold. */
export function schemaIfAny(code: string) {
  try {
    return schemaOf(code);
  } catch (error) {
    if (error instanceof TypeError) return undefined;
    throw error;
  }
}

/** Whether one function has taken the place of another, which no contract sees since it does not compare their bodies. */
export function swapsFunctions(before: string, after: string) {
  const [old = [], now = []] = [before, after].map((code): string[] => code.match(/fn\.(test|change)\(\d+\)/g) ?? []);
  const kept = (own: string[], other: string[]) => own.filter((each) => other.includes(each));
  return kept(old, now).length < Math.min(old.length, now.length) || `${kept(old, now)}` !== `${kept(now, old)}`;
}

/** With `functions`, a schema may hold refinements and transforms. */
export function randomNode(random: Random, functions: boolean, depth = 2): Node {
  const node = depth === 0 || random.oneIn(4) ? leaf(random) : holder(random, functions, depth);
  node.wrappers = random.list(0, random.oneIn(3) ? 3 : 1, () => wrapper(random, functions));
  return node;
}

function leaf(random: Random): Node {
  const [bases, checks] = random.pick(FAMILIES);
  const some = random.list(0, Math.min(checks.length, random.oneIn(3) ? 3 : 1), () => random.pick(checks));
  return { kind: "leaf", base: random.pick(bases), parts: [], checks: some, wrappers: [] };
}

function object(random: Random, functions: boolean, depth: number): Node {
  const parts = random.some(1, 2, KEYS).map((key) => ({ key, node: randomNode(random, functions, depth - 1) }));
  const base = random.pick(["object", "object", "object", "strictObject", "looseObject"]);
  return { kind: "object", base, parts, checks: [], wrappers: [] };
}

function holder(random: Random, functions: boolean, depth: number): Node {
  const kind = random.pick([
    "object",
    "object",
    "object",
    "union",
    "union",
    "union",
    "array",
    "tagged",
    "both",
    "tuple",
    "record",
    "set",
    "xor",
    "tree",
    "twice",
  ] as const);
  if (kind === "object") return object(random, functions, depth);
  const ofObjects = kind === "tagged" || kind === "both" || ((kind === "union" || kind === "xor") && !random.oneIn(3));
  const count = ["union", "xor", "tagged", "both", "tuple"].includes(kind) ? 2 : 1;
  const parts = random.list(count, kind === "union" ? 3 : count, (index) => ({
    key: `k${index}`,
    node:
      ofObjects && !(kind === "both" && random.oneIn(5))
        ? object(random, functions, depth)
        : randomNode(random, functions, depth - 1),
  }));
  const checks = (kind === "array" || kind === "set") && random.oneIn(3) ? [random.pick(LIST_CHECKS)] : [];
  return { kind, base: random.pick(RECORD_KEYS), parts, checks, wrappers: [] };
}

function wrapper(random: Random, functions: boolean): string {
  const salt = random.below(1000);
  if (functions && random.oneIn(3))
    return random.pick([
      `$.refine(fn.test(${salt}))`,
      `$.refine(fn.test(${salt}))`,
      `$.transform(fn.change(${salt}))`,
      `z.preprocess(fn.change(${salt}), $)`,
    ]);
  return random.pick([
    ...["$.optional()", "$.optional()", "$.nullable()", "$.nullish()", "$.nonoptional()", "$.exactOptional()"],
    ...[
      `$.default(${random.pick(CONSTANTS)})`,
      `$.default(${random.pick(CONSTANTS)})`,
      `$.prefault(${random.pick(CONSTANTS)})`,
    ],
    ...[
      "$.catch(fn.caught)",
      "$.catch(fn.caught)",
      `$.pipe(${codeOf(leaf(random))})`,
      "z.string().pipe($)",
      "z.string().trim().pipe($)",
    ],
    ...(random.oneIn(3) ? [`$.pipe(${codeOf(object(random, false, 1))})`] : []),
  ]);
}

export function codeOf(node: Node): string {
  const own = [bareCode(node), ...node.checks].join(".");
  return node.wrappers.reduce((inner, outer) => outer.replace("$", () => inner), own);
}

function bareCode({ kind, base, parts }: Node): string {
  const codes = parts.map(({ node }) => codeOf(node));
  switch (kind) {
    case "leaf":
      return base;
    case "object":
      return `z.${base}({ ${parts.map(({ key }, index) => `${key}: ${codes[index]}`).join(", ")} })`;
    case "array":
    case "set":
      return `z.${kind}(${codes[0]})`;
    case "record":
      return `z.record(${base}, ${codes[0]})`;
    case "both":
      return `z.intersection(${codes.join(", ")})`;
    case "tagged": {
      const members = parts.map(({ key, node }) => `${bareCode(node)}.extend({ kind: z.literal("${key}") })`);
      return `z.discriminatedUnion("kind", [${members.join(", ")}])`;
    }
    case "tree":
      return `((own) => { const Tree = z.object({ own, get kids() { return z.array(Tree); } }); return Tree; })(${codes[0]})`;
    case "twice":
      return `((shared) => z.object({ a: shared, b: shared.optional() }))(${codes[0]})`;
    default:
      return `z.${kind}([${codes.join(", ")}])`;
  }
}

const schemas = new Map<string, z.ZodType>();

function isValid(code: string, value: unknown) {
  if (!schemas.has(code)) schemas.clear();
  schemas.set(code, schemas.get(code) ?? schemaOf(code));
  return parse(schemas.get(code) as z.ZodType, value).success;
}

const fitting = new Map<string, unknown[]>();

/** The keys that the loose members of a union declare. */
function looseKeysIn({ kind, base, parts }: Node): string[] {
  if (kind === "object") return base === "looseObject" ? parts.map(({ key }) => key) : [];
  return ["union", "xor", "tagged", "both"].includes(kind) ? parts.flatMap(({ node }) => looseKeysIn(node)) : [];
}

/**
 * An input with only declared keys, but that a loose object may have one more which is not `reserved` by a member of its
 * union. Its scalars are mostly ones that their own schema takes.
 */
export function inputOf(random: Random, node: Node, reserved: string[] = []): unknown {
  if (node.kind === "leaf") {
    const code = codeOf(node);
    if (fitting.size > 5000) fitting.clear();
    if (!fitting.has(code))
      fitting.set(
        code,
        SCALARS.filter((value) => isValid(code, value)),
      );
    const values = fitting.get(code) ?? [];
    return random.pick(values.length === 0 || random.oneIn(8) ? SCALARS : values);
  }
  if (random.oneIn(12)) return random.pick([undefined, null, "a", 1]);
  const of = (part: { node: Node }) => inputOf(random, part.node);
  const [first] = node.parts as [Node["parts"][number]];
  switch (node.kind) {
    case "object": {
      const entries = node.parts.filter(() => !random.oneIn(5)).map((part) => [part.key, of(part)]);
      const free = [...KEYS, "x"].filter((key) => !reserved.includes(key));
      const extra = node.base === "looseObject" && random.oneIn(2) ? { [random.pick(free)]: random.pick(SCALARS) } : {};
      return { ...extra, ...Object.fromEntries(entries) };
    }
    case "array":
      return random.list(0, 3, () => of(first));
    case "set":
      return new Set(random.list(0, 3, () => of(first)));
    case "tuple":
      return node.parts.slice(0, random.oneIn(4) ? -1 : undefined).map(of);
    case "record":
      return Object.fromEntries(random.some(0, 2, ["a", "A", "ab", "1", "01"]).map((key) => [key, of(first)]));
    case "both": {
      const sides = node.parts.map((part) => inputOf(random, part.node, reserved));
      const merged = Object.assign({}, ...sides.filter((side) => typeof side === "object"));
      // What is written over in a union's value may send it to a member that does not declare its keys.
      const isIntact = Object.entries(Object(sides[0])).every(([key, part]) => merged[key] === part);
      return isIntact || first.node.kind === "object" ? merged : undefined;
    }
    case "twice":
      return { a: of(first), ...(random.oneIn(2) && { b: of(first) }) };
    case "tree":
      return { own: of(first), kids: random.list(0, 1, () => ({ own: of(first), kids: [] })) };
    default: {
      const part = random.pick(node.parts);
      const value = inputOf(random, part.node, [...reserved, ...looseKeysIn(node)]);
      // An object that its own member refuses may go to one that does not declare its keys.
      if (node.kind !== "tagged")
        return typeof value !== "object" || isValid(codeOf(part.node), value) ? value : undefined;
      return { ...(typeof value === "object" && value), kind: part.key };
    }
  }
}

function nodesIn(node: Node): Node[] {
  return [node, ...node.parts.flatMap((part) => nodesIn(part.node))];
}

/** A copy with one edit. Only with `functions` does the edit bring in a function. */
export function editedNode(random: Random, root: Node, functions: boolean): Node {
  const copy = structuredClone(root);
  const node = random.pick(nodesIn(copy));
  const edits = [() => editList(random, node.wrappers, () => wrapper(random, functions))];
  if (node.kind === "leaf") {
    const [bases, checks] = random.pick(
      FAMILIES.filter(([all, some]) => all.includes(node.base) && node.checks.every((check) => some.includes(check))),
    );
    edits.push(() => Object.assign(node, random.oneIn(4) ? leaf(random) : { base: random.pick(bases) }));
    if (checks.length > 0) edits.push(...Array(3).fill(() => editList(random, node.checks, () => random.pick(checks))));
  }
  if (node.kind === "object") {
    const key = KEYS.find((each) => !node.parts.some((part) => part.key === each)) ?? "d";
    edits.push(() => editList(random, node.parts, () => ({ key, node: randomNode(random, functions, 0) })));
    edits.push(() => Object.assign(node, { base: random.pick(["object", "strictObject", "looseObject"]) }));
  }
  if (["union", "xor", "tagged", "tuple"].includes(node.kind)) {
    const member = () =>
      node.kind === "tagged" || random.oneIn(2) ? object(random, functions, 1) : randomNode(random, functions, 0);
    edits.push(
      ...Array(2).fill(() => editList(random, node.parts, () => ({ key: `k${random.below(1e6)}`, node: member() }), 1)),
    );
  }
  if (node.kind === "array" || node.kind === "set")
    edits.push(() => editList(random, node.checks, () => random.pick(LIST_CHECKS)));
  if (node.kind === "record") edits.push(() => Object.assign(node, { base: random.pick(RECORD_KEYS) }));
  random.pick(edits)();
  return copy;
}

/** Adds, removes, replaces or moves an item. */
function editList<Item>(random: Random, items: Item[], make: () => Item, least = 0) {
  const action = items.length <= least ? "add" : random.pick(["add", "remove", "remove", "replace", "move"]);
  const [taken] = action === "add" ? [] : items.splice(random.below(items.length), 1);
  if (action !== "remove")
    items.splice(random.below(items.length + 1), 0, action === "move" ? (taken as Item) : make());
}
