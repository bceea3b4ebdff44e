export type { Describe } from "../../types/description.js";
export { assertDescription, describe } from "../notation/mini.js";
