import { expect, test } from "vitest";
import { COMPILERS, compile } from "../support/compilers.js";
import { ROOT } from "../support/install.js";

test.for(COMPILERS)("TypeScript %s accepts the types that the tests and examples state", (compiler) => {
  expect(compile(compiler, ROOT)).toBe("");
});
