export * from "./billing.js";
export * from "./users.js";
