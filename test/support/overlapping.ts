import type { Sample } from "./leaves.js";
import { caught } from "./plain.js";
import type { Random } from "./random.js";

// Random intersections, unions, xors and pipes whose parts all describe one input, so that they really overlap.

/** `data` keeps to schemas whose values are JSON as they stand. */
type Reach = "data" | "json";

interface Leaf {
  readonly input: unknown;
  readonly codes: readonly string[];
}

type Outline = Leaf | { readonly item: Outline } | { readonly fields: Record<string, Outline> };

const DATA: Leaf[] = [
  { input: "ab", codes: ["z.string()", "z.string().min(2)", "z.string().max(1)", 'z.literal("ab")'] },
  { input: 1, codes: ["z.int()", "z.number()", "d.u8()", "z.number().gt(5)"] },
  { input: true, codes: ["z.boolean()", "z.literal(true)"] },
];

const CONVERTED: Leaf[] = [
  { input: " a ", codes: ["z.string().trim()", "z.string().trim().toUpperCase()"] },
  { input: "7", codes: ["z.coerce.number()", "z.preprocess(Number, z.int())", "z.coerce.number().pipe(z.int())"] },
  { input: "x", codes: ["z.int().catch(0)", "z.string()"] },
  { input: "true", codes: ["z.stringbool()", "z.string()"] },
  { input: new Date(0), codes: ["z.date()"] },
  { input: 2n ** 60n, codes: ["d.u64()", "z.bigint()"] },
  { input: new Uint8Array([1]), codes: ["d.bytes()"] },
  { input: "On", codes: ['d.enum("E", ["On"], { renameAll: "lowercase" })'] },
];

const KEYS = ["a", "b", "c"];

export function randomOverlapping(random: Random, reach: Reach): Sample {
  const converts = reach === "json";
  const leaves = converts ? [...DATA, ...CONVERTED] : DATA;

  function outlineOf(depth: number): Outline {
    if (depth === 0 || random.oneIn(6)) return random.pick(leaves);
    if (random.oneIn(6)) return { item: outlineOf(depth - 1) };
    return { fields: Object.fromEntries(random.some(1, 3, KEYS).map((key) => [key, outlineOf(depth - 1)])) };
  }

  function schemaOf(outline: Outline, joins: number): string {
    if (random.oneIn(12)) return caught(schemaOf(outline, joins), inputOf(outline, random));
    if (joins > 0 && random.oneIn(2)) return joined(outline, joins);
    if (random.oneIn(12)) return "z.unknown()";
    if ("codes" in outline) return random.pick(outline.codes);
    if ("item" in outline) return `z.array(${schemaOf(outline.item, joins)})`;
    return objectOf(outline.fields, joins);
  }

  function joined(outline: Outline, joins: number): string {
    const same = () => schemaOf(outline, joins - 1);
    const members = () => random.some(2, 2, [same(), same(), schemaOf(outlineOf(1), 0)]).join(", ");
    const makers = [
      () => `z.intersection(${same()}, ${same()})`,
      () => `z.intersection(${same()}, ${same()})`,
      () => `z.union([${members()}])`,
      () => `z.xor([${members()}])`,
      () => `z.pipe(${same()}, ${same()})`,
    ];
    return random.pick(makers)();
  }

  function objectOf(fields: Record<string, Outline>, joins: number): string {
    const all = Object.entries(fields);
    const rest = () => schemaOf(random.pick(all)[1], 0);
    const entries = random.some(0, all.length, all).map(([key, outline]) => {
      const wrapper = random.pick(["", "", "", "", ".optional()", ".readonly()", ".refine(() => true)"]);
      return `${key}: ${schemaOf(outline, joins)}${wrapper}`;
    });
    if (random.oneIn(6)) entries.push(random.pick(["z: z.int().optional()", "z: z.int().default(3)"]));
    const shape = `{ ${entries.join(", ")} }`;
    const makers = [
      () => `z.object(${shape})`,
      () => `z.object(${shape})`,
      () => `z.strictObject(${shape})`,
      () => `z.looseObject(${shape})`,
      () => `z.object(${shape}).catchall(${rest()})`,
      () => `z.${random.pick(["record", "looseRecord"])}(z.string()${random.pick(["", ".regex(/[ab]/)"])}, ${rest()})`,
    ];
    const renamed = () => `d.struct("S", ${shape}, { renameAll: "UPPERCASE" })`;
    return random.pick(converts ? [...makers, renamed, renamed] : makers)();
  }

  function inputOf(outline: Outline, r: Random): unknown {
    if ("codes" in outline) return outline.input;
    if ("item" in outline) return r.list(0, 2, () => inputOf(outline.item, r));
    const entries = Object.entries(outline.fields).filter(() => !r.oneIn(8));
    return Object.fromEntries(entries.map(([key, field]) => [key, inputOf(field, r)]));
  }

  const outline = outlineOf(2);
  return { code: joined(outline, 2), value: (r) => inputOf(outline, r), exact: false };
}
