import { coreOf } from "../../json/form/form.js";
import { claimOf, fieldOf } from "../../json/form/keys.js";
import { takesKey } from "../../model/entries.js";
import { fallsBack, isOmittable, tagsOf } from "../../zod/derived.js";
import { twin } from "../../zod/lineage.js";
import type { AnySchema } from "../../zod/schema.js";
import { attempt } from "../../zod/steps.js";
import { keyed, literals, type Step, type Term } from "../terms/terms.js";
import { takes } from "./probes.js";

// A discriminated union goes by the declared values of a tag, even if the tag's schema takes more.

/** How a discriminated union finds a member. */
export interface Lookup {
  readonly key: string;
  /** For each name that the tag may have, the member that each of its values leads to. */
  readonly byName: ReadonlyMap<string, ReadonlyMap<unknown, AnySchema>>;
  /** Whether every member is tried on a value whose tag leads to none. */
  readonly fallsBack: boolean;
  /** Whether zod throws at every parse, as it does when two members have one tag. */
  readonly throws?: boolean;
}

/** zod's own. A tag that two members may lack leads to neither. */
export function lookupIn(union: AnySchema, members: readonly AnySchema[], key: string): Lookup {
  const bare = twin(union, { unionFallback: false, checks: [] });
  if (!attempt(bare, { [key]: Symbol("no tag") })) return { key, byName: new Map(), fallsBack: false, throws: true };

  const entries = members.flatMap((member) => tagsOf(member, key).map((tag) => [tag, member] as const));
  const byTag = new Map(entries);
  if (entries.filter(([tag]) => tag === undefined).length > 1) byTag.delete(undefined);
  return { key, byName: new Map([[key, byTag]]), fallsBack: fallsBack(union) };
}

/** The steps that keep from a member what it would take, but is not given. */
export function lookupSteps(member: AnySchema, lookup: Lookup): Step[] {
  if (!schemasAt(member, lookup.key).some(mayTakeOtherTags)) return [];
  return [...lookup.byName].map(([name, byTag]): Step => {
    const tags = [...byTag.keys()];
    const isOwn = (tag: unknown): boolean => byTag.get(tag) === member;
    if (!lookup.fallsBack) return { kind: "when", term: tagged(name, tags.filter(isOwn)) };
    const others = tags.filter((tag) => !isOwn(tag));
    return { kind: "not", term: tagged(name, others) };
  });
}

function mayTakeOtherTags(tag: AnySchema): boolean {
  return isOmittable(tag) || takes(tag, undefined);
}

function tagged(name: string, tags: readonly unknown[]): Term {
  const term = literals(tags.filter((tag) => tag !== undefined));
  return keyed([[name, { term, missing: tags.includes(undefined) ? "parsed" : "refused" }]], "kept");
}

/** The schemas that may judge what an object has under a key. */
export function schemasAt(schema: AnySchema, key: string): AnySchema[] {
  const form = coreOf(schema);
  if (form.kind === "union" || form.kind === "intersection")
    return claimOf(schema) ? form.members.flatMap((member) => schemasAt(member, key)) : [];
  if (form.kind === "entries") return takesKey(form.key, key) ? [form.value] : [];
  const found = form.kind === "object" && (fieldOf(schema, key)?.schema ?? form.rest);
  return found ? [found] : [];
}
