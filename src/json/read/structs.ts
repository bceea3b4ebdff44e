import type { StructNode } from "../../model/node.js";
import { withParts } from "../../model/rebuild.js";
import { setOwn } from "../../text/keys.js";
import { andThen, type Payload, type RawIssue, withCheckIssues, withParse } from "../../zod/parsing.js";
import { type AnySchema, isObject } from "../../zod/schema.js";
import { UNKNOWN_KEY } from "../errors.js";
import { type Claim, claimOf, jsonMembers, plainOf } from "../form/shapes.js";

export type ReaderOf = (schema: AnySchema) => AnySchema;

type Entries = Record<string, unknown>;

/** A struct that takes its fields under their outward names, and reports its issues under them. */
export function structReader(schema: AnySchema, node: StructNode, readerOf: ReaderOf): AnySchema {
  const members = jsonMembers(node);
  const byKey = new Map(members.map((member) => [member.key, member]));
  const inner = withParts(schema, (part, key) => (key === undefined || byKey.has(key) ? readerOf(part) : part));
  const denies = node.options.json?.denyUnknownFields === true;
  const moved =
    members.length < node.members.length ||
    members.some(({ key, name, options }) => key !== name || options.json?.flatten);
  if (!moved && !denies) return inner;

  const own = members.filter(({ options }) => !options.json?.flatten);
  const flattened = members
    .filter(({ options }) => options.json?.flatten)
    .map((member) => ({ member, ...(claimOf(member.schema) as Claim) }));
  const claimed = new Set([...own.map(({ name }) => name), ...flattened.flatMap(({ keys }) => keys)]);
  const takesRest = flattened.some(({ rest }) => rest);
  const looksAtRest = denies || node.strict || node.rest !== undefined || takesRest;

  function renamed(payload: Payload, input: Entries): Entries {
    const value: Entries = {};
    for (const { key, name } of own) if (Object.hasOwn(input, name)) setOwn(value, key, input[name]);
    const others = looksAtRest ? Object.keys(input).filter((key) => !claimed.has(key)) : [];
    for (const { member, keys, rest } of flattened) {
      const present = [...keys.filter((key) => Object.hasOwn(input, key)), ...(rest ? others : [])];
      const { omittable, nullable } = plainOf(member.schema);
      if (present.length === 0 && nullable) setOwn(value, member.key, null);
      else if (present.length > 0 || !omittable)
        setOwn(value, member.key, Object.fromEntries(present.map((key) => [key, input[key]])));
    }
    if (takesRest || others.length === 0) return value;
    // In a loose object, an undeclared key cannot be kept where a renamed field's key is in its way.
    const kept = node.rest && !denies && !others.some((key) => node.members.some((member) => member.key === key));
    if (kept) for (const key of others) setOwn(value, key, input[key]);
    else payload.issues.push({ code: "custom", message: UNKNOWN_KEY, input });
    return value;
  }

  function outward({ path }: RawIssue): void {
    const member = path && byKey.get(path[0] as string);
    if (member) path?.splice(0, 1, ...(member.options.json?.flatten ? [] : [member.name]));
  }

  return withParse(withCheckIssues(inner, outward), (parse) => (payload, context) => {
    if (!isObject(payload.value)) return parse(payload, context);
    payload.value = renamed(payload, payload.value);
    return andThen(parse(payload, context), (result) => {
      result.issues.forEach(outward);
      return result;
    });
  });
}
