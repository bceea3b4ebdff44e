import * as d from "describer";

export const paid = d.variant("Paid", [d.u64()]);
export const refunded = d.variant("Refunded");
