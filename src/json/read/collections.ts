import * as z from "zod";
import { keyFrom, keyNode } from "../../model/entries.js";
import type { ListNode, MapNode, TupleNode } from "../../model/node.js";
import { isMarked } from "../../model/read.js";
import { traitsOf, withParts } from "../../model/rebuild.js";
import { holdsSecret, REDACTED } from "../../model/secrets.js";
import { andThen, type Payload, type RawIssue, run, withParse } from "../../zod/parsing.js";
import { type AnySchema, isObject } from "../../zod/schema.js";
import { INVALID_KEY, kindOf, mismatch } from "../errors.js";
import { hasTextKeys, plainOf } from "../form/shapes.js";
import { withoutSymbols } from "../text/parse.js";
import type { Source } from "./scalars.js";
import type { ReaderOf } from "./structs.js";

export function setReader(schema: AnySchema, node: ListNode, readerOf: ReaderOf): AnySchema {
  const items = z.array(readerOf(node.item));
  return withParse(schema, () => (payload, context) => {
    if (!Array.isArray(payload.value)) return refuse(schema, payload);
    return andThen(run(items, payload.value, context), ({ value, issues }) =>
      finish(payload, new Set(value as unknown[]), issues),
    );
  });
}

export function mapReader(schema: AnySchema, node: MapNode, readerOf: ReaderOf): AnySchema {
  const pairs = z.array(z.tuple([readerOf(node.key), readerOf(node.value)]));
  const keyed = hasTextKeys(node.key);
  return withParse(schema, () => (payload, context) => {
    const input = payload.value;
    if (keyed ? !isObject(input) : !Array.isArray(input) || input.some((pair) => pair?.length !== 2)) {
      return refuse(schema, payload, keyed ? undefined : "a list of pairs");
    }
    const entries = keyed ? Object.entries(input as object) : [];
    const byKey = (issue: RawIssue): RawIssue => {
      const [index, side, ...below] = issue.path ?? [];
      if (side === 0) return mismatch(schema, input, INVALID_KEY);
      return { ...issue, path: [holdsSecret(node.key) ? REDACTED : (entries[index as number]?.[0] ?? ""), ...below] };
    };
    const given = keyed ? entries.map(([text, value]) => [keyFrom(node.key, text), value]) : input;
    return andThen(run(pairs, given, context), ({ value, issues }) =>
      finish(
        payload,
        new Map(issues.length > 0 ? [] : (value as [unknown, unknown][])),
        keyed ? issues.map(byKey) : issues,
      ),
    );
  });
}

/** The keys of a record are text in memory too, so only those of a renamed enum change. */
export function recordReader(schema: AnySchema, node: MapNode, source: Source, readerOf: ReaderOf): AnySchema {
  const key = keyNode(node.key);
  const loose = traitsOf(schema).takesAnything;
  const variants = key.kind === "enum" && key.variants.some((one) => one.key !== one.name) ? key.variants : undefined;
  const inward = new Map(variants?.map((variant) => [variant.name, variant.key]));
  // zod would read "01" as 1, and lose an entry.
  const numeric = !loose && key.kind === "scalar" && key.type === "integer";
  const isValid = (text: string): boolean =>
    variants ? inward.has(text) : typeof keyFrom(node.key, text) === "number";
  const secret = holdsSecret(node.key);

  return withParse(withParts(schema, readerOf), (parse) => (payload, context) => {
    const input = payload.value;
    if ((variants || numeric) && isObject(input)) {
      if (!Object.keys(input).every(isValid)) return refuse(schema, payload, INVALID_KEY);
      if (variants)
        payload.value = Object.fromEntries(Object.entries(input).map(([name, value]) => [inward.get(name), value]));
    }
    return andThen(parse(payload, context), (result) => {
      // A loose record passes some values on unread.
      if (loose && source === "exact text") result.value = withoutSymbols(result.value);
      for (const { path } of result.issues) {
        if (path?.length)
          path[0] = secret ? REDACTED : (variants?.find((one) => one.key === path[0])?.name ?? (path[0] as string));
      }
      return result;
    });
  });
}

/** zod lets a tuple's last optional items be missing, and serde does not. */
export function tupleReader(schema: AnySchema, { members }: TupleNode, readerOf: ReaderOf): AnySchema {
  const inner = withParts(schema, readerOf);
  const last = members.at(-1);
  if (!isMarked(schema) || !last || !plainOf(last.schema).nullable) return inner;
  return withParse(
    inner,
    (parse) => (payload, context) =>
      Array.isArray(payload.value) && payload.value.length < members.length
        ? refuse(schema, payload, `an array of ${members.length} items`)
        : parse(payload, context),
  );
}

function refuse(schema: AnySchema, payload: Payload, detail = `found ${kindOf(payload.value)}`): Payload {
  payload.issues.push(mismatch(schema, payload.value, detail));
  return payload;
}

function finish(payload: Payload, value: unknown, issues: readonly RawIssue[]): Payload {
  for (const issue of issues) payload.issues.push(issue);
  payload.value = value;
  return payload;
}
