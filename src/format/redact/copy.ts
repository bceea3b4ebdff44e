import type { EnumNode, MapNode, Member, ScalarNode, StructNode, TupleNode, Wrapper } from "../../model/node.js";
import { rangeKeys } from "../../model/values.js";
import { firstCodeUnits } from "../../text/code-points.js";
import { setOwn, valueAt } from "../../text/keys.js";
import { CUT, THREW } from "../../text/printing.js";
import { choose } from "../choose/choose.js";
import {
  compositeOf,
  concealed,
  isSkipped,
  listParts,
  mapParts,
  type Part,
  partAt,
  untypedPart,
} from "../choose/parts.js";
import type { Present } from "../choose/place.js";
import type { Trail } from "../choose/trail.js";
import { isError } from "../choose/untyped.js";
import { hiddenText, isHuge } from "../text/scalars.js";

/**
 * Data that `JSON.stringify` writes without loss.
 *
 * @example
 * const line: Redacted = redact(d.u8(), 1);
 */
export type Redacted = null | boolean | number | string | Redacted[] | { [key: string]: Redacted };

type Entry = readonly [string, Redacted];

/** `undefined` for an absent option, whose key is left out. */
export function copy({ schema, shadows, read }: Part, trail: Trail): Redacted | undefined {
  let result: Redacted | undefined;
  try {
    const value = read();
    const { shown, misfit } = choose({ schema, shadows, value });
    if (misfit) trail.stopped = true;
    if (shown === undefined) return value === undefined ? undefined : null;
    if (typeof shown === "string") result = shown;
    else if (shown.node.kind === "scalar") result = copyScalar(shown.node, shown.value, trail);
    else return trail.within(shown, () => copyNested(shown, trail));
  } catch {
    result = THREW;
  }
  trail.room -= String(result).length;
  return result;
}

export function copyScalar(node: ScalarNode, value: unknown, { room }: Pick<Trail, "room">): Redacted | undefined {
  if (node.type === "opaque" || node.type === "instance") return hiddenText(node);
  if (node.type === "date") return Date.prototype.toISOString.call(value);
  const text = node.type === "regex" ? (value as RegExp).source : value;
  if (typeof text === "string") return text.length > room ? firstCodeUnits(text, Math.max(room, 0)) + CUT : text;
  if (isHuge(value)) return CUT;
  if (value === null || value === undefined || typeof value === "boolean") return value;
  // Adding zero turns -0, which JSON writes as 0, into 0.
  return Number.isFinite(value) ? (value as number) + 0 : String(value);
}

function copyNested(present: Present, trail: Trail): Redacted {
  const { node, value, shadows } = present;
  const item = (part: Part): Redacted => copy(part, trail) ?? null;
  switch (node.kind) {
    case "struct":
    case "tuple":
    case "enum":
      return copyComposite(present, node, trail);
    case "array":
    case "set":
      return trail.each(listParts(present, node), CUT, item);
    case "map":
    case "record":
      return copyMap(present, node, trail);
    case "result":
      return valueAt(value, "ok")
        ? { ok: true, value: item(partAt(present, "value", node.value)) }
        : { ok: false, error: item(partAt(present, "error", node.error)) };
    case "range": {
      const { bound } = node;
      return bound ? Object.fromEntries(rangeKeys(node).map((key) => [key, item(partAt(present, key, bound))])) : null;
    }
    case "pointer":
      return item({ schema: node.inner, shadows, read: () => value });
    default:
      node.kind satisfies
        | Wrapper
        | "union"
        | "intersection"
        | "literal"
        | "template"
        | "scalar"
        | "function"
        | "promise";
      return `<${node.kind}>`;
  }
}

/** An object if the keys are distinct texts or numbers, and else a list of pairs. */
function copyMap(present: Present, node: MapNode, trail: Trail): Redacted {
  const pairs = trail.each(mapParts(present, node), [CUT, CUT] as Redacted[], (pair) =>
    pair.map((part) => copy(part, trail) ?? null),
  );
  const keys = new Set(pairs.map(([key]) => (typeof key === "object" ? undefined : String(key))));
  return keys.size === pairs.length && !keys.has(undefined) ? Object.fromEntries(pairs) : pairs;
}

/** `Object.fromEntries`, which is several times slower. */
function objectOf(entries: readonly Entry[]): Redacted {
  const result: Record<string, Redacted> = {};
  for (const [key, value] of entries) setOwn(result, key, value);
  return result;
}

function copyComposite(present: Present, node: StructNode | TupleNode | EnumNode, trail: Trail): Redacted {
  const composite = compositeOf(present, node);
  const { owner, named } = composite;
  const entry = (member: Member): Entry | undefined => {
    if (isSkipped(member, composite, present)) return undefined;
    const { options, name } = member;
    let part = composite.part(member);
    const hidden = concealed(member, part);
    if (hidden !== undefined) part = untypedPart(() => hidden);
    else if ("literal" in options) part = untypedPart(() => options.literal);
    const key = firstCodeUnits(name, Math.max(trail.room, 1000));
    if (named) trail.room -= key.length;
    const copied = copy(part, trail);
    return copied === undefined && named ? undefined : [key, copied ?? null];
  };
  const entries = owner.options.skip ? [] : trail.each<Member, Entry>(composite.members(), [CUT, CUT], entry);
  const items = entries.map(([, item]) => item);
  if (node.kind === "tuple") return node.holder === "array" ? items : (items[0] ?? null);
  if (node.kind === "struct") {
    const error: Entry[] = present.untyped && isError(present.value) ? [["name", node.name ?? "Error"]] : [];
    return objectOf(error.length > 0 ? [...error, ...entries] : entries);
  }
  if (node.tag === undefined) return owner.name ?? null;
  const payload = named || items.length === 0 ? entries : [["value", owner.members.length === 1 ? items[0] : items]];
  return Object.fromEntries([[node.tag, owner.name], ...payload]);
}
