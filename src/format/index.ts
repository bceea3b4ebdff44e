export { debug, display } from "./debug/debug.js";
export type { DebugOptions } from "./debug/debug-text.js";
export { type Redacted, redact } from "./redact/redact.js";
export { type Shown, show } from "./show.js";
export { format } from "./template/format.js";
