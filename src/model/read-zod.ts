import type * as z from "zod";
import { $ZodBoolean } from "zod/v4/core";
import { expectSchema, foreignKind } from "../schema/arguments.js";
import type { Mark } from "../schema/mark.js";
import { expectEntry, memberOf } from "../schema/members.js";
import { optionsForPart } from "../schema/options.js";
import { entriesIn } from "../schema/shape.js";
import { stampOf } from "../schema/stamp.js";
import { isExactOptional, patternOf, targetOf, valuesOf } from "../zod/derived.js";
import { type AnySchema, isSchema } from "../zod/schema.js";
import { idOf } from "./metadata.js";
import type { Node, StructNode } from "./node.js";
import { readScalar } from "./read-scalar.js";

/** Reads a schema from zod's definition alone. */
export function readZod(schema: AnySchema): Node {
  const { def } = (schema as z.core.$ZodTypes)._zod;
  const part = (value: unknown, role: string): AnySchema => expectSchema(value, `The ${role} of a z.${def.type}`);
  // z.record and z.tuple take a last argument that is no zod 4 schema for their parameters, and spread it here.
  if (foreignKind(def)) expectSchema(def, "The value of a z.record, or the rest of a z.tuple,");
  switch (def.type) {
    case "object":
      return readObject(schema, def);
    case "array":
      return { kind: "array", container: "Vec", item: part(def.element, "item") };
    case "set":
      return { kind: "set", container: "HashSet", item: part(def.valueType, "item") };
    case "map":
      return { kind: "map", container: "Map", key: part(def.keyType, "key"), value: part(def.valueType, "value") };
    case "record": {
      const [key, value] = [part(def.keyType, "key"), part(def.valueType, "value")];
      const keys = def.partial ? undefined : valuesOf(key);
      const required = keys?.filter((one) => typeof one === "string" || typeof one === "number").map(String);
      return { kind: "record", container: "HashMap", key, value, required, loose: def.mode === "loose" };
    }
    case "tuple": {
      const members = def.items.map((item, index) => memberOf(String(index), part(item, `item ${index}`)));
      return {
        kind: "tuple",
        holder: "array",
        members,
        options: {},
        rest: def.rest ? part(def.rest, "rest") : undefined,
      };
    }
    case "union": {
      const members = def.options.map((member, index) => part(member, `member ${index}`));
      const { discriminator } = def as { discriminator?: string };
      return { kind: "union", members, discriminator, exclusive: def.inclusive === false && !discriminator };
    }
    case "intersection":
      return { kind: "intersection", members: [part(def.left, "left side"), part(def.right, "right side")] };
    case "enum": {
      // A numeric enum of TypeScript's also maps each number back to its name.
      const numbers = Object.values(def.entries).filter((value) => typeof value === "number");
      const entries = Object.entries(def.entries).filter(([key]) => !numbers.includes(Number(key)));
      return { kind: "literal", values: [...new Set(entries.map(([, value]) => value))] };
    }
    case "literal":
      return { kind: "literal", values: [...new Set(def.values)] };
    case "optional":
      return { kind: "optional", inner: part(def.innerType, "type"), exact: isExactOptional(schema) };
    case "nullable":
      return { kind: def.type, inner: part(def.innerType, "type") };
    case "promise":
      return { kind: "promise", item: part(def.innerType, "type") };
    case "nonoptional":
      return { kind: "required", inner: part(def.innerType, "type") };
    case "default":
    case "prefault":
      return { kind: "default", inner: part(def.innerType, "type"), value: () => def.defaultValue };
    case "readonly":
    case "catch":
      return { kind: "same", inner: part(def.innerType, "type") };
    case "success":
      return { kind: "pipe", input: part(def.innerType, "type"), output: new $ZodBoolean({ type: "boolean" }) };
    case "pipe": {
      const [input, output] = [part(def.in, "input"), part(def.out, "output")];
      // z.preprocess starts with a transform, which says nothing, so its input is described as its output.
      return input._zod.def.type === "transform" ? { kind: "same", inner: output } : { kind: "pipe", input, output };
    }
    case "lazy":
      return { kind: "lazy", target: () => part(targetOf(schema), "target") };
    case "function":
      return { kind: "function", input: part(def.input, "input"), output: part(def.output, "output") };
    case "template_literal": {
      const parts = def.parts.map((one) => (isSchema(one) ? one : String(one)));
      return { kind: "template", parts, pattern: patternOf(schema) };
    }
    default:
      return readScalar(schema, def.type);
  }
}

function readObject(schema: AnySchema, def: z.core.$ZodObjectDef): StructNode {
  const catchall = def.catchall && expectSchema(def.catchall, "The catchall of a z.object");
  const strict = catchall?._zod.def.type === "never";
  const rest = strict ? undefined : catchall;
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
