import type { Random } from "./random.js";

// Random graphs of schemas that recurse through getters, with no annotation. Keys and leaves are few, and some types
// are copies of others with their links led elsewhere, so that many read alike, or do so only down to some depth.

type Wrap = (inner: string) => string;

const LEAVES = [
  "z.string()",
  "z.string()",
  "z.int()",
  "z.number()",
  "z.json()",
  "z.stringbool()",
  'z.enum(["b", "a"])',
];
const KEYS = ["a", "b", "next", "x y"];

const call =
  (name: string): Wrap =>
  (inner) =>
    `${name}(${inner})`;

const method =
  (code: string): Wrap =>
  (inner) =>
    inner + code;

// A link is a holder, a wrapper and a method, any of which may be left out. In another order, or inside a getter with
// one of `OUTSIDE`, zod would often ask for a value type that is still being inferred.

const HOLDERS: Wrap[] = [
  ...["z.array", "z.array", "z.set"].map(call),
  (inner) => `z.lazy(() => ${inner})`,
  (inner) => `z.lazy(() => ${inner})`,
  (inner) => `z.record(z.string(), ${inner})`,
  (inner) => `z.record(z.string(), ${inner})`,
  (inner) => `z.map(z.string(), ${inner})`,
  (inner) => `z.tuple([${inner}, z.int()])`,
  (inner) => `z.tuple([z.int()], ${inner})`,
  (inner) => `z.union([z.string(), ${inner}])`,
  (inner) => `z.union([${inner}])`,
  (inner) => `z.object({ in: ${inner} })`,
];

const OUR_HOLDERS: Wrap[] = [
  ...["d.array", "d.set", "rust.box", "rust.mutex", "rust.vecDeque"].map(call),
  (inner) => `d.record(d.string(), ${inner})`,
  (inner) => `d.union([d.u8(), ${inner}])`,
  (inner) => `d.tuple([${inner}])`,
  (inner) => `d.tupleStruct("Wrapped", [${inner}])`,
  (inner) => `d.named("Short", ${inner})`,
];

const FIELDS = ["sensitive: true", "skip: true", 'with: "Other"'].map(
  (option): Wrap =>
    (inner) =>
      `d.field(${inner}, { ${option} })`,
);

const WRAPPERS: Wrap[] = [
  ...["z.optional", "z.optional", "z.nullable", "z.readonly", "z.nonoptional", "z.promise", "z.success"].map(call),
  (inner) => `z.intersection(${inner}, z.object({}))`,
  (inner) => `z.pipe(${inner}, z.any())`,
];

const OUR_WRAPPERS: Wrap[] = [
  ...["d.option", "d.option", "d.secret"].map(call),
  (inner) => `d.result(${inner}, d.string())`,
  (inner) => `z.preprocess((value) => value, ${inner})`,
  (inner) => `z.array(${inner}).default([])`,
];

const METHODS = [
  ".optional()",
  ".nullable()",
  ".nullish()",
  ".array()",
  '.describe("Words")',
  ".refine(() => true)",
].map(method);

const OUTSIDE: Wrap[] = [
  (inner) => `z.function({ input: [${inner}], output: z.int() })`,
  (inner) => `z.prefault(${inner}, () => null as never)`,
  (inner) => `z.pipe(z.any(), ${inner})`,
];

const ZOD_TYPES: Wrap[] = [
  ...["z.object", "z.object", "z.object", "z.strictObject", "z.looseObject"].map(call),
  (shape) => `z.union([z.null(), z.object(${shape})])`,
  (shape) => `z.intersection(z.object({ id: z.int() }), z.object(${shape}))`,
  (shape) => `z.record(z.string(), z.object(${shape}))`,
  (shape) => `z.array(z.object(${shape}))`,
];

const OUR_TYPES: Wrap[] = [
  (shape) => `d.struct("Link", ${shape})`,
  (shape) => `d.struct("Other", ${shape}, { renameAll: "UPPERCASE" })`,
  call("d.object"),
  (shape) => `d.enum("Expr", [d.variant("Leaf"), d.variant("Branch", ${shape})])`,
];

/** The source of a schema that leads into such a graph. TypeScript 5.9 infers no `nested` calls in a getter. */
export function randomGraph(random: Random, { mini = false, nested = true } = {}): { code: string } {
  const holders = mini ? HOLDERS : [...HOLDERS, ...OUR_HOLDERS, ...(nested ? FIELDS : [])];
  const wrappers = mini ? WRAPPERS : [...WRAPPERS, ...OUR_WRAPPERS];
  const types = mini || random.oneIn(2) ? ZOD_TYPES : [...ZOD_TYPES, ...OUR_TYPES, ...OUR_TYPES];
  const count = 1 + random.below(4);
  const maybe = (from: Wrap[]) => (from.length > 0 && random.oneIn(2) ? [random.pick(from)] : []);
  const anyPath = (inner: Wrap[]) => [
    ...maybe(inner),
    ...maybe([...holders, ...wrappers]),
    ...maybe(mini ? [] : METHODS),
  ];
  const link = (path: Wrap[]) => path.reduce((code, wrap) => wrap(code), `G${random.below(count)}`);

  /** A function that writes the same type each time, but for where its links lead. */
  function template() {
    const type = random.pick(types);
    const fields = random.some(1, 3, KEYS).map((key, index) => {
      const [leaf, path] = [random.pick(LEAVES), anyPath(nested ? holders : [])];
      if (index > 0 && random.oneIn(2)) return () => `"${key}": ${leaf}`;
      return () => `get "${key}"() { return ${link(path)}; }`;
    });
    return () => type(`{ ${fields.map((field) => field())} }`);
  }

  const templates = random.list(1, count, template);
  const graph = random.list(count, count, (index) => `const G${index} = ${random.pick(templates)()};`);
  const entry = () => link([...anyPath([...holders, ...wrappers]), ...maybe([...holders, ...wrappers, ...OUTSIDE])]);
  const root = random.oneIn(2)
    ? entry()
    : `z.object({ ${random.some(1, 3, KEYS).map((key) => `"${key}": ${entry()}`)} })`;
  return { code: `(() => { ${graph.join(" ")} return ${root}; })()` };
}
