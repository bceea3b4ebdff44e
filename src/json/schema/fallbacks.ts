import * as z from "zod";
import { holdsCodec } from "../../model/conversion.js";
import { fixedDefault, isSame } from "../../model/defaults.js";
import { memoize } from "../../model/memoize.js";
import { isAnything } from "../../model/read.js";
import { catches, underCatch } from "../../model/rebuild.js";
import { isMarkedSensitive } from "../../model/secrets.js";
import { reachable } from "../../model/walk.js";
import { unlessThrown } from "../../text/unless-thrown.js";
import type { AnySchema } from "../../zod/schema.js";
import { attempt, caughtValue } from "../../zod/steps.js";
import { formOf } from "../form/form.js";
import { isConverted } from "../form/keys.js";
import { inPlace, pairsIn } from "../form/slots.js";
import { verifyWritable } from "../form/verify.js";
import { jsonOf, publicJsonOf } from "./keywords.js";
import { objectShape, unionOf } from "./objects.js";
import { literalShape } from "./scalars.js";

// A `catch` reads any JSON, so it lets a value be written that its own type refuses.

/** Whether a schema is a `catch` itself, and not a name or a pointer on one. */
export function isOwnCatch(schema: AnySchema): boolean {
  return catches(schema) && Reflect.get(formOf(schema), "inner") === underCatch(schema);
}

/** The shape of such values, if there are any. Where they are not known or not to be shown, it takes anything. */
export function caughtShapes(root: AnySchema, schema: AnySchema, secret: boolean): AnySchema[] {
  if (!isWritable(root)) return [];
  // A function that looks at the input or the error has no sample.
  const sample = unlessThrown(() => ({ value: caughtValue(schema) }));
  if (!sample) return [z.unknown()];
  const { value } = sample;
  const partners = partnersIn(root).filter(({ own }) => own === schema);
  const gainsKeys = Object(value) === value && partners.some(({ isPipe }) => !isPipe);
  const rewrites = (partner: Partner): boolean => (gainsKeys ? rewritesKeys(partner, value) : respells(partner, value));
  if (partners.some(rewrites)) return [z.unknown()];

  const isValid = jsonOf(underCatch(schema), value).length > 0;
  if (!gainsKeys && (isValid || jsonOf(schema, value).length === 0)) return [];
  const isFixed = fixedDefault({ kind: "default", inner: schema, value: () => caughtValue(schema) });
  const shown = isFixed && !secret && publicIn(root).has(schema) ? publicJsonOf(schema, value) : [];
  return shown.length > 0 ? shown.map((json) => shapeOfData(json, !gainsKeys)) : [z.unknown()];
}

const isWritable = /* @__PURE__ */ memoize((root: AnySchema): boolean => {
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
  if (typeof json !== "object" || json === null) return literalShape([json]);
  if (Array.isArray(json)) return z.array(unionOf(json.map(of))).length(json.length);
  return objectShape({ fields: Object.entries(json).map(([name, part]) => [name, () => of(part)]), closed });
}

/** A `catch`, and what the other side of an intersection or a pipe has in the same place. */
interface Partner {
  readonly own: AnySchema;
  readonly other: AnySchema;
  readonly isPipe: boolean;
}

const partnersIn = /* @__PURE__ */ memoize((root: AnySchema): Partner[] =>
  reachable(root).schemas.flatMap((schema) => {
    const isPipe = formOf(schema).kind === "pipe";
    return pairsIn(schema).flatMap(([side, other]) => {
      const passesData = !isPipe && inPlace(other).some(isAnything);
      const parts = passesData ? reachable(side).schemas : inPlace(side);
      return parts.filter(isOwnCatch).map((own) => ({ own, other, isPipe }));
    });
  }),
);

/** Whether the partner has other JSON for a fallback, or for what it makes of one. */
function respells({ own, other, isPipe }: Partner, fallback: unknown): boolean {
  const outcome = isPipe ? attempt(other, fallback) : { value: fallback, issues: [] };
  const json = outcome?.issues.length === 0 ? jsonOf(other, outcome.value) : [];
  return json.length > 0 && !isSame(json, jsonOf(own, fallback));
}

/** Whether a fallback that zod merges with another object may be written otherwise than as it stands. */
function rewritesKeys({ own, other, isPipe }: Partner, fallback: unknown): boolean {
  return isPipe || isConverted(other) || holdsCodec(other) || !isSame([fallback], jsonOf(own, fallback));
}
