import { stringLiteral } from "../../notation/quote.js";
import { foreignKind } from "../../schema/arguments.js";
import { byKey } from "../../text/keys.js";
import { addTo } from "../../text/lists.js";
import { unlessThrown } from "../../text/unless-thrown.js";
import { isSchema } from "../../zod/schema.js";
import { isPlainObject } from "../terms/constants.js";
import type { Role } from "../terms/contract.js";
import type { Framework, Offer, Spot } from "./api.js";
import { aiSdk } from "./frameworks/ai-sdk.js";
import { hono } from "./frameworks/hono.js";
import { mcp } from "./frameworks/mcp.js";
import { orpc } from "./frameworks/orpc.js";
import { trpc } from "./frameworks/trpc.js";
import { roleUnder } from "./roles.js";

const FRAMEWORKS: readonly Framework[] = [trpc, orpc, hono, mcp, aiSdk];
const MOST_SIGHTS = 1_000_000;

/** A schema, a framework's export or what holds some under no names, and where it was found. */
export interface Sight extends Spot {
  readonly value: unknown;
  /** The outermost key on the way to it that gives a role. */
  readonly role: Role | undefined;
}

/** What a framework says of a value, if one knows it. A proxy may throw at any question, and is then none of theirs. */
export function offersOf(value: unknown, spot: Spot): Offer[] | undefined {
  if (Object(value) !== value) return undefined;
  return unlessThrown(() => FRAMEWORKS.map((framework) => framework(value as never, spot)).find(Boolean));
}

export function isAnySchema(value: unknown): boolean {
  return unlessThrown(() => isSchema(value) || foreignKind(value) !== undefined) === true;
}

type Entries = readonly (readonly [key: string, value: unknown])[];

/** All that is to be recorded in a module, at any depth. An object in a cycle is looked into once, by its shortest path. */
export function sightsIn(module: object): Sight[] {
  const { entries, ends } = graphOf(module);
  const useful = leadingTo(ends, entries);
  const cyclic = inCycles(entries);
  const visited = new Set<unknown>();
  const sights: Sight[] = [{ path: "", key: "", value: module, role: undefined }];
  for (const { path, value, role } of sights) {
    if (ends.has(value) || Array.isArray(value) || (cyclic.has(value) && visited.has(value))) continue;
    if (sights.length > MOST_SIGHTS)
      throw new RangeError("There are too many paths to the schemas; export fewer objects");
    visited.add(value);
    for (const [key, part] of entries.get(value) ?? []) {
      if (!useful.has(part)) continue;
      // A top-level export has no role from its name.
      if (value === module) sights.push({ path: key, key, value: part, role });
      else sights.push({ path: path + stepTo(key), key, value: part, role: role ?? roleUnder(key) });
    }
  }
  return sights.filter(({ value }) => ends.has(value) || Array.isArray(value));
}

function stepTo(key: string): string {
  return key === "" || /[.[]/.test(key) ? `[${stringLiteral(key)}]` : `.${key}`;
}

/** The objects under a module with their entries, and the values at which the walk ends. */
function graphOf(module: object): { entries: Map<unknown, Entries>; ends: Set<unknown> } {
  const entries = new Map<unknown, Entries>();
  const ends = new Set<unknown>();
  const pending = new Set<unknown>([module]);
  for (const value of pending) {
    if (isAnySchema(value) || offersOf(value, { path: "", key: "" })) ends.add(value);
    else if (value === module || unlessThrown(() => Array.isArray(value) || isPlainObject(value))) {
      const keys = unlessThrown(() => Object.keys(value as object)) ?? [];
      const own = keys.map((key) => [key, unlessThrown(() => Reflect.get(value as object, key))] as const);
      entries.set(value, own.filter(([, part]) => Object(part) === part).sort(byKey));
      for (const [, part] of entries.get(value) ?? []) pending.add(part);
    } else if (unlessThrown(() => contentsOf(value as object).some(isAnySchema))) ends.add(value);
  }
  return { entries, ends };
}

/** What a collection, an instance or a class holds, without calling a getter. A class also has what it inherits. */
function contentsOf(holder: object): unknown[] {
  if (holder instanceof Map || holder instanceof Set) return [...holder.values()];
  const owners = typeof holder === "function" ? [holder, Object.getPrototypeOf(holder)] : [holder];
  return owners.flatMap((owner) => Object.values(Object.getOwnPropertyDescriptors(owner))).map(({ value }) => value);
}

function holdersIn(entries: ReadonlyMap<unknown, Entries>): Map<unknown, unknown[]> {
  const holders = new Map<unknown, unknown[]>();
  for (const [holder, own] of entries) for (const [, part] of own) addTo(holders, part, holder);
  return holders;
}

function leadingTo(ends: ReadonlySet<unknown>, entries: ReadonlyMap<unknown, Entries>): Set<unknown> {
  const holders = holdersIn(entries);
  const leading = new Set(ends);
  for (const value of leading) for (const holder of holders.get(value) ?? []) leading.add(holder);
  return leading;
}

/** The objects from which a walk could go on for ever. They are those that are left when the rest are peeled off. */
function inCycles(entries: ReadonlyMap<unknown, Entries>): Set<unknown> {
  const holders = holdersIn(entries);
  const waiting = new Map(
    [...entries].map(([value, own]) => [value, own.filter(([, part]) => entries.has(part)).length]),
  );
  const finite = [...waiting.keys()].filter((value) => waiting.get(value) === 0);
  for (const value of finite) {
    waiting.delete(value);
    for (const holder of holders.get(value) ?? []) {
      waiting.set(holder, (waiting.get(holder) as number) - 1);
      if (waiting.get(holder) === 0) finite.push(holder);
    }
  }
  return new Set(waiting.keys());
}
