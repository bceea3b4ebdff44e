import * as d from "describer";
import { fromJson, toJson } from "describer/json";
import * as lossless from "lossless-json";
import * as z from "zod";
import { against, flattened, type Row, race } from "./measure.js";
import { Order, order, ZodOrder } from "./order.js";

export const Events = d.array(d.struct("Event", { id: d.u64(), at: d.i64(), kind: d.string() }));
const ZodEvents = z.array(z.object({ id: z.uint64(), at: z.int64(), kind: z.string() }));

export function events(count: number): d.Infer<typeof Events> {
  return Array.from({ length: count }, (_, index) => ({
    id: 2n ** 63n + BigInt(index),
    at: 1_700_000_000_000n + BigInt(index),
    kind: "click",
  }));
}

export function json(): Row[] {
  // As it would come from a socket, the text is one piece of memory.
  const received = (text: string) => Buffer.from(text).toString();
  const text = received(toJson(Order, order));
  const Renamed = d.struct("Order", d.fields(Order), { renameAll: "PascalCase" });
  const renamedText = received(toJson(Renamed, order));
  const wide = events(20);
  const wideText = received(toJson(Events, wide));
  const { id, ...others } = ZodOrder.shape;
  const Both = z.object({ id }).and(z.object(others));
  const times = race({
    oneTo: () => flattened(toJson(ZodOrder, order)),
    bothTo: () => flattened(toJson(Both, order)),
    oneFrom: () => fromJson(ZodOrder, text),
    bothFrom: () => fromJson(Both, text),
    toJson: () => flattened(toJson(Order, order)),
    stringify: () => flattened(JSON.stringify(order)),
    fromJson: () => fromJson(Order, text),
    renamed: () => fromJson(Renamed, renamedText),
    parse: () => ZodOrder.parse(JSON.parse(text)),
    wideTo: () => flattened(toJson(Events, wide)),
    losslessTo: () => flattened(lossless.stringify(wide) as string),
    wideFrom: () => fromJson(Events, wideText),
    losslessFrom: () => ZodEvents.parse(lossless.parse(wideText, null, BigInt)),
  });
  return [
    ...against("toJson", times.toJson, { "JSON.stringify": [times.stringify, 0.9] }),
    ...against("fromJson", times.fromJson, { "JSON.parse + zod": [times.parse, 0.85] }),
    ...against("fromJson, renamed fields", times.renamed, { "JSON.parse + zod": [times.parse, 1] }),
    ...against("toJson, an intersection", times.bothTo, { "one object": [times.oneTo, 2] }),
    ...against("fromJson, an intersection", times.bothFrom, { "one object": [times.oneFrom, 2] }),
    ...against("toJson, 64-bit integers", times.wideTo, { "lossless-json": [times.losslessTo] }),
    ...against("fromJson, 64-bit integers", times.wideFrom, { "lossless-json + zod": [times.losslessFrom, 1] }),
  ];
}
