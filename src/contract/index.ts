export type { Change, Verdict } from "./change.js";
export { compare, snapshot } from "./compare.js";
