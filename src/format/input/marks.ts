import type { Member } from "../../model/node.js";
import { isMarked } from "../../model/read.js";
import { holdsSecret } from "../../model/secrets.js";
import type { Mark } from "../../schema/mark.js";
import type { StoredOptions } from "../../schema/options.js";
import type { AnySchema } from "../../zod/schema.js";

type Replace = (part: AnySchema) => AnySchema;

/** A schema's mark with its parts replaced. A field or a target is, only when first needed. Keys stay as they are. */
export function mappedMark(schema: AnySchema, mark: Mark, replace: Replace): Mark {
  const mapped = (members: readonly Member[]): Member[] => members.map((member) => mappedMember(member, replace));
  switch (mark.kind) {
    case "scalar":
    case "literal":
    case "template":
    case "pipe":
      return mark;
    case "array":
    case "set":
      return { ...mark, item: replace(mark.item) };
    case "map":
    case "record":
      return { ...mark, value: replace(mark.value) };
    case "struct":
    case "tuple": {
      const rest = mark.rest && replace(mark.rest);
      return { ...mark, members: mapped(mark.members), rest, options: typeOptions(schema, mark.options, mark.members) };
    }
    case "enum": {
      const variants = mark.variants.map((variant) => ({
        ...variant,
        members: mapped(variant.members),
        options: withoutFunctions(schema, variant.options),
      }));
      return { ...mark, variants, options: typeOptions(schema, mark.options, []) };
    }
    case "result":
      return { ...mark, value: replace(mark.value), error: replace(mark.error) };
    case "range":
      return { ...mark, bound: mark.bound && replace(mark.bound) };
    case "union":
      return { ...mark, members: mark.members.map(replace) };
    case "lazy":
      return { ...mark, target: () => replace(mark.target()) };
    case "named":
    case "pointer":
    case "same":
    case "optional":
      return { ...mark, inner: replace(mark.inner) };
  }
}

function mappedMember({ key, name, schema, options }: Member, replace: Replace): Member {
  return {
    key,
    name,
    options: withoutFunctions(schema, options),
    get schema() {
      return replace(schema);
    },
  };
}

function typeOptions(schema: AnySchema, options: StoredOptions, members: readonly Member[]): StoredOptions {
  // A struct that zod has reshaped may have lost a field that has a format.
  const byName = Object.entries(options.formatByName ?? {}).filter(
    ([name]) => isMarked(schema) || members.some(({ key }) => key === name),
  );
  const { formatByType, computed } = options;
  return {
    ...withoutFunctions(schema, options),
    formatByName: withoutFunctions(schema, Object.fromEntries(byName)),
    ...(formatByType && { formatByType: withoutFunctions(schema, formatByType) }),
    ...(computed && { computed: withoutFunctions(schema, computed) }),
  };
}

/** A format function was written for the output, in which a secret may be sealed or hashed. So none gets the input. */
function withoutFunctions<Options extends object>(schema: AnySchema, options: Options): Options {
  if (!holdsSecret(schema)) return options;
  const kept = Object.entries(options).filter(([name, value]) => typeof value !== "function" || name === "skipIf");
  return Object.fromEntries(kept) as Options;
}
