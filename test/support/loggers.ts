import { Console } from "node:console";
import { Writable } from "node:stream";
import { inspect } from "node:util";
import { pino } from "pino";
import winston from "winston";

let lines: string[] = [];

const stream = new Writable({
  write(chunk, _, done) {
    lines.push(String(chunk));
    done();
  },
});
const terminal = new Console(stream);
const byPino = pino({}, stream);
const byWinston = [winston.format.json(), winston.format.simple(), winston.format.prettyPrint()].map((format) =>
  winston.createLogger({ format, transports: new winston.transports.Stream({ stream }) }),
);

/** All that the usual ways to log and to copy make of a value. */
export function logged(value: unknown) {
  lines = [
    inspect(structuredClone(value), { depth: 20 }),
    inspect({ ...(value as object) }, { depth: 20, showHidden: true, getters: true, customInspect: false }),
  ];
  terminal.log("%s %o %O", value, value, value, value);
  terminal.dir(value, { depth: 20 });
  terminal.table([value]);
  byPino.info({ value });
  for (const logger of byWinston) logger.info("A value", { value });
  return lines.join("");
}
