import { memberOf } from "../schema/members.js";
import type { AnySchema } from "../zod/schema.js";
import { memoize } from "./memoize.js";
import type { Node } from "./node.js";
import { ANYTHING, isMarked, read } from "./read.js";
import { scalarNode } from "./read-scalar.js";

/** The top level of a schema without what TypeScript cannot see of it. types/exact.ts is its twin. */
export const readExact: (schema: AnySchema) => Node = /* @__PURE__ */ memoize((schema) => {
  const node = read(schema);
  if (isMarked(schema)) return node;
  switch (node.kind) {
    case "scalar":
      if (node.type === "integer" || node.type === "float") return scalarNode("float", "number");
      if (node.type === "bigint") return scalarNode("bigint");
      return node.Class ? scalarNode("unknown") : node;
    case "template":
      return scalarNode("string", "String");
    case "struct":
    case "tuple": {
      const members = node.members.map((member) => memberOf(member.key, member.schema, undefined, true));
      if (node.kind === "tuple") return { ...node, members };
      members.sort((first, second) => (first.key < second.key ? -1 : 1));
      return { kind: "struct", members, options: {}, rest: node.rest && ANYTHING };
    }
    default:
      return node;
  }
});
