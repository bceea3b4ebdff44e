import * as d from "describer";

export const database = d.field("database", d.string(), { sensitive: true });
