export * from "./health.js";
export * from "./orders.js";
