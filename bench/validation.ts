import { type } from "arktype";
import * as v from "valibot";
import * as z from "zod";
import { against, type Row, race } from "./measure.js";
import { Order, order, ZodOrder } from "./order.js";

const ArkOrder = type({
  id: "0 <= number.integer <= 4294967295",
  status: "'Open' | 'Paid' | 'Shipped'",
  customer: { name: "string", email: "string", password: "string" },
  items: type({ sku: "string", quantity: "0 <= number.integer <= 65535", price: "number" }).array(),
  "note?": "string | null | undefined",
  gift: "boolean",
});

const integerUpTo = (most: number) => v.pipe(v.number(), v.integer(), v.minValue(0), v.maxValue(most));

const ValibotOrder = v.object({
  id: integerUpTo(2 ** 32 - 1),
  status: v.picklist(["Open", "Paid", "Shipped"]),
  customer: v.object({ name: v.string(), email: v.string(), password: v.string() }),
  items: v.array(v.object({ sku: v.string(), quantity: integerUpTo(65_535), price: v.number() })),
  note: v.nullish(v.string()),
  gift: v.boolean(),
});

export function validation(): Row[] {
  const [compiled, compiledZod] = [z.compile(Order, { strict: true }), z.compile(ZodOrder, { strict: true })];
  const times = race({
    ours: () => Order.parse(order),
    zod: () => ZodOrder.parse(order),
    compiled: () => compiled.parse(order),
    compiledZod: () => compiledZod.parse(order),
    ark: () => ArkOrder.assert(order),
    valibot: () => v.parse(ValibotOrder, order),
  });
  return [
    ...against("parse", times.ours, { zod: [times.zod, 1.15], valibot: [times.valibot], ArkType: [times.ark] }),
    ...against("parse, compiled", times.compiled, { "compiled zod": [times.compiledZod, 1.15], ArkType: [times.ark] }),
  ];
}
