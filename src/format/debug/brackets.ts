import type { Brackets } from "../../layout/doc.js";

// All have the same keys in the same order, which keeps the code that reads them fast.
const COMMAS = { open: "", close: "", separator: ", ", padding: "", tail: "", after: "," };

export const LIST: Brackets = { ...COMMAS, open: "[", close: "]" };
export const SET: Brackets = { ...COMMAS, open: "{", close: "}" };
export const TUPLE: Brackets = { ...COMMAS, open: "(", close: ")" };
export const STRUCT: Brackets = { ...SET, padding: " " };
