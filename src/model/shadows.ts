import { $ZodUnknown } from "zod/v4/core";
import {
  isCredentialParameter,
  withoutCredentials,
  withoutCredentialsIn,
  withoutCredentialsInPiece,
} from "../text/credentials.js";
import { REDACTED } from "../text/printing.js";
import type { AnySchema } from "../zod/schema.js";
import { holdsAddress, isAddress } from "./addresses.js";
import { converts } from "./conversion.js";
import { isSecret } from "./hidden.js";
import { note } from "./metadata.js";
import type { Node, Wrapper } from "./node.js";
import { ANYTHING, readUnmarked } from "./read.js";
import { underLayers } from "./rebuild.js";
import { holdsSecret } from "./secrets.js";
import { partsOf, wrappersOf } from "./walk.js";

/**
 * The other schemas that a value may also be a value of, such as the members of a union that were
 * not chosen. They follow a walk down into the value, so that what any of them marks stays hidden.
 */
export type Shadows = readonly AnySchema[];

export const NO_SHADOWS: Shadows = [];

/** The steps into a value that have no key: to a key of a map, and to an item of a set or a value of a map. */
export const KEYS: unique symbol = /* @__PURE__ */ Symbol("keys");
export const ITEMS: unique symbol = /* @__PURE__ */ Symbol("items");

export type Step = string | number | typeof KEYS | typeof ITEMS;

const blank = (): AnySchema => new $ZodUnknown({ type: "unknown" });

/** The shadow of a value that is secret as a whole. */
export const SECRET: AnySchema = /* @__PURE__ */ (() => note(blank(), { sensitive: true }))();

// What a function makes of a URL may have the URL anywhere in it, so these two follow a walk all the way down.
const MADE_OF_ADDRESS = /* @__PURE__ */ blank();
const MADE_WITH_ADDRESS = /* @__PURE__ */ blank();

/** The schemas that a value passed through on its way out of this one, or may be a value of, if they hide anything. */
export function shadowsOf(schema: AnySchema, node: Node): AnySchema[] {
  if (node.kind === "union" || node.kind === "intersection") return node.members.filter(hidesAny);
  if (node.kind === "template") return holdsAddress(schema) ? [MADE_WITH_ADDRESS] : [];
  if (node.kind !== "pipe" || !hidesAny(node.input)) return [];
  if (!converts(schema) || !holdsAddress(node.input)) return [node.input];
  const isOne = [...wrappersOf(node.input, "input"), ...wrappersOf(node.input, "output")].some(([each]) =>
    isAddress(each),
  );
  return [node.input, isOne ? MADE_OF_ADDRESS : MADE_WITH_ADDRESS];
}

function hidesAny(schema: AnySchema): boolean {
  return holdsSecret(schema) || holdsAddress(schema) || isLasting(schema);
}

function isLasting(shadow: AnySchema): boolean {
  return shadow === MADE_OF_ADDRESS || shadow === MADE_WITH_ADDRESS;
}

/** Adds the schemas that hide anything, with all that they wrap or offer as alternatives. */
export function withShadows(shadows: Shadows, schemas: readonly AnySchema[]): Shadows {
  const added = schemas.filter(hidesAny);
  if (added.length === 0) return shadows;
  const all = new Set([...shadows, ...added]);
  for (const schema of all) {
    const node = readUnmarked(schema);
    if (standsForItsParts(node)) for (const part of [...partsOf(node), ...shadowsOf(schema, node)]) all.add(part);
  }
  return [...all];
}

export function shadowsAt(shadows: Shadows, step: Step): Shadows {
  if (shadows.length === 0) return shadows;
  if (typeof step === "string" && shadows.includes(MADE_OF_ADDRESS) && isCredentialParameter(step)) return [SECRET];
  return withShadows(
    shadows.filter(isLasting),
    shadows.flatMap((schema) => partAt(readUnmarked(schema), step) ?? []),
  );
}

/** A text without its credentials, if its schema or a shadow says that it is a URL or was made of one. */
export function shownText(text: string, schema: AnySchema, shadows: Shadows): string {
  if (shadows.includes(MADE_OF_ADDRESS)) return withoutCredentialsInPiece(text);
  if (isAddress(schema) || shadows.some((shadow) => isAddress(shadow) || isAddress(underLayers(shadow))))
    return withoutCredentials(text);
  return shadows.includes(MADE_WITH_ADDRESS) ? withoutCredentialsIn(text) : text;
}

/** What stands for a key that no schema declares. */
export function shownKey(key: string, shadows: Shadows): string {
  const keys = shadowsAt(shadows, KEYS);
  return hides(keys) ? REDACTED : shownText(key, ANYTHING, keys);
}

export function hides(shadows: Shadows): boolean {
  return shadows.length > 0 && shadows.some((schema) => isSecret(schema, readUnmarked(schema)));
}

export function standsForItsParts(node: Node): boolean {
  return "inner" in node || ["union", "intersection", "pipe", "lazy", "template"].includes(node.kind);
}

/** The schema of what lies one step into a value, for a node as zod sees it. */
export function partAt(node: Node, step: Step): AnySchema | undefined {
  switch (node.kind) {
    case "struct":
    case "tuple":
      if (typeof step === "symbol") return undefined;
      return node.members.find(({ key }) => key === String(step))?.schema ?? node.rest;
    case "array":
    case "set":
      return typeof step === "number" || step === ITEMS ? node.item : undefined;
    case "map":
    case "record":
      return step === KEYS ? node.key : node.value;
    default:
      // Shadows are read as zod sees them, and one that stands for its parts has been joined by them.
      node.kind satisfies
        | Wrapper
        | "union"
        | "intersection"
        | "template"
        | "scalar"
        | "literal"
        | "function"
        | "promise"
        | "enum"
        | "result"
        | "range";
      return undefined;
  }
}
