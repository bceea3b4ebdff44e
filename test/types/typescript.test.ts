import * as d from "describer";
import { toJson, wire } from "describer/json";
import { expect, test } from "vitest";
import * as z from "zod";
import { reachable } from "../../src/model/walk.js";
import { COMPILERS, compile, IMPORTS, project } from "../support/compilers.js";
import { MCP_SCHEMAS } from "../support/mcp.js";
import { parse, randomPlain, typed, typedToDescribe, withoutCatches } from "../support/plain.js";
import { Random, runs, seeded } from "../support/random.js";
import { build, randomSchema } from "../support/schemas.js";

// The compiler is the judge of the TypeScript style.

const ts = { style: "typescript" } as const;
const SIDES = ["input", "output"] as const;
const BOTH_WAYS =
  'declare function both<A, B>(verdict: [A] extends [B] ? ([B] extends [A] ? true : ["narrower", A, B]) : ["wider", A, B]): void;';

/** A namespace in which `Root` is the schema's type. */
function namespace(name: string, schema: z.ZodType, options: d.DescribeOptions, random: Random) {
  const all = {
    ...ts,
    docs: random.oneIn(2),
    constraints: random.oneIn(2),
    width: random.pick([0, 30, 80, Infinity]),
    ...options,
  };
  const text = random.oneIn(2) ? d.describe(schema, all) : d.definitions([schema], all);
  const root = /^export type (\S+)/m.exec(text)?.[1];
  return `namespace ${name} {\n${root ? `${text}\nexport type Root = ${root};` : `export type Root =\n${text};`}\n}`;
}

