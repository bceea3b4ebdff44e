import * as z from "zod";

export const NewOrder = z.object({
  customer: z.email(),
  items: z.array(z.object({ sku: z.string(), quantity: z.int().min(1).max(100) })),
  note: z.string().optional(),
});
