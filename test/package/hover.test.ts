import { createRequire } from "node:module";
import { join } from "node:path";
import type TypeScript from "@tsd/typescript";
import { expect, test } from "vitest";
import { CONSUMER } from "../support/install.js";

// TypeScript 7 has no API for this, so the 5.9 that tsd brings reads the declarations.
const ts: typeof TypeScript = createRequire(import.meta.url)("@tsd/typescript");

test("every export has hover text with an example, and the declarations stand with no skipLibCheck", () => {
  const entries = ["", "mini", "rust", "format", "json"].map((folder) =>
    join(CONSUMER, "node_modules/describer/dist/src", folder, "index.d.ts"),
  );
  const program = ts.createProgram(entries, {
    strict: true,
    module: ts.ModuleKind.NodeNext,
    target: ts.ScriptTarget.ES2022,
    types: [],
  });
  const checker = program.getTypeChecker();
  const symbols = entries
    .flatMap((entry) =>
      checker.getExportsOfModule(
        checker.getSymbolAtLocation(program.getSourceFile(entry) as TypeScript.Node) as TypeScript.Symbol,
      ),
    )
    .map((symbol) => checker.getAliasedSymbol(symbol));
  const bare = symbols.filter(
    (symbol) =>
      symbol.getDocumentationComment(checker).length === 0 ||
      !symbol.getJsDocTags().some(({ name }) => name === "example"),
  );
  expect(symbols.length).toBeGreaterThan(100);
  expect(bare.map(({ name }) => name)).toEqual([]);

  // Those of types/ are its source, which test/types/tests.test.ts checks.
  const ours = program.getSourceFiles().filter(({ fileName }) => fileName.includes("/describer/dist/src/"));
  expect(
    ours
      .flatMap((file) => program.getSemanticDiagnostics(file))
      .map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, " ")),
  ).toEqual([]);
});
