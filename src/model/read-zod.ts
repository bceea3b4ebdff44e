import * as z from "zod";
import { isSchema } from "../schema/arguments.js";
import type { Mark } from "../schema/mark.js";
import { expectEntry, memberOf } from "../schema/members.js";
import { optionsForPart } from "../schema/options.js";
import { scalar } from "../schema/scalar.js";
import { entriesIn } from "../schema/shape.js";
import { stampOf } from "../schema/stamp.js";
import { idOf } from "./metadata.js";
import type { AnySchema, Node, StructNode } from "./node.js";
import { readScalar } from "./read-scalar.js";

/** Reads a schema from zod's definition alone. */
export function readZod(schema: AnySchema): Node {
  const { _zod } = schema as z.core.$ZodTypes;
  const { def } = _zod;
  switch (def.type) {
    case "object":
      return readObject(schema, def);
    case "array":
      return { kind: "array", container: "Vec", item: def.element };
    case "set":
      return { kind: "set", container: "HashSet", item: def.valueType };
    case "map":
      return { kind: "map", container: "Map", key: def.keyType, value: def.valueType };
    case "record":
      return { kind: "record", container: "HashMap", key: def.keyType, value: def.valueType };
    case "tuple": {
      const members = def.items.map((item, index) => memberOf(String(index), item as AnySchema));
      return { kind: "tuple", holder: "array", members, options: {}, rest: def.rest ?? undefined };
    }
    case "union":
      return { kind: "union", members: def.options, discriminator: (def as { discriminator?: string }).discriminator };
    case "intersection":
      return { kind: "intersection", members: [def.left, def.right] };
    case "enum":
    case "literal":
      return { kind: "literal", values: [...(_zod.values ?? [])] };
    case "optional":
    case "nullable":
      return { kind: def.type, inner: def.innerType };
    case "promise":
      return { kind: "promise", item: def.innerType };
    case "nonoptional":
      return { kind: "required", inner: def.innerType };
    case "default":
    case "prefault":
      return { kind: "default", inner: def.innerType, value: () => def.defaultValue };
    case "readonly":
    case "catch":
      return { kind: "same", inner: def.innerType };
    case "success":
      return { kind: "pipe", input: def.innerType, output: scalar("bool", "bool", z.unknown()) };
    case "pipe":
      // z.preprocess starts with a transform, which says nothing, so its input is described as its output.
      if (def.in._zod.def.type === "transform") return { kind: "same", inner: def.out };
      return { kind: "pipe", input: def.in, output: def.out };
    case "lazy":
      return { kind: "lazy", target: () => (schema as z.core.$ZodLazy)._zod.innerType };
    case "function":
      return { kind: "function", input: def.input, output: def.output };
    case "template_literal": {
      const parts = def.parts.map((part) => (isSchema(part) ? part : String(part)));
      return { kind: "template", parts, pattern: _zod.pattern as RegExp };
    }
    default:
      return readScalar(schema, def.type);
  }
}

function readObject(schema: AnySchema, def: z.core.$ZodObjectDef): StructNode {
  const strict = def.catchall?._zod.def.type === "never";
  const rest = strict ? undefined : def.catchall;
  const entries = entriesIn(def);
  const former = formerMark(schema);
  const struct = former?.kind === "struct" ? former : undefined;
  // .strict() reshapes a struct as far as zod is concerned, but only adds a check.
  const unchanged =
    struct?.members.length === entries.length && struct.members.every((was) => def.shape[was.key] === was.schema);
  if (unchanged && !rest) return { ...struct, strict };
  const options = optionsForPart(struct?.options ?? {});
  const members = entries.map(([key, value]) =>
    memberOf(key, expectEntry(value, `The field '${key}' of a z.object`), options.renameAll),
  );
  return { kind: "struct", name: idOf(schema), members, options, rest, strict };
}

/** The mark, under all layers, of the schema that this one was reshaped from. */
function formerMark(schema: AnySchema): Mark | undefined {
  const stamped = stampOf(schema);
  return stamped?.below ? formerMark(stamped.below) : stamped?.mark;
}