/** The schemas whose text is not meant to be zod's type. */
const ERASED = new RegExp(
  [
    // The run time cannot know these types, or the text leaves something out on purpose.
    /opaque|extensions|custom|transform|brand|skip: true/,
    // zod's type for an empty object refuses the keys of another side, which its parse takes.
    /intersection.*(\{ *\}|\[\])[,)]/,
    // zod's type is wider than its values: `any` swallows the other side, and `readonly` rebuilds the type.
    /intersection.*(any\(|readonly)|tuple.*(ptional|option|nullish|efault).*readonly/,
    // No value fits zod's type for these.
    /catchall\((rust\.box\(|d\.named\("\w+", )*z\.never|(unknown|coerce).*readonly/,
    // The text is narrower, and right: a prefault replaces `undefined`, and a bigint key is digits.
    /(ptional|option|nullish|undefined|void).*prefault|intersection.*(record|Map)\(d\.[iu](64|128)/,
  ]
    .map(({ source }) => source)
    .join("|"),
  "s",
);

/** zod's type lets a key be missing whose schema is an intersection of optional ones, but its parse does not. */
function joinsOptionals(schema: z.ZodType) {
  return reachable(schema).schemas.some((part) => {
    const { def } = (part as z.core.$ZodTypes)._zod;
    return def.type === "intersection" && def.left._zod.optin !== undefined && def.right._zod.optin !== undefined;
  });
}

function plainTypes(seed: number) {
  const random = new Random(seed);
  const sample = seed % 3 === 0 ? randomSchema(random, "describing") : randomPlain(random, "all");
  const schema = build(sample);
  // zod's types do not let a schema with no values lead into `z.any()`.
  const mayNotCompile = /pipe.*(never|intersection|brand).*end/s.test(sample.code);
  const differs = ERASED.test(sample.code) || mayNotCompile || sample.code.includes("/*:") || joinsOptionals(schema);
  const checks = SIDES.flatMap((io) => [
    namespace(`${io}${seed}`, schema, { io }, random),
    differs ? "" : `both<${io}${seed}.Root, z.${io}<typeof s${seed}>>(true);`,
  ]);
  return `const s${seed} = ${(mayNotCompile ? typedToDescribe : typed)(sample)};\n${checks.join("\n")}`;
}

function jsonTypes(seed: number) {
  const random = new Random(seed);
  const sample = seed % 2 === 0 ? randomSchema(random, "json") : randomPlain(random, "json");
  if (/Made|skip: true/.test(sample.code)) return "";
  const schema = build(sample);
  const { success, data } = parse(schema, sample.value(random));
  if (!success) return "";
  // Only a cast gets a fallback of another type past the compiler.
  if (sample.code.includes(".catch(") && !parse(withoutCatches(sample.code), data).success) return "";
  try {
    // An object may have other keys, which the compiler lets pass only if they are not in a fresh literal.
    const value = `const v${seed} = [${toJson(schema, data)}] as const;`;
    const type = sample.code.includes("intersection") ? `Open<wire${seed}.Root>` : `wire${seed}.Root`;
    const text = `${namespace(`wire${seed}`, wire(schema), {}, random)}\n${value}\nconst w${seed}: ${type} = thawed(v${seed})[0];`;
    // To the compiler an object with no such key has the `constructor` that it inherits.
    return text.includes("constructor?:") ? text.replaceAll("constructor", "builder") : text;
  } catch (error) {
    if (error instanceof z.ZodError) return "";
    throw error;
  }
}

const THAWED =
  "type Thawed<T> = { -readonly [K in keyof T]: Thawed<T[K]> }; declare function thawed<T>(value: T): Thawed<T>;";
// The compiler refuses an object that has only undeclared keys, such as the other side of an intersection lets in.
const OPEN = `type Open<T> = T extends readonly unknown[] ? { [K in keyof T]: Open<T[K]> }
  : T extends object ? { [K in keyof T]: Open<T[K]> } & Record<string, unknown> : T;`;
const seeds = (count: number) => Array.from({ length: runs(count) }, (_, index) => seeded(index + 1));

test("the text is the type that zod infers, and takes what toJson writes", () => {
  const files = {
    "plain.ts": [IMPORTS, BOTH_WAYS, ...seeds(400).map(plainTypes)].join("\n"),
    "json.ts": ["export {};", THAWED, OPEN, ...seeds(400).map(jsonTypes)].join("\n"),
  };
  expect(compile("7", project("typescript-style", files))).toBe("");
});

/** Whether a schema has a `z.custom` or a transform, whose type only the compiler knows. */
function isErased(schema: z.ZodType) {
  let found = false;
  const override = ({ zodSchema }: { zodSchema: z.core.$ZodTypes }) => {
    const { def } = zodSchema._zod;
    found ||= ["custom", "transform"].includes((def.type === "pipe" ? def.in._zod.def : def).type);
  };
  for (const io of SIDES) z.toJSONSchema(schema, { io, unrepresentable: "any", override });
  return found;
}

test("the same holds for every schema of the MCP SDK", () => {
  const random = new Random(1);
  const source = MCP_SCHEMAS.flatMap(([name, schema]) =>
    SIDES.flatMap((io) => [
      namespace(io + name, schema, { io }, random),
      isErased(schema)
        ? `((value: z.${io}<typeof mcp.${name}>): ${io}${name}.Root => value);`
        : `both<${io}${name}.Root, z.${io}<typeof mcp.${name}>>(true);`,
    ]),
  );
  const imports = `${IMPORTS} import * as mcp from "@modelcontextprotocol/sdk/types.js";`;
  const files = {
    "mcp.ts": [imports, BOTH_WAYS, ...source].join("\n"),
    "all.ts": d.definitions(Object.fromEntries(MCP_SCHEMAS), ts),
  };
  expect(compile("7", project("typescript-mcp", files))).toBe("");
});

test.for(COMPILERS)("hostile keys, names and docs stay text for TypeScript %s", (compiler) => {
  const texts = [
    "*/ boom /*",
    "*\n/",
    "a\u2028b",
    "@ts-expect-error",
    "x\n@ts-expect-error",
    "`",
    "$" + "{boom}",
    '"',
    "\\",
    "\ud800",
    "__proto__",
    "new",
    "",
    "Record",
    "type",
    "9",
    "é",
    "a b",
    "constructor",
    "undefined",
    "as",
    "😀",
    "// x",
  ];
  const schemas = texts.map((text) =>
    d
      .named(
        text || "_",
        z.object({
          [text]: z
            .record(z.string(), z.union([z.literal(text).describe(text), z.templateLiteral([text, z.int()])]))
            .describe(text),
          also: z.string().startsWith(text).default(text),
        }),
      )
      .describe(text),
  );
  const modules = [0, 20, Infinity].map((width) => [
    `hostile-${width}.ts`,
    d.definitions(schemas, { ...ts, docs: true, constraints: true, width }),
  ]);
  expect(compile(compiler, project(`typescript-hostile-${compiler}`, Object.fromEntries(modules)))).toBe("");
});
