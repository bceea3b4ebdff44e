import * as d from "describer";

export const host = d.field("host", d.string());
export const port = d.field("port", d.u16());
