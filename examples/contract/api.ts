import { initTRPC } from "@trpc/server";
import * as z from "zod";

const t = initTRPC.create();

const NewOrder = z.object({
  customer: z.email(),
  items: z.array(z.object({ sku: z.string(), quantity: z.int().min(1).max(100) })),
  note: z.string().optional(),
});

const Receipt = z.object({ id: z.string(), total: z.number() });

export const router = t.router({
  orders: {
    create: t.procedure
      .input(NewOrder)
      .output(Receipt)
      .mutation(({ input }) => ({ id: "order-1", total: input.items.length })),
  },
});
