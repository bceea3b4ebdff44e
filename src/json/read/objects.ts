import { withParts } from "../../model/rebuild.js";
import { setOwn } from "../../text/keys.js";
import {
  abort,
  andThen,
  type Context,
  type Outcome,
  type Parse,
  type RawIssue,
  run,
  unknownKeys,
  withCheckIssues,
  withParse,
  withRun,
} from "../../zod/parsing.js";
import { type AnySchema, isObject } from "../../zod/schema.js";
import { mismatch } from "../errors.js";
import { fillsNull, mayVanish, needsKey, takesNull } from "../form/absence.js";
import { coreOf } from "../form/form.js";
import { type Claim, claimOf, isMoved, without } from "../form/keys.js";
import type { ObjectForm } from "../form/kinds.js";
import { limited } from "./limit.js";
import type { ReaderOf } from "./reader-of.js";

type Entries = Record<string, unknown>;

/** A struct that takes its fields under their outward names, and reports its issues under them. */
export function objectReader(schema: AnySchema, form: ObjectForm, readerOf: ReaderOf): AnySchema {
  const byKey = new Map(form.fields.map((field) => [field.key, field]));
  const fields = form.fields.filter(({ isRead }) => isRead);
  const [own, flattened] = [fields.filter(({ flatten }) => !flatten), fields.filter(({ flatten }) => flatten)];
  const make = (counted: ReaderOf): AnySchema =>
    withParts(schema, (part, key) => {
      const field = byKey.get(key as string);
      if (!field) return counted(readerOf(part));
      if (!field.isRead) return part;
      // A flattened part has been read by the time that zod comes to it, unless it is absent.
      const passOn: Parse = (payload, context) =>
        payload.value === undefined ? run(part, undefined, context) : payload;
      return field.flatten ? withRun(part, passOn) : readerOf(part);
    });
  const reader = form.rest ? limited(make) : make(readerOf);
  const needed = own.filter(needsKey);
  if (!form.fields.some(isMoved) && needed.length === 0 && form.closed === form.strict) return reader;

  // Unless unknown keys are refused, one that is only written is no part of the rest.
  const known = form.fields.filter(({ isRead, isWritten }) => isRead || (isWritten && !form.closed));
  const names = known.flatMap((field) => (field.flatten ? [] : field.names));
  const parts = flattened.map((field) => ({ field, claim: claimOf(field.schema) as Claim }));
  parts.sort((first, second) => Number(first.claim.rest) - Number(second.claim.rest));

  function outward({ path }: RawIssue): void {
    const field = path && byKey.get(path[0] as string);
    if (field) path?.splice(0, 1, ...(field.flatten ? [] : [field.name]));
  }

  /** Reads the flattened parts from `index` on into `value`. Each takes its keys out of `left`. */
  function readParts(index: number, left: Entries, value: Entries, issues: RawIssue[], context: Context): Outcome {
    const part = parts[index];
    if (!part) return { value: left, issues };
    const { key, schema } = part.field;
    const given = shareOf(part, left);
    const absent = Object.keys(given).length === 0 && mayVanish(schema);
    const outcome = absent
      ? { value: takesNull(schema) ? null : undefined, issues: [] }
      : run(readerOf(schema), given, context);
    return andThen(outcome, (read) => {
      issues.push(...read.issues);
      if (read.value !== undefined) setOwn(value, key, read.value);
      const taken = part.claim.rest
        ? Object.keys(given)
        : (claimOf(schema, read.issues.length > 0 ? undefined : read.value)?.keys ?? []);
      return readParts(index + 1, without(left, taken), value, issues, context);
    });
  }

  /** The keys that a part is given. As in serde, an enum with no tag inside takes the first that names a variant. */
  function shareOf({ field, claim }: (typeof parts)[number], left: Entries): Entries {
    const core = coreOf(field.schema);
    const keys = Object.keys(left).filter((key) => claim.rest || claim.keys.includes(key));
    const external = core.kind === "variants" && core.tag === undefined && keys.find((key) => core.byName.has(key));
    return Object.fromEntries((external ? [external] : keys).map((key) => [key, left[key]]));
  }

  return withParse(withCheckIssues(reader, outward), (parse) => (payload, context) => {
    const input = payload.value;
    if (!isObject(input)) return parse(payload, context);
    const [value, issues]: [Entries, RawIssue[]] = [{}, []];
    for (const field of own) {
      const { key, name, names } = field;
      const [found, again] = names.filter((each) => Object.hasOwn(input, each));
      if (found !== undefined || fillsNull(field)) setOwn(value, key, found === undefined ? null : input[found]);
      else if (needed.includes(field)) issues.push(mismatch(field.schema, undefined, "found nothing", [name]));
      if (again !== undefined)
        issues.push({ code: "custom", message: "The field is there under two of its names", input, path: [name] });
    }
    const left = form.closed || form.rest || parts.length > 0 ? without(input, names) : {};
    return andThen(readParts(0, left, value, issues, context), ({ value: others }) => {
      const keys = Object.keys(others as Entries);
      // In a loose object, an undeclared key cannot be kept where a renamed field's key is in its way.
      const unknown = form.closed ? keys : keys.filter((key) => form.rest && byKey.has(key));
      if (form.rest && unknown.length === 0) for (const key of keys) setOwn(value, key, (others as Entries)[key]);
      const failed = issues.length > 0;
      if (unknown.length > 0) issues.push(unknownKeys(unknown, input));
      return andThen(parse({ value, issues: [] }, context), (result) => {
        result.issues.forEach(outward);
        Object.assign(payload, result, { issues: [...payload.issues, ...result.issues, ...issues] });
        return failed ? abort(payload) : payload;
      });
    });
  });
}
