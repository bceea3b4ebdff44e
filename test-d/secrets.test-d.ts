import * as d from "describer";
import { debug, keepLast, redact, redactor, show } from "describer/format";
import { expectError, expectType } from "tsd";
import * as z from "zod";
import * as mini from "zod/mini";

expectType<z.ZodString>(d.sensitive(z.string()).min(8));
expectType<mini.ZodMiniString<string>>(d.sensitive(mini.string()));
d.sensitive(z.string().optional(), { mask: keepLast(4) });
d.sensitive(z.int(), { mask: (value) => value.toFixed() });
expectError(d.sensitive(z.int(), { mask: (value: string) => value }));
expectError(d.sensitive(z.int(), { rename: "a" }));

const Login = d.struct("Login", [d.field("pin", d.sensitive(d.u16()))]);
expectType<"Login { pin: u16 }">(d.describe(Login));

const Query = z.object({ page: z.string().transform(Number) });
const body: unknown = { page: "2" };
debug(Query, body, { io: "input", layout: "fit" });
redact(Query, body, { io: "input", maxDepth: 2 });
show(Query, body, { io: "input" });
expectError(debug(Query, { page: "2" }));
expectError(redact(Query, { page: "2" }, { io: "output" }));

const hide = redactor({ Login, Query, port: 80 });
expectType<{ a: number }>(hide({ a: 1 }));
redactor([Login, Query]);
expectError(redactor("Login"));
