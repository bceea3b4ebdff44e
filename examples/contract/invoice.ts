import * as d from "describer";

export const Invoice = d.struct("Invoice", [d.field("id", d.u64()), d.field("lines", d.array(d.string()))]);
