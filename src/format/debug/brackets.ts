import type { Brackets } from "../../layout/doc.js";

const COMMAS = { separator: ", ", after: "," };

export const LIST: Brackets = { ...COMMAS, open: "[", close: "]" };
export const SET: Brackets = { ...COMMAS, open: "{", close: "}" };
export const TUPLE: Brackets = { ...COMMAS, open: "(", close: ")" };
export const STRUCT: Brackets = { ...SET, padding: " " };
