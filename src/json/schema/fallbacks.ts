import * as z from "zod";
import { fixedDefault, isSame } from "../../model/defaults.js";
import { memoize } from "../../model/memoize.js";
import type { NodeOf } from "../../model/node.js";
import { ANYTHING, isAnything } from "../../model/read.js";
import { catches, underCatch } from "../../model/rebuild.js";
import { isMarkedSensitive } from "../../model/secrets.js";
import { reachable } from "../../model/walk.js";
import { unlessThrown } from "../../text/unless-thrown.js";
import type { AnySchema } from "../../zod/schema.js";
import { attempt, caughtValue } from "../../zod/steps.js";
import { formOf } from "../form/form.js";
import { isConverted } from "../form/keys.js";
import { inPlace, meetAnywhere, pairsIn } from "../form/slots.js";
import { verifyWritable } from "../form/verify.js";
import { jsonOf, publicJsonOf } from "./keywords.js";
import { objectShape, unionOf } from "./objects.js";
import { needsOverwrite } from "./overwrites.js";
import { literalShape } from "./scalars.js";

// A `catch` reads any JSON, so it lets a value be written that its own type refuses.

/** Whether a schema is a `catch` itself, and not a name or a pointer on one. */
export function isOwnCatch(schema: AnySchema): boolean {
  const form = formOf(schema);
  return catches(schema) && form.kind === "same" && form.inner === underCatch(schema);
}

/** The shapes of the values that only a `catch` lets be written. One that is unknown or secret takes anything. */
export function caughtShapes(root: AnySchema, schema: AnySchema, secret: boolean): AnySchema[] {
  if (!isWritable(root)) return [];
  // A function that looks at the input or the error has no sample.
  const sample = unlessThrown(() => ({ value: caughtValue(schema) }));
  if (!sample) return [z.unknown()];
  const { value } = sample;
  const fate = fateOf(root, schema, value);
  if (fate === "rewritten") return [z.unknown()];

  const isWrittenBy = (writer: AnySchema): boolean => jsonOf(writer, value).length > 0;
  const isValid = isWrittenBy(underCatch(schema)) && !needsOverwrite(underCatch(schema), value);
  if (fate === "kept" && (isValid || ![schema, ANYTHING].some(isWrittenBy))) return [];
  const fixed = fixedDefault({ kind: "default", inner: schema, value: () => caughtValue(schema) });
  return shapesOfValue(root, schema, secret ? undefined : fixed, fate === "kept");
}

/** The shape of a default that is written untrimmed, and fails its checks so. */
export function defaultShapes(
  root: AnySchema,
  schema: AnySchema,
  form: NodeOf<"default">,
  secret: boolean,
): AnySchema[] {
  if (!unlessThrown(() => needsOverwrite(form.inner, form.value()))) return [];
  return shapesOfValue(root, schema, secret ? undefined : fixedDefault(form), false);
}

function shapesOfValue(
  root: AnySchema,
  schema: AnySchema,
  fixed: { readonly value: unknown } | undefined,
  closed: boolean,
): AnySchema[] {
  const shown = fixed && publicIn(root).has(schema) ? publicJsonOf(schema, fixed.value) : [];
  return shown.length > 0 ? shown.map((json) => shapeOfData(json, closed)) : [z.unknown()];
}

export const isWritable: (root: AnySchema) => boolean = /* @__PURE__ */ memoize((root) => {
  try {
    verifyWritable(root);
    return true;
  } catch {
    return false;
  }
});

/** The parts that lie in no secret, wherever they are used. */
const publicIn = /* @__PURE__ */ memoize((root: AnySchema): Set<AnySchema> => {
  const { schemas } = reachable(root);
  const hidden = new Set(schemas.filter(isMarkedSensitive).flatMap((secret) => reachable(secret).schemas));
  return new Set(schemas.filter((part) => !hidden.has(part)));
});

function shapeOfData(json: unknown, closed: boolean): AnySchema {
  const of = (part: unknown): AnySchema => shapeOfData(part, closed);
  // A large integer has been rounded here, and a `wire` encodes it as a string.
  if (Number.isInteger(json) && !Number.isSafeInteger(json)) return z.unknown();
  if (typeof json !== "object" || json === null) return literalShape([json]);
  if (Array.isArray(json)) return z.array(unionOf(json.map(of))).length(json.length);
  const fields = Object.entries(json).map(([name, part]) => [name, () => of(part)] as const);
  // Ajv takes this key for an undeclared one, whatever `properties` says.
  return objectShape({ fields, closed: closed && !Object.hasOwn(json, "__proto__") });
}

/** A `catch` in an intersection or a pipe, and what the other side of that has in the same place. */
interface Meeting {
  readonly own: AnySchema;
  readonly other: AnySchema;
  readonly holder: AnySchema;
}

const meetingsIn = /* @__PURE__ */ memoize((root: AnySchema): Meeting[] =>
  reachable(root).schemas.flatMap((holder) =>
    pairsIn(holder, meetAnywhere).flatMap(([side, other]) => {
      const bringsData = !isPipe(holder) && inPlace(other).some((part) => isAnything(part) || catches(part));
      const parts = bringsData ? reachable(side).schemas : inPlace(side);
      return parts.filter(isOwnCatch).map((own) => ({ own, other, holder }));
    }),
  ),
);

/** What the intersections and pipes around a `catch` do to its fallback before it is written. */
function fateOf(root: AnySchema, schema: AnySchema, fallback: unknown): "kept" | "merged" | "rewritten" {
  const meetings = meetingsIn(root).filter(({ own }) => own === schema);
  if (meetings.some((meeting) => mayRewrite(meeting, fallback))) return "rewritten";
  // zod merges the keys of two objects, and takes other values only if they are equal.
  const holders = meetings.map(({ holder }) => holder);
  if (Object(fallback) !== fallback || holders.every(isPipe)) return "kept";
  const isOwnJson = isSame([fallback], jsonOf(schema, fallback));
  return isOwnJson && !holders.some(isPipe) ? "merged" : "rewritten";
}

function isPipe(schema: AnySchema): boolean {
  return formOf(schema).kind === "pipe";
}

/** Whether the JSON that is written in the place of a fallback may be another than its own. */
function mayRewrite({ own, other, holder }: Meeting, fallback: unknown): boolean {
  if (isConverted(holder) || reachable(holder).schemas.some((part) => part !== holder && isPipe(part))) return true;
  if (!isPipe(holder)) return false;
  const outcome = attempt(other, fallback);
  return outcome?.issues.length === 0 && !isSame(jsonOf(own, fallback), jsonOf(other, outcome.value));
}
