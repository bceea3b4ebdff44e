import * as d from "describer";

export const signedUp = d.variant("SignedUp", [d.field("email", d.string())]);
