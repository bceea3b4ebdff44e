#!/usr/bin/env node
import { createRequire } from "node:module";

let finished = false;

/** A module may leave timers and sockets open, so the process is ended, once its output has left. */
function finish(status: number): void {
  finished = true;
  process.exitCode = status;
  process.stdout.write("", () => process.stderr.write("", () => process.exit()));
}

function fail(error: unknown): void {
  const message = error instanceof Error ? error.message : String(error);
  process.stderr.write(`describer: ${message.replace(/\s*\n\s*/g, " ")}\n`);
  finish(2);
}

/** The rest of the command imports what an older zod lacks, so it is loaded only after this. */
function expectZod(): void {
  const require = createRequire(import.meta.url);
  const range: string = require("describer/package.json").peerDependencies.zod;
  const [major = 0, minor = 0] = range.slice(1).split(".").map(Number);
  let version = "none";
  try {
    version = require("zod/package.json").version;
  } catch {
    // It is reported below.
  }
  const [ownMajor = 0, ownMinor = 0] = version.split(".").map(Number);
  const isRecent = ownMajor > major || (ownMajor === major && ownMinor >= minor);
  if (!isRecent)
    throw new Error(`It needs zod ${major}.${minor} or later, but found ${version}; run: npm install zod@${major}`);
}

async function main(): Promise<number> {
  expectZod();
  const { run } = await import("./run.js");
  return run(process.argv.slice(2));
}

process.on("uncaughtException", (error) =>
  Reflect.get(Object(error), "code") === "EPIPE" ? process.exit() : fail(error),
);
process.on("exit", () => {
  if (!finished) fail("The module ended the process, or waits for what never comes");
});

main().then(finish, fail);
