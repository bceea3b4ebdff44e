import { isObject } from "../../../zod/schema.js";
import { at, type Framework } from "../api.js";

/** A procedure of oRPC, or one of a contract. A router is a plain object of them. */
export const orpc: Framework = (value, { path, key }) => {
  const isLazy = Object.getOwnPropertySymbols(value).some(({ description }) => description === "ORPC_LAZY_SYMBOL");
  if (isLazy) return [{ kind: "unchecked", name: path, what: "a lazy router" }];
  const def = value["~orpc"];
  if (!isObject(def) || !isObject(def.errorMap)) return undefined;

  const { inputSchema, outputSchema, handler, route } = def;
  const address = at(route, "path");
  // A contract's builder looks like a procedure that has no schema, but stands in no router.
  const isBuilder = "middlewares" in def ? !handler : path === key && !inputSchema && !outputSchema && !address;
  if (isBuilder) return [];
  const errors = Object.entries(def.errorMap).map(([code, error]) => [`errors.${code}`, at(error, "data")]);
  return [
    {
      kind: "operation",
      name: path,
      operation: { kind: "procedure", route: address ? `${at(route, "method") ?? "POST"} ${address}` : undefined },
      requests: { input: inputSchema },
      responses: { output: outputSchema, ...Object.fromEntries(errors) },
    },
  ];
};
