export { debug, display } from "./debug.js";
export { format } from "./format.js";
export type { DebugOptions } from "./printed.js";
export { type Redacted, redact } from "./redact.js";
export { type Shown, show } from "./show.js";
