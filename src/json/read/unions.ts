import type { Member, UnionNode } from "../../model/node.js";
import { withFallback, withParts } from "../../model/rebuild.js";
import { valueAt } from "../../text/keys.js";
import { andThen, parseOf, run, withParse } from "../../zod/parsing.js";
import { type AnySchema, isObject } from "../../zod/schema.js";
import { fieldOf, isLeaf, plainOf } from "../form/shapes.js";
import { remembering } from "./attempts.js";
import type { Source } from "./scalars.js";
import type { ReaderOf } from "./structs.js";

export function unionReader(schema: AnySchema, node: UnionNode, source: Source, readerOf: ReaderOf): AnySchema {
  const { members, discriminator } = node;
  const reader = withParts(schema, readerOf);
  if (discriminator !== undefined) return discriminated(reader, members, discriminator, readerOf);
  const trying = members.every(isLeaf) ? reader : remembering(reader, "tries");
  const wide = source === "exact text" ? members.find((member) => isScalar(member, "bigint")) : undefined;
  if (!wide || !members.some((member) => isScalar(member, "float"))) return trying;
  // A float that comes first would take an integer of many digits, and round it.
  return withParse(trying, (parse) => (payload, context) => {
    if (typeof payload.value !== "bigint") return parse(payload, context);
    return andThen(run(readerOf(wide), payload.value, context), (tried) =>
      tried.issues.length > 0 ? parse(payload, context) : tried,
    );
  });
}

/** `wire` takes digits in a string for an integer, but not where an alternative takes the string as it is. */
export function keepingStrings(
  reader: AnySchema,
  alternatives: readonly AnySchema[],
  asText: () => AnySchema,
): AnySchema {
  const ambiguous =
    alternatives.some((one) => isScalar(one, "bigint")) && alternatives.some((one) => isScalar(one, "string"));
  if (!ambiguous) return reader;
  return withParse(
    reader,
    (parse) => (payload, context) =>
      typeof payload.value === "string" ? parseOf(asText())(payload, context) : parse(payload, context),
  );
}

/** zod looks a member up by the discriminator as it is in memory, which JSON may name or spell otherwise. */
function discriminated(reader: AnySchema, members: readonly AnySchema[], key: string, readerOf: ReaderOf): AnySchema {
  const fields = members.map((member) => fieldOf(member, key));
  if (fields.every((field) => field?.name === key && readerOf(field.schema) === field.schema)) return reader;
  return withParse(remembering(withFallback(reader), "tries"), (parse) => (payload, context) => {
    const input = payload.value;
    const named = (field: Member | undefined): boolean => {
      const node = field && plainOf(field.schema).node;
      return field !== undefined && node?.kind === "literal" && node.values.includes(valueAt(input, field.name));
    };
    const member = isObject(input) ? members[fields.findIndex(named)] : undefined;
    return member ? run(readerOf(member), input, context) : parse(payload, context);
  });
}

function isScalar(schema: AnySchema, type: string): boolean {
  const { node } = plainOf(schema);
  return node.kind === "scalar" && node.type === type;
}
