// A Hono route that validates its body with `wire` and answers with `toJson`, so a u64 survives both ways.
import * as d from "describer";
import { toJson, wire } from "describer/json";
import { Hono } from "hono";
import { validator } from "hono/validator";

const Transfer = d.struct("Transfer", [d.field("accountId", d.u64()), d.field("cents", d.u32().min(1))], {
  renameAll: "snake_case",
});
const Receipt = d.enum("Receipt", [d.variant("Booked", [Transfer]), d.variant("Refused", [d.string()])]);

const app = new Hono().post(
  "/transfers",
  validator("json", (body, context) => {
    const result = wire(Transfer).safeParse(body);
    return result.success ? result.data : context.json({ issues: result.error.issues.map(({ path }) => path) }, 400);
  }),
  (context) => {
    const text = toJson(Receipt, { type: "Booked", value: context.req.valid("json") });
    return context.body(text, 201, { "content-type": "application/json" });
  },
);

for (const body of [
  '{"account_id":"18446744073709551615","cents":250}',
  '{"account_id":18446744073709551615,"cents":250}',
]) {
  const response = await app.request("/transfers", {
    method: "POST",
    headers: { "content-type": "application/json" },
    body,
  });
  console.log(response.status, await response.text());
}
