import { withParts } from "../../model/rebuild.js";
import { setOwn } from "../../text/keys.js";
import {
  abort,
  andThen,
  type RawIssue,
  run,
  unknownKeys,
  withCheckIssues,
  withParse,
  withRun,
} from "../../zod/parsing.js";
import { type AnySchema, isObject } from "../../zod/schema.js";
import { mismatch } from "../errors.js";
import { fillsNull, needsKey } from "../form/absence.js";
import { isMoved, without } from "../form/keys.js";
import type { Field, ObjectForm } from "../form/kinds.js";
import { type Draft, flattenedReader } from "./flattened.js";
import { limited } from "./limit.js";
import type { ReaderOf } from "./reader-of.js";

type Entries = Record<string, unknown>;

type FieldsByKey = ReadonlyMap<string, Field>;

/** A struct that takes its fields under their outward names, and reports its issues under them. */
export function objectReader(schema: AnySchema, form: ObjectForm, readerOf: ReaderOf): AnySchema {
  const byKey = new Map(form.fields.map((field) => [field.key, field]));
  const make = (counted: ReaderOf): AnySchema =>
    withParts(schema, (part, key) => {
      const field = byKey.get(key as string);
      return field ? fieldReader(field, part, readerOf) : counted(readerOf(part));
    });
  const reader = form.rest ? limited(make) : make(readerOf);

  const own = form.fields.filter(({ isRead, flatten }) => isRead && !flatten);
  const needed = own.filter(needsKey);
  if (!form.fields.some(isMoved) && needed.length === 0 && form.closed === form.strict) return reader;

  const flattened = form.fields.filter(({ isRead, flatten }) => isRead && flatten);
  const readFlattened = flattenedReader(flattened, readerOf);
  const names = knownNames(form);
  const looksAtOthers = form.closed || form.rest || flattened.length > 0;
  const outward = (issue: RawIssue): void => renamePath(issue, byKey);

  return withParse(withCheckIssues(reader, outward), (parse) => (payload, context) => {
    const input = payload.value;
    if (!isObject(input)) return parse(payload, context);
    const draft = draftOf(input, own, needed);
    const left = looksAtOthers ? without(input, names) : {};
    return andThen(readFlattened(left, draft, context), ({ value: others }) => {
      const hasFailed = draft.issues.length > 0;
      const unknown = keepOthers(form, byKey, others as Entries, draft.value);
      if (unknown.length > 0) draft.issues.push(unknownKeys(unknown, input));
      return andThen(parse({ value: draft.value, issues: [] }, context), (result) => {
        result.issues.forEach(outward);
        Object.assign(payload, result, { issues: [...payload.issues, ...result.issues, ...draft.issues] });
        return hasFailed ? abort(payload) : payload;
      });
    });
  });
}

function fieldReader({ isRead, flatten }: Field, schema: AnySchema, readerOf: ReaderOf): AnySchema {
  if (!isRead) return schema;
  if (!flatten) return readerOf(schema);
  // A flattened field has been read by the time that zod comes to it, unless it is absent.
  return withRun(schema, (payload, context) =>
    payload.value === undefined ? run(schema, undefined, context) : payload,
  );
}

/** The names that are no part of the rest. One that is only written is among them, unless unknown keys are refused. */
function knownNames({ fields, closed }: ObjectForm): string[] {
  const known = fields.filter(({ isRead, isWritten }) => isRead || (isWritten && !closed));
  return known.flatMap((field) => (field.flatten ? [] : field.names));
}

/** Moves each field of the input from its outward name to its key. */
function draftOf(input: Entries, fields: readonly Field[], needed: readonly Field[]): Draft {
  const value: Entries = {};
  const issues: RawIssue[] = [];
  for (const field of fields) {
    const { key, name, names } = field;
    const [found, again] = names.filter((each) => Object.hasOwn(input, each));
    if (found !== undefined) setOwn(value, key, input[found]);
    else if (fillsNull(field)) setOwn(value, key, null);
    else if (needed.includes(field)) issues.push(mismatch(field.schema, undefined, "found nothing", [name]));
    if (again !== undefined)
      issues.push({ code: "custom", message: "The field is there under two of its names", input, path: [name] });
  }
  return { value, issues };
}

/** Copies undeclared keys into the value of a loose object. Returns the keys that have to be refused. */
function keepOthers({ closed, rest }: ObjectForm, byKey: FieldsByKey, others: Entries, value: Entries): string[] {
  const keys = Object.keys(others);
  if (closed) return keys;
  if (!rest) return [];
  // An undeclared key cannot be kept where a renamed field's key is in its way.
  const blocked = keys.filter((key) => byKey.has(key));
  if (blocked.length === 0) for (const key of keys) setOwn(value, key, others[key]);
  return blocked;
}

/** Puts a field's outward name in the place of its key. A flattened field has no name. */
function renamePath({ path }: RawIssue, byKey: FieldsByKey): void {
  const field = path && byKey.get(path[0] as string);
  if (!field) return;
  if (field.flatten) path.shift();
  else path[0] = field.name;
}
