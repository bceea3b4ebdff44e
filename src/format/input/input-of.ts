import * as z from "zod";
import { $ZodOptional, $ZodPipe, $ZodUnion } from "zod/v4/core";
import { holdsAddress } from "../../model/addresses.js";
import { converts } from "../../model/conversion.js";
import { memoize } from "../../model/memoize.js";
import type { Node, NodeOf, Side } from "../../model/node.js";
import { isAnything, isMarked, read } from "../../model/read.js";
import { coerces, differsOnInput, preprocesses, takesAnything, withParts } from "../../model/rebuild.js";
import { wireParts } from "../../model/roots.js";
import { holdsSecret, isMarkedSensitive } from "../../model/secrets.js";
import { SECRET } from "../../model/shadows.js";
import { reachable } from "../../model/walk.js";
import { expected } from "../../notation/describe/expected.js";
import type { Mark } from "../../schema/mark.js";
import { layer, stamp, stampOf } from "../../schema/stamp.js";
import { once } from "../../text/once.js";
import type { AnySchema } from "../../zod/schema.js";
import { unwrapped } from "../choose/unwrapped.js";
import { mappedMark } from "./marks.js";

// The printers know only outputs. So an input is printed by another schema, whose outputs are this one's inputs.
// That schema never parses.

/** The schema to print a value of one side by. */
export function sideOf(schema: AnySchema, io: Side | undefined): AnySchema {
  return io === "input" ? inputOf(schema) : schema;
}

const inputOf: (schema: AnySchema) => AnySchema = /* @__PURE__ */ memoize((schema) => {
  if (!differsOnInput(schema)) return schema;
  // A mask over a transform was written for its result, and may show all of what went in.
  if (isMarkedSensitive(schema)) return holdsTransform(schema) ? SECRET : schema;
  if (coerces(schema)) return orPrimitive(schema);
  const node = read(schema);
  const below = isMarked(schema) && stampOf(schema)?.below;
  if (below) return layer(inputOf(below), mappedMark(schema, node as Mark, inputOf));
  if (node.kind === "pipe") return reversed(schema, node);
  if (node.kind === "default") return new $ZodOptional({ type: "optional", innerType: inputOf(node.inner) });
  // `.nonoptional()` judges the output, which a default may have filled in.
  if (node.kind === "required") return inputOf(node.inner);
  if (node.kind === "same" && takesAnything(schema)) return unchecked(schema, inputOf(node.inner));
  const copy = withParts(schema, inputOf);
  const hasMark = isMarked(schema) || node.kind === "struct" || node.kind === "tuple";
  return hasMark ? stamp(copy, mappedMark(schema, node as Mark, inputOf)) : copy;
});

/** Whether a function stands between a schema's input and its output, at any level. */
export function holdsTransform(schema: AnySchema): boolean {
  return reachable(schema).schemas.some((part) => preprocesses(part) || (read(part).kind === "pipe" && converts(part)));
}

/** A pipe the other way round, so that what its second side marks is hidden in its input. */
function reversed(schema: AnySchema, { input, output }: NodeOf<"pipe">): AnySchema {
  const json = wireParts(schema)?.shape();
  if (json && hasPlainSecrets(output)) return inputOf(json);
  if (isMarkedSensitive(output)) return SECRET;
  const { transform } = schema._zod.def as Partial<z.core.$ZodCodecDef>;
  const saysNothing = isAnything(input) && !holdsSecret(input);
  if (saysNothing && !transform && schema._zod.def.type === "pipe") return inputOf(output);
  return new $ZodPipe({ type: "pipe", in: inputOf(output), out: inputOf(input), ...(transform && { transform }) });
}

/** The kinds whose JSON may be laid out otherwise than their values are, or that have several sides. */
const MOVES_PARTS: readonly Node["kind"][] = ["enum", "result", "range", "union", "intersection", "template"];

/** Whether each secret and each URL has one place in the JSON, and is marked there. */
function hasPlainSecrets(schema: AnySchema): boolean {
  return reachable(schema).schemas.every((part) => {
    const node = read(part);
    if (node.kind === "pipe" && holdsAddress(node.output)) return false;
    if (!holdsSecret(part) || isMarkedSensitive(part)) return true;
    if (node.kind === "struct") return node.members.every(({ options: { json } }) => !json?.flatten && !json?.alias);
    return node.kind === "pipe" ? node.secret : !MOVES_PARTS.includes(node.kind) && !preprocesses(part);
  });
}

/** The input of a `catch` or a `preprocess`, which need not be of its type. A text may then hold a secret anywhere. */
function unchecked(schema: AnySchema, inner: AnySchema): AnySchema {
  if (!holdsSecret(inner)) return orPrimitive(inner);
  const { node } = unwrapped(inner);
  const printsOnlyItsKeys = node.kind === "struct" && !node.rest;
  return printsOnlyItsKeys || !preprocesses(schema) ? inner : SECRET;
}

function orPrimitive(schema: AnySchema): AnySchema {
  const inner = new $ZodUnion({ type: "union", options: [schema, ...primitives()] });
  return layer(inner, { kind: "named", name: expected(schema), inner });
}

const primitives = /* @__PURE__ */ once(() => [z.string(), z.int(), z.number(), z.boolean(), z.bigint(), z.null()]);
