// Separate files export variants, fields and list items. This one collects them, and the compiler knows the result.
import * as d from "describer";
import * as events from "./events/index.js";
import * as routes from "./routes/index.js";
import * as settings from "./settings/index.js";

const Event = d.enum("Event", d.gather(events));
const Config = d.struct("Config", d.gather(settings));

d.assertDescription(Event, "Event #{ Paid(u64) | Refunded | SignedUp { email: String } }");
d.assertDescription(Config, "Config { database: String, host: String, port: u16 }");

console.log(d.definitions([Event, Config]));
for (const { method, path } of d.gather(routes)) console.log(method, path);
