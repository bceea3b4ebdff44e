// Asks a model for data: the schema goes into the prompt as TypeScript, and a wrong reply goes back with its error.
import * as d from "describer";
import { safeFromJson, wire } from "describer/json";
import * as z from "zod";

const Ticket = z.object({
  title: z.string().max(60).describe("One line, with no full stop"),
  urgency: z.union([z.literal("now").describe("Customers cannot pay"), z.literal("soon").describe("Anything else")]),
  due: z.date().optional(),
  hours: z.int().min(1).max(40).describe("Your estimate"),
});

const type = d.describe(wire(Ticket), { style: "typescript", docs: true, constraints: true, width: 100 });
const messages = [`Checkout has been down since noon. Write a ticket as JSON of this type:\n${type}`];

/** Stands in for a model. It gets the answer right once it is told what was wrong. */
function model(conversation: readonly string[]): string {
  const hours = conversation.at(-1)?.includes("(at hours)") ? 4 : "four";
  return JSON.stringify({ title: "Checkout is down", urgency: "now", due: "2027-01-04T12:00:00Z", hours });
}

for (let tries = 0; tries < 3; tries++) {
  console.log(`> ${messages.at(-1)}`);
  const reply = model(messages);
  const { data, error } = safeFromJson(Ticket, reply);
  if (data) {
    console.log(`${data.title}: ${data.hours} hours, due in ${data.due?.getUTCFullYear()}`);
    break;
  }
  messages.push(reply, `That does not fit. Correct this and reply again:\n${error.message}`);
}
