// Describes an API's types, accepts a good payload and rejects a bad one.
import * as d from "describer";
import * as z from "zod";

const Payment = d.enum("Payment", [
  d.variant("Cash"),
  d.variant("Card", [d.field("last4", d.string().length(4)), d.field("token", d.string(), { sensitive: true })]),
]);

const Item = d.struct("Item", [d.field("sku", d.string().min(1)), d.field("quantity", d.u16().min(1))]);

const NewOrder = d.struct("NewOrder", [
  d.field("customer", d.named("Email", z.email())),
  d.field("items", d.array(Item).min(1)),
  d.field("payment", Payment),
  d.field("note", d.option(d.string())),
]);

// The compiler checks this text. Change a field above, and this line stops compiling.
const summary: "NewOrder { customer: Email, items: [Item], payment: Payment, note: String? }" = d.describe(NewOrder, {
  nested: "name",
});

console.log(`POST /orders takes ${summary}\n`);
console.log(d.describe(NewOrder, { width: 80, constraints: true }));

const good = { customer: "ada@example.com", items: [{ sku: "TEA-1", quantity: 2 }], payment: { type: "Cash" } };
const order: d.Infer<typeof NewOrder> = NewOrder.parse(good);
console.log(`\nAccepted an order from ${order.customer}`);

const bad = NewOrder.safeParse({ ...good, items: [{ sku: "TEA-1", quantity: 70_000 }], payment: { type: "Gold" } });
if (!bad.success) console.log(`\nRejected another:\n${z.prettifyError(bad.error)}`);
