#!/usr/bin/env node
import { run } from "./run.js";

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

process.on("uncaughtException", (error) =>
  Reflect.get(Object(error), "code") === "EPIPE" ? process.exit() : fail(error),
);
process.on("exit", () => {
  if (!finished) fail("The module ended the process, or waits for what never comes");
});

run(process.argv.slice(2)).then(finish, fail);
