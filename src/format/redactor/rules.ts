import { isAddress } from "../../model/addresses.js";
import { isSecret } from "../../model/hidden.js";
import { maskOf, standIn } from "../../model/mask.js";
import type { Member, Node } from "../../model/node.js";
import { read } from "../../model/read.js";
import { type Root, wireParts } from "../../model/roots.js";
import { keysOf } from "../../model/rounds.js";
import { isMarkedSensitive } from "../../model/secrets.js";
import { NO_SHADOWS } from "../../model/shadows.js";
import { innerOf, partsOf, reachable } from "../../model/walk.js";
import { withoutCredentials } from "../../text/credentials.js";
import { REDACTED } from "../../text/printing.js";
import type { AnySchema } from "../../zod/schema.js";
import { holdsTransform, sideOf } from "../input/input-of.js";
import { redact } from "../redact/redact.js";

// Which keys some schemas mark, and what becomes of the value under each.

/** Gives what is to stand in place of a value, which lies in `holder`. */
export type Rule = (value: unknown, holder: object) => unknown;

export const HIDE: Rule = () => REDACTED;

export function rulesFor(roots: readonly Root[]): Map<string, Rule> {
  const fields = new Map<string, Set<AnySchema>>();
  function add(name: string, schema: AnySchema): void {
    fields.set(name, (fields.get(name) ?? new Set<AnySchema>()).add(schema));
  }
  const keyless = roots.map(({ schema }) => schema);
  for (const { key, schema } of roots) if (key !== undefined) add(key, schema);
  const searched = new Set(keyless.flatMap((root) => reachable(root).schemas));
  for (const member of [...searched].map(read).flatMap(namedMembers)) {
    for (const name of namesOf(member)) add(name, member.schema);
    if (member.options.json?.flatten) keyless.push(member.schema);
  }

  const rules = new Map<string, Rule>();
  for (const [name, schemas] of fields) {
    const rule = ruleFor([...schemas]);
    if (rule) rules.set(name, rule);
  }
  // A secret object with no key of its own is known only by its fields.
  for (const name of keyless.flatMap(fieldsOfSecrets).flatMap(namesOf)) rules.set(name, HIDE);
  for (const name of unsearchedFields(searched).flatMap(namesOf)) rules.set(name, HIDE);
  return rules;
}

/** The fields that lead on from where a search ended. Objects with the same keys are taken to be alike, so one may do for all. */
function unsearchedFields(searched: ReadonlySet<AnySchema>): Member[] {
  const isUnsearched = (part: AnySchema): boolean => !searched.has(part) && namedMembers(read(part)).length > 0;
  const byKeys = new Map<string | undefined, Member[]>();
  for (const node of [...searched].map(read)) {
    const known = byKeys.get(keysOf(node));
    if (known?.length === 0) continue;
    const fields = namedMembers(node).filter(({ schema }) => unkeyedParts(schema).some(isUnsearched));
    if (!known || fields.length === 0) byKeys.set(keysOf(node), fields);
  }
  return [...byKeys.values()].flat();
}

function namedMembers(node: Node): readonly Member[] {
  if (node.kind === "enum") return node.variants.flatMap(({ shape, members }) => (shape === "struct" ? members : []));
  return node.kind === "struct" ? node.members : [];
}

function namesOf({ key, name, options }: Member): string[] {
  return [key, name, ...(options.json?.alias ?? [])];
}

/** The rule for a key that has these schemas. Where they would show different parts of the value, none shows. */
function ruleFor(schemas: readonly AnySchema[]): Rule | undefined {
  const secrets = schemas.filter((schema) => unkeyedParts(schema).some(isHiddenWhole));
  const [first] = secrets;
  if (!first) return schemas.some((schema) => sameValue(schema).some(isAddress)) ? ADDRESS : undefined;
  // A value in a log may be an input or an output, and a mask was written for only one of them.
  if (secrets.some(holdsTransform)) return HIDE;
  const mask = maskOf(first)?.mask;
  if (mask && secrets.every((schema) => maskOf(schema)?.mask === mask))
    return (value) => (value === REDACTED ? value : standIn(first, () => value, NO_SHADOWS));
  if (secrets.length > 1 || sameValue(first).some(isHiddenWhole)) return HIDE;
  return (value) => (typeof value === "object" ? redact(first, value) : REDACTED);
}

/** Whether a schema is marked, or is a pipe in which a function may put a secret under any key, on either side. */
function isHiddenWhole(schema: AnySchema): boolean {
  if (read(schema).kind !== "pipe" || wireParts(schema)) return isMarkedSensitive(schema);
  return [schema, sideOf(schema, "input")].some((side) => isSecret(side, read(side)));
}

export const ADDRESS: Rule = (value) => (typeof value === "string" ? withoutCredentials(value) : value);

function fieldsOfSecrets(root: AnySchema): Member[] {
  const secrets = unkeyedParts(root).filter((schema) => sameValue(schema).some(isMarkedSensitive));
  return secrets.flatMap(unkeyedParts).map(read).flatMap(namedMembers);
}

/** The schema, and those that describe the same value on either side. */
function sameValue(root: AnySchema): AnySchema[] {
  return reachable(root, (schema) => {
    const node = read(schema);
    return node.kind === "union" || node.kind === "intersection" || innerOf(node, "input") ? partsOf(node) : [];
  }).schemas;
}

/** The schema, and those inside it that lie under no key of their own, such as the items of a list. */
function unkeyedParts(root: AnySchema): AnySchema[] {
  return reachable(root, (schema) => {
    const node = read(schema);
    if (node.kind === "struct") return node.rest ? [node.rest] : [];
    if (node.kind !== "enum") return partsOf(node);
    return node.variants.flatMap(({ shape, members }) =>
      shape === "struct" ? [] : members.map((item) => item.schema),
    );
  }).schemas;
}
