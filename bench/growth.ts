import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import * as d from "describer";
import { debug } from "describer/format";
import { fromJson, safeFromJson, toJson } from "describer/json";
import * as z from "zod";
import { Events, events } from "./json.js";
import { flattened, median, type Row } from "./measure.js";
import { Order, order } from "./order.js";

const Orders = d.array(Order);
const Nest: d.Schema = d.enum(
  "Nest",
  [
    d.variant("Left", { inner: d.option(d.lazy("Nest", () => Nest)), left: d.u8() }),
    d.variant("Right", { inner: d.option(d.lazy("Nest", () => Nest)), right: d.u8() }),
  ],
  { json: { untagged: true } },
);

const list = (item: string, bytes: number) =>
  Buffer.from(`[${new Array(Math.round(bytes / (item.length + 1))).fill(item)}]`).toString();
const reading = (schema: d.Schema, item: string) => (scale: number) => {
  const text = list(item, scale * 5e6);
  return () => fromJson(schema, text);
};

/** Each makes its input, at 1 or 10 times the size, and returns the work to measure. */
const CASES: Record<string, (scale: number) => () => unknown> = {
  "fromJson, 5 MB of orders": reading(Orders, toJson(Order, order)),
  "JSON.parse alone, 5 MB of orders": (scale) => {
    const text = list(toJson(Order, order), scale * 5e6);
    return () => JSON.parse(text);
  },
  "fromJson, 5 MB of 64-bit integers": reading(Events, toJson(Events, events(1)).slice(1, -1)),
  "fromJson, 5 MB of untagged enums 20 deep": reading(
    d.array(Nest),
    `${'{"inner":'.repeat(20)}null${',"right":1}'.repeat(20)}`,
  ),
  "fromJson, refusing 1 million brackets": (scale) => {
    const text = Buffer.alloc(scale * 1e6, "[").toString();
    return () => safeFromJson(Orders, text);
  },
  "fromJson, refusing 1 million digits": (scale) => {
    const text = Buffer.alloc(scale * 1e6, "9").toString();
    return () => safeFromJson(d.u64(), text);
  },
  "toJson, 5 MB of orders": (scale) => {
    const orders = new Array(scale * 12_000).fill(order);
    return () => flattened(toJson(Orders, orders));
  },
  "debug, 1 million items": (scale) => {
    const items = new Array(scale * 1e6).fill(7);
    return () => flattened(debug(d.array(d.u8()), items));
  },
  "schema, 2,000 fields": (scale) => {
    const text: string = `S { ${Array.from({ length: scale * 2000 }, (_, index) => `f${index}: [u8]?`)} }`;
    return () => d.schema(text);
  },
  "definitions, 400 doubling levels": (scale) => {
    const top = Array.from({ length: scale * 400 }).reduce<z.ZodType>(
      (inner) => z.object({ a: inner, b: inner }),
      d.u8(),
    );
    return () => d.definitions([top]);
  },
};

/** Each size runs in a process of its own, so that its peak memory is its own. */
export function growth(): Row[] {
  const measure = (what: string, scale: number): { time: number; memory: number } =>
    JSON.parse(
      execFileSync(process.execPath, [...process.execArgv, fileURLToPath(import.meta.url), what, String(scale)], {
        encoding: "utf8",
      }),
    );
  return Object.keys(CASES).flatMap((what) => {
    const [small, large] = [measure(what, 1), measure(what, 10)];
    const time = {
      what,
      peer: "time at 10 times the size, over that at 1",
      ours: large.time,
      theirs: small.time,
      unit: "µs",
    };
    return what.includes("5 MB")
      ? [time, { what, peer: "peak memory, likewise", ours: large.memory, theirs: small.memory, unit: "kB" }]
      : time;
  });
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  const [what = "", scale] = process.argv.slice(2);
  globalThis.gc?.();
  const before = process.memoryUsage.rss() / 1024;
  const work = CASES[what]?.(Number(scale));
  const times = [0, 1, 2].map(() => {
    globalThis.gc?.();
    const start = performance.now();
    work?.();
    return (performance.now() - start) * 1000;
  });
  console.log(JSON.stringify({ time: median(times), memory: process.resourceUsage().maxRSS - before }));
}
