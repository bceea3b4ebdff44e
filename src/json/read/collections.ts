import * as z from "zod";
import { keyFrom, takesKey } from "../../model/entries.js";
import { isMarked } from "../../model/read.js";
import { callsUser, underLayers, withParts } from "../../model/rebuild.js";
import { holdsSecret } from "../../model/secrets.js";
import { setOwn, valueAt } from "../../text/keys.js";
import { REDACTED } from "../../text/printing.js";
import { abort, andThen, type Payload, type RawIssue, run, unknownKeys, withParse } from "../../zod/parsing.js";
import { type AnySchema, isObject } from "../../zod/schema.js";
import { INVALID_KEY, MOST_ISSUES, mismatch, refuse } from "../errors.js";
import { coreOf } from "../form/form.js";
import { without } from "../form/keys.js";
import type { EntriesForm, ListForm, TupleForm } from "../form/kinds.js";
import type { Source } from "../form/scalars.js";
import { withoutSymbols } from "../text/parse.js";
import { limited } from "./limit.js";
import type { ReaderOf } from "./reader-of.js";

export function listReader(schema: AnySchema, { item, make }: ListForm, readerOf: ReaderOf): AnySchema {
  if (!make) return limited((counted) => withParts(schema, (part) => counted(readerOf(part))));
  const items = limited((counted) => z.array(counted(readerOf(item))));
  return withParse(schema, () => (payload, context) => {
    if (!Array.isArray(payload.value)) return refuse(schema, payload);
    return andThen(run(items, payload.value, context), (read) => adopt(payload, read, make));
  });
}

export function tupleReader(schema: AnySchema, { least, refusesShorter }: TupleForm, readerOf: ReaderOf): AnySchema {
  const reader = limited((counted) => withParts(schema, (part) => counted(readerOf(part))));
  if (!refusesShorter) return reader;
  return withParse(
    reader,
    (parse) => (payload, context) =>
      Array.isArray(payload.value) && payload.value.length < least
        ? refuse(schema, payload, `an array of ${least} items`)
        : parse(payload, context),
  );
}

export function mapReader(schema: AnySchema, { key, value }: EntriesForm, readerOf: ReaderOf): AnySchema {
  const pairs = limited((counted) => z.array(counted(z.tuple([readerOf(key), readerOf(value)]))));
  return withParse(schema, () => (payload, context) => {
    const input = payload.value;
    if (!isObject(input)) return refuse(schema, payload);
    const texts = Object.keys(input);
    const byKey = (issue: RawIssue): RawIssue => {
      const [index, side, ...below] = issue.path ?? [];
      if (side === 0) return mismatch(schema, input, INVALID_KEY);
      return { ...issue, path: [holdsSecret(key) ? REDACTED : (texts[index as number] ?? ""), ...below] };
    };
    const given = texts.map((text) => [keyFrom(key, text), input[text]]);
    return andThen(run(pairs, given, context), (read) =>
      adopt(payload, { ...read, issues: read.issues.map(byKey) }, (entries) => new Map(entries)),
    );
  });
}

/** The keys of a record are text in memory too, so only an enum's change. */
export function recordReader(schema: AnySchema, form: EntriesForm, source: Source, readerOf: ReaderOf): AnySchema {
  const key = coreOf(form.key);
  const names =
    key.kind === "variants" && key.variants.some((one) => one.names.join() !== one.key || one === key.other) && key;
  // zod would read "01" as 1, and lose an entry.
  const numeric = isMarked(underLayers(schema)) && key.kind === "scalar" && key.type === "integer";
  const inward = (text: string): string | undefined => {
    if (names) return (names.byName.get(text) ?? names.other)?.key ?? (form.loose ? text : undefined);
    return typeof keyFrom(form.key, text) === "number" ? text : undefined;
  };
  const { keyType } = schema._zod.def as z.core.$ZodRecordDef;
  const reader = limited((counted) => withParts(schema, (part) => counted(readerOf(part))));

  return withParse(reader, (parse) => (payload, context) => {
    let input = payload.value;
    if (!isObject(input)) return parse(payload, context);
    let texts = Object.keys(input);
    if (names || numeric) {
      const entries = Object.entries(input).map(([text, item]) => [inward(text), item]);
      input = Object.fromEntries(entries);
      const distinct = Object.keys(input as object);
      if (distinct.length < texts.length || entries.some(([text]) => text === undefined))
        return refuse(schema, payload, INVALID_KEY);
      texts = distinct;
    }
    // zod would make an issue of each.
    const isSifted = texts.length > MOST_ISSUES && !form.loose && !callsUser(keyType);
    const invalid = isSifted ? texts.filter((text) => !takesKey(keyType, text)) : [];
    payload.value = invalid.length > 0 ? without(input as object, invalid) : input;
    return andThen(parse(payload, context), (result) => {
      if (form.loose && source === "exact text") readPassedNumbers(result.value as object, input as object);
      for (const { code, path } of result.issues) {
        if (!path?.length || (code === "invalid_key" && path.length === 1)) continue;
        path[0] = holdsSecret(form.key)
          ? REDACTED
          : ((names ? names.variantOf(path[0])?.name : undefined) ?? (path[0] as string));
      }
      if (invalid.length > 0) result.issues.push(unknownKeys(invalid, input as never));
      return result;
    });
  });
}

/** Ends a parse with the value that `make` makes of some items, or with their issues. */
function adopt(payload: Payload, { value, issues }: Payload, make: (items: never[]) => unknown): Payload {
  payload.issues.push(...issues);
  if (issues.length > 0) return abort(payload);
  payload.value = make(value as never[]);
  return payload;
}

/** A loose record passes some values on unread. The others are not copied, since an intersection knows them by identity. */
function readPassedNumbers(record: object, input: object): void {
  for (const [key, item] of Object.entries(record))
    if (item === valueAt(input, key)) setOwn(record as Record<string, unknown>, key, withoutSymbols(item));
}
