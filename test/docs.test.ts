import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { COMPILERS, compile, IMPORTS, project } from "./support/compilers.js";
import { ROOT } from "./support/install.js";

const read = (file: string) => readFileSync(join(ROOT, file), "utf8");
const filesIn = (folder: string) =>
  readdirSync(join(ROOT, folder), { recursive: true, encoding: "utf8" })
    .filter((name) => /\.(ts|md)$/.test(name))
    .map((name) => join(folder, name));

/**
 * Turns claimed outputs into assertions. A claim is a JSON string in a comment after an expression,
 * or the lines that start with `// >` below it.
 */
function asserting(code: string, place: string) {
  const claim = (expression: string, text: string) =>
    `assertEqual(${expression}, ${text}, ${JSON.stringify(place)});\n`;
  const checked = `${code}\n`
    .replace(/^(.+);\n((?:\/\/ >.*\n)+)/gm, (_, expression, lines: string) =>
      claim(expression, JSON.stringify(lines.replace(/^\/\/ > ?/gm, "").trimEnd())),
    )
    .replace(/^(?!const |type )(.+);\s\/\/ (".*")\n/gm, (_, expression, text) => claim(expression, text));
  return `import { assertEqual } from "./claims.js";\n${checked}`;
}

const pages = ["README.md", ...filesIn("docs")].map((file) => {
  const blocks = [...read(file).matchAll(/^```ts\n(.*?)^```/gms)];
  return asserting(blocks.map(([, code]) => code).join("\n"), file);
});

const ENTRIES = `
  import * as mini from "describer/mini";
  import { type Change, type ContractOptions, compare, snapshot, type Verdict } from "describer/contract";
  import { type DebugOptions, debug, display, format, keepLast, type Redacted, redact, redactor, type Shown, show } from "describer/format";
  import { asJson, asPrettyJson, fieldMeta, fromJson, type JsonLimits, jsonSchema, safeFromJson, toJson, wire } from "describer/json";`;

const hovers = [...filesIn("src"), ...filesIn("types")].flatMap((file) =>
  [...read(file).matchAll(/@example\n(.*?)\*\//gs)].map(([, code = ""]) =>
    asserting(`${IMPORTS}${ENTRIES}\n${code.replace(/^ *\* ?/gm, "").trim()}`, file),
  ),
);

const examples = [...pages, ...hovers];
const files = {
  ...Object.fromEntries(examples.map((code, index) => [`example${index}.ts`, code])),
  "claims.ts": `import assert from "node:assert";
    export let claims = 0;
    export function assertEqual(actual: unknown, expected: string, place: string) {
      claims++;
      assert.strictEqual(actual, expected, place + " claims\\n" + expected + "\\nbut the result is\\n" + actual);
    }`,
  "main.ts": `${examples.map((_, index) => `import "./example${index}.js";`).join("\n")}
    import { claims } from "./claims.js";
    console.log("\\n" + claims);`,
};

test.for(COMPILERS)(
  "the examples in docs and hover texts compile on TypeScript %s and give what they claim",
  (compiler) => {
    const folder = project(`docs-${compiler}`, files, { noEmit: false, types: ["node"] });
    expect(compile(compiler, folder)).toBe("");
    const output = execFileSync(process.execPath, [join(folder, "main.js")], { encoding: "utf8" });
    const claims = examples.join("\n").match(/assertEqual\(/g)?.length;
    expect(Number(output.trim().split("\n").at(-1))).toBe(claims);
  },
);
