export { debug, display } from "./debug/debug.js";
export type { DebugOptions } from "./debug/debug-text.js";
export type { Redacted } from "./redact/copy.js";
export { keepLast } from "./redact/keep-last.js";
export { redact } from "./redact/redact.js";
export { redactor } from "./redactor/redactor.js";
export { type Shown, show } from "./show/show.js";
export { format } from "./template/format.js";
