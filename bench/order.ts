import * as d from "describer";
import * as z from "zod";

// An order with a customer, one secret and five items.

export const Order = d.struct("Order", [
  d.field("id", d.u32()),
  d.field("status", d.enum("Status", ["Open", "Paid", "Shipped"])),
  d.field(
    "customer",
    d.struct("Customer", [
      d.field("name", d.string()),
      d.field("email", d.string()),
      d.field("password", d.string(), { sensitive: true }),
    ]),
  ),
  d.field(
    "items",
    d.array(d.struct("Item", [d.field("sku", d.string()), d.field("quantity", d.u16()), d.field("price", d.f64())])),
  ),
  d.field("note", d.option(d.string())),
  d.field("gift", d.bool()),
]);

export const ZodOrder = z.object({
  id: z.uint32(),
  status: z.enum(["Open", "Paid", "Shipped"]),
  customer: z.object({ name: z.string(), email: z.string(), password: z.string() }),
  items: z.array(z.object({ sku: z.string(), quantity: z.int().min(0).max(65_535), price: z.number() })),
  note: z.string().nullish(),
  gift: z.boolean(),
});

export const order: d.Infer<typeof Order> = JSON.parse(
  JSON.stringify({
    id: 48_213,
    status: "Paid",
    customer: { name: "Ada Lovelace", email: "ada@example.com", password: "correct horse battery" },
    items: [19.99, 5.5, 120, 0.75, 42.1].map((price, index) => ({
      sku: `SKU-${1000 + index}`,
      quantity: index + 1,
      price,
    })),
    note: "Leave it at the door",
    gift: false,
  }),
);
