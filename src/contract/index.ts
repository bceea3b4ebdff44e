export type { Change, Verdict } from "./change.js";
export { compare, snapshot } from "./compare.js";
export type { ContractOptions } from "./find/roles.js";
