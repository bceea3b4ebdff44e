import { at, type Framework, joinedName, type Offer } from "../api.js";
import { allOf } from "./all-of.js";

/** A router or a procedure of tRPC 11. */
export const trpc: Framework = ({ _def: def }, { path }) => {
  if (at(def, "procedure") === true) return procedureOffers(def, path);
  if (at(def, "router") !== true) return undefined;
  const procedures = Object.entries(Object(at(def, "procedures")));
  const lazy = Object.keys(Object(at(def, "lazy")));
  return [
    ...procedures.flatMap(([key, procedure]) => procedureOffers(at(procedure, "_def"), joinedName(path, key))),
    ...lazy.map((key): Offer => ({ kind: "unchecked", name: joinedName(path, key), what: "a lazy router" })),
  ];
};

/** A builder such as `publicProcedure` has no type yet, and offers nothing. */
function procedureOffers(def: unknown, name: string): Offer[] {
  const [kind, inputs] = [at(def, "type"), at(def, "inputs")];
  if (typeof kind !== "string" || !Array.isArray(inputs)) return [];
  const [requests, responses] = [allOf("input", inputs), { output: at(def, "output") }];
  return [{ kind: "operation", name, operation: { kind }, requests, responses }];
}
