import type * as z from "zod";
import { splitChecks } from "../../model/checks.js";
import { read, readUnmarked } from "../../model/read.js";
import { underLayers } from "../../model/rebuild.js";
import { innerOf, reachable } from "../../model/walk.js";
import type { AnySchema } from "../../zod/schema.js";
import { overwriteName } from "../../zod/steps.js";
import type { ZodCheck } from "./checks.js";

// JavaScript lets any check be put on any schema. On a value that it is not meant for, it may pass, fail or throw.

const TEXTS = ["string", "char", "template"];
const NUMBERS = ["number"];
const ORDERED = [...NUMBERS, "bigint", "date", "instance"];
const NONES = ["optional", "nullable"];
const WITH_LENGTH = [...TEXTS, ...NONES, "array", "tuple", "bytes", "instance"];
const WITH_SIZE = [...NONES, "set", "map", "instance"];

const MEANT_FOR: ReadonlyMap<string, readonly string[]> = /* @__PURE__ */ new Map([
  ["min_length", WITH_LENGTH],
  ["max_length", WITH_LENGTH],
  ["length_equals", WITH_LENGTH],
  ["min_size", WITH_SIZE],
  ["max_size", WITH_SIZE],
  ["size_equals", WITH_SIZE],
  ["greater_than", ORDERED],
  ["less_than", ORDERED],
  ["number_format", NUMBERS],
  ["bigint_format", ["bigint"]],
  ["string_format", TEXTS],
  ["mime_type", ["instance"]],
]);

/** Whether one of zod's checks on a schema may be given a value that it is not meant for. */
export function misplacesCheck(schema: AnySchema): boolean {
  const demands = splitChecks(schema)[1].flatMap((check) => {
    const types = typesFor(check);
    return types ? [types] : [];
  });
  if (demands.length === 0) return false;
  const results = reachable(schema, alternativesOf).schemas.flatMap(ownTypes);
  return demands.some((types) => results.some((type) => !types.includes(type)));
}

function typesFor({ _zod: { def } }: ZodCheck): readonly string[] | undefined {
  // A bigint and a number cannot be divided by each other.
  if (def.check === "multiple_of") return typeof Reflect.get(def, "value") === "bigint" ? ["bigint"] : NUMBERS;
  const isEdit = def.check === "overwrite" && overwriteName(def as z.core.$ZodCheckOverwriteDef<string>);
  return isEdit ? TEXTS : MEANT_FOR.get(def.check);
}

/** The schemas whose results a schema returns as its own. */
function alternativesOf(schema: AnySchema): readonly AnySchema[] {
  const node = readUnmarked(schema);
  if (node.kind === "union" || node.kind === "intersection") return node.members;
  const inner = innerOf(node, "output");
  return inner ? [inner] : [];
}

/** The types that a schema adds to those of its alternatives. A transform is taken to return the right one. */
function ownTypes(schema: AnySchema): string[] {
  const { type } = schema._zod.def;
  // A misplaced `z.int()` would have a bigint read as a number.
  if (type === "number" || type === "bigint") return [type];
  const marked = read(underLayers(schema));
  if (marked.kind === "scalar") return type === "transform" ? [] : [marked.type];
  const node = readUnmarked(schema);
  if (node.kind === "literal") return node.values.map((value) => typeof value);
  return alternativesOf(schema).length === 0 || NONES.includes(node.kind) ? [node.kind] : [];
}
