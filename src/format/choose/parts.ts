import { entriesOf, itemsOf } from "../../model/entries.js";
import { standIn } from "../../model/mask.js";
import type { EnumNode, ListNode, MapNode, Member, StructNode, TupleNode, VariantMember } from "../../model/node.js";
import { ANYTHING } from "../../model/read.js";
import { hides, ITEMS, KEYS, NO_SHADOWS, type Shadows, shadowsAt, shownKey, withShadows } from "../../model/shadows.js";
import { variantOf } from "../../model/values.js";
import { firstCodeUnits } from "../../text/code-points.js";
import { valueAt } from "../../text/keys.js";
import { REDACTED } from "../../text/printing.js";
import type { AnySchema } from "../../zod/schema.js";
import { quoted } from "../text/escape.js";
import { isHidden } from "./choose.js";
import { isDropped } from "./fit.js";
import { shownRestAt } from "./overlay.js";
import type { Place, Present } from "./place.js";

/** A part of a value. Reading it may throw, so it is read only where that can be shown in its place. */
export interface Part {
  readonly schema: AnySchema;
  readonly shadows: Shadows;
  readonly read: () => unknown;
}

/** A struct, a tuple or an enum's variant, seen alike. */
export interface Composite {
  readonly owner: StructNode | TupleNode | VariantMember;
  readonly named: boolean;
  /** The declared members, then those that the rest of a struct or tuple covers. */
  members(): Iterable<Member>;
  part(member: Member): Part;
}

export function partAt({ value, shadows }: Omit<Place, "schema">, key: string | number, schema: AnySchema): Part {
  return { schema, shadows: shadowsAt(shadows, key), read: () => valueAt(value, key) };
}

/** A part that prints by its own type. */
export function untypedPart(read: () => unknown): Part {
  return { schema: ANYTHING, shadows: NO_SHADOWS, read };
}

export function compositeOf(present: Present, node: StructNode | TupleNode | EnumNode): Composite {
  const { value, shadows } = present;
  if (node.kind === "struct") {
    return {
      owner: node,
      named: true,
      members: () => membersIn(present, node),
      part: ({ key, schema }) => partAt(present, key, schema),
    };
  }
  if (node.kind === "tuple") {
    const part = ({ key, schema }: Member): Part =>
      node.holder === "bare" ? { schema, shadows, read: () => value } : partAt(present, Number(key), schema);
    return { owner: node, named: false, members: () => membersIn(present, node), part };
  }
  const variant = variantOf(node, value) as VariantMember;
  const part = ({ key, schema }: Member): Part => {
    if (variant.shape === "struct") return partAt(present, key, schema);
    const payload = partAt(present, "value", schema);
    if (variant.members.length === 1 || hides(payload.shadows)) return payload;
    return partAt({ value: payload.read(), shadows: payload.shadows }, Number(key), schema);
  };
  const members = (): Member[] => variant.members.filter((member) => isPrinted(member, value));
  return { owner: variant, named: variant.shape === "struct", members, part };
}

export function* listParts({ value, shadows }: Present, node: ListNode): Generator<Part> {
  if (node.kind === "array") {
    for (let index = 0; index < (value as unknown[]).length; index++)
      yield partAt({ value, shadows }, index, node.item);
    return;
  }
  const inner = shadowsAt(shadows, ITEMS);
  for (const item of itemsOf(node, value)) yield { schema: node.item, shadows: inner, read: () => item };
}

export function* mapParts(present: Present, node: MapNode): Generator<readonly [key: Part, value: Part]> {
  const { value, shadows } = present;
  const keys = shadowsAt(shadows, KEYS);
  for (const [key, read] of entriesOf(node, value)) {
    const inner = shadowsAt(shadows, node.kind === "map" ? ITEMS : String(key));
    const schema = present.restAt || node.loose ? shownRestAt(present, String(key)) : node.value;
    if (!schema) continue;
    const passes = schema === ANYTHING;
    yield [
      { schema: passes ? ANYTHING : node.key, shadows: passes ? withShadows(keys, [node.key]) : keys, read: () => key },
      { schema, shadows: passes ? withShadows(inner, [node.value]) : inner, read },
    ];
  }
}

function* membersIn(present: Present, { kind, members, rest }: StructNode | TupleNode): Generator<Member> {
  const { value, shadows } = present;
  for (const member of members) if (isPrinted(member, value)) yield member;
  if (!rest && !present.restAt) return;
  const declared = new Set(members.map(({ key }) => key));
  for (const step of kind === "tuple" ? Array.prototype.keys.call(value) : Object.keys(value as object)) {
    const key = String(step);
    const schema = !declared.has(key) && shownRestAt(present, key);
    if (schema) yield { key, name: shownKey(key, shadows), schema, options: UNDECLARED };
  }
}

/** A secret does not tell that it is missing. */
function isPrinted(member: Member, value: unknown): boolean {
  return !isDropped(member, value) || isHidden(member.schema, NO_SHADOWS);
}

const UNDECLARED = {};

/** A field's label. A key that comes from the data is quoted unless it is plain, so it cannot pose as more fields. */
export function labelOf({ name, options }: Member, room: number): string {
  if (options !== UNDECLARED || name === REDACTED) return name;
  const key = firstCodeUnits(name, Math.max(room, 0) + 2);
  return /^[\w$-]+$/.test(key) ? key : quoted(key);
}

/** Whether a field is left out. One whose `skipIf` throws is too, since it may have been meant to be. */
export function isSkipped(member: Member, composite: Composite, { value }: Present): boolean {
  const { skip, skipIf } = member.options;
  if (skip || !skipIf) return skip === true;
  try {
    return Boolean(skipIf(composite.part(member).read(), value as Record<string, unknown>));
  } catch {
    return true;
  }
}

/** The text that stands for a field that is a secret, or nothing for any other. */
export function concealed({ options }: Member, { schema, shadows, read }: Part): string | undefined {
  return options.sensitive || isHidden(schema, shadows) ? standIn(schema, read, shadows) : undefined;
}
