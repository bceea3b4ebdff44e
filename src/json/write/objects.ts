import { entriesOf } from "../../model/entries.js";
import type { EnumNode, MapNode, Member, StructNode, VariantMember } from "../../model/node.js";
import { ANYTHING } from "../../model/read.js";
import { traitsOf } from "../../model/rebuild.js";
import { holdsSecret, REDACTED } from "../../model/secrets.js";
import { ITEMS, KEYS } from "../../model/shadows.js";
import { isKeyed, valueAt } from "../../text/keys.js";
import type { AnySchema } from "../../zod/schema.js";
import { expectation, INVALID_KEY, UNKNOWN_KEY } from "../errors.js";
import { claimOf, hasTextKeys, isLeftOut, payloadOf, plainOf, taggingOf } from "../form/shapes.js";
import { stringJson } from "../text/scalars.js";
import { Misfit } from "./misfit.js";
import type { Writer } from "./writer.js";

export function mapJson(writer: Writer, schema: AnySchema, node: MapNode, value: unknown): string {
  const keyed = node.kind === "record" || hasTextKeys(node.key);
  return writer.list(keyed ? "{" : "[", entriesOf(node, value), ([key, readItem], index) => {
    const item = readItem();
    if (item === undefined && node.kind === "record" && (schema === ANYTHING || isPartial(node))) return "";
    let keyText: string;
    try {
      keyText = writer.part(KEYS, undefined, () => writer.write(node.key, key));
    } catch (error) {
      if (!(error instanceof Misfit)) throw error;
      if (node.kind === "map" || !traitsOf(schema).takesAnything) throw new Misfit(expectation(schema, INVALID_KEY));
      return writer.undeclared(String(key), item);
    }
    const name = keyed && !keyText.startsWith('"') ? `"${typeof key === "number" ? key : keyText}"` : keyText;
    const place = !keyed ? index : holdsSecret(node.key) ? REDACTED : (JSON.parse(name) as string);
    const text = writer.part(node.kind === "map" ? ITEMS : String(key), place, () => writer.write(node.value, item));
    return keyed ? `${name}:${text}` : `[${name},${text}]`;
  });
}

export function structJson(writer: Writer, schema: AnySchema, node: StructNode, value: unknown): string {
  const { rest, strict } = node;
  const declared = new Set(rest || strict ? node.members.map(({ key }) => key) : []);
  const others =
    rest || strict
      ? Object.keys(value as object).filter((key) => !declared.has(key) && valueAt(value, key) !== undefined)
      : [];
  if (strict && others.length > 0) throw new Misfit(UNKNOWN_KEY);
  const members = [
    ...writer.membersOf(node, value),
    ...others.map((key) => ({ key, name: key, schema: rest as AnySchema, options: {} })),
  ];
  const expectFree = (keys: readonly string[], own: readonly string[] = []): void => {
    const taken = claimOf(schema)?.keys ?? [];
    if (keys.some((key) => taken.includes(key) && !own.includes(key)))
      throw new Misfit(expectation(schema, "an undeclared key has the name of a field in JSON"));
  };
  if (others.length > 0) expectFree(others);
  return writer.list("{", members, (member: Member) => {
    const { key, name, options } = member;
    const field = valueAt(value, key);
    if (isLeftOut(member, field)) return "";
    const text = writer.part(key, options.json?.flatten ? undefined : name, () => writer.write(member.schema, field));
    if (!options.json?.flatten) return `${stringJson(name)}:${text}`;
    const claim = claimOf(member.schema);
    if (claim?.rest && text.startsWith("{")) expectFree(Object.keys(JSON.parse(text)), claim.keys);
    return entriesIn(text);
  });
}

export function variantJson(writer: Writer, node: EnumNode, variant: VariantMember, value: unknown): string {
  const tagging = taggingOf(node);
  const name = stringJson(variant.name);
  const payload = payloadOf(variant);
  const place = tagging.kind === "external" ? variant.name : tagging.kind === "adjacent" ? tagging.content : undefined;
  const step = variant.shape === "tuple" ? "value" : undefined;
  const held = payload && writer.part(step, place, () => writer.write(payload, step ? valueAt(value, step) : value));
  switch (tagging.kind) {
    case "external":
      return held === undefined ? name : `{${name}:${held}}`;
    case "untagged":
      return held ?? "null";
    case "adjacent":
      return `{${stringJson(tagging.tag)}:${name}${held === undefined ? "" : `,${stringJson(tagging.content)}:${held}`}}`;
    case "internal":
      if (payload && held?.startsWith("{") && claimOf(payload)?.rest && Object.hasOwn(JSON.parse(held), tagging.tag)) {
        throw new Misfit(`A key in ${node.name}::${variant.key} has the name of the tag, '${tagging.tag}'`);
      }
      return writer.list("{", [`${stringJson(tagging.tag)}:${name}`, entriesIn(held ?? "null")], (entries) => entries);
  }
}

/** What one side of an intersection is to see of a value: a strict side, only its own keys. */
export function declaredPart(side: AnySchema, value: unknown): unknown {
  const { node } = plainOf(side);
  if (node.kind !== "struct" || !node.strict || !isKeyed(value)) return value;
  return Object.fromEntries(node.members.map(({ key }) => [key, valueAt(value, key)]));
}

/** What a value adds to the object that it is flattened into. A bare name is a variant that holds nothing. */
function entriesIn(text: string): string {
  return text === "null" ? "" : text.startsWith("{") ? text.slice(1, -1) : `${text}:null`;
}

/** Whether the record's keys are a fixed set, of which any may be absent. */
function isPartial({ key }: MapNode): boolean {
  return ["enum", "literal"].includes(plainOf(key).node.kind);
}
