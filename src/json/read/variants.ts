import { valueAt } from "../../text/keys.js";
import { andThen, type Context, type Outcome, type Parse, type Payload, run, withParse } from "../../zod/parsing.js";
import { type AnySchema, isObject } from "../../zod/schema.js";
import { refuse } from "../errors.js";
import { isEmpty, isWrappedOption } from "../form/absence.js";
import { isUnit } from "../form/keys.js";
import type { Variant, VariantsForm } from "../form/kinds.js";
import { origins } from "../form/merge.js";
import type { ReaderOf } from "./reader-of.js";

/** What the input says: a name, the input of what that variant holds, and the key which that lies under. */
interface Found {
  readonly name?: unknown;
  readonly held?: unknown;
  readonly under?: string | undefined;
}

const MOST_NAMES_LISTED = 12;

/** As in serde, the variants with no tag are tried in order once those with one have failed. */
export function variantsReader(schema: AnySchema, form: VariantsForm, readerOf: ReaderOf): AnySchema {
  const readTagged = taggedParse(schema, form, readerOf);
  const untagged = form.variants.filter((variant) => variant.untagged);

  function tryFrom(index: number, payload: Payload, context: Context): Outcome {
    const variant = untagged[index];
    if (!variant) return refuse(schema, payload, "the input fits none of its variants");
    if (!variant.payload && payload.value !== null) return tryFrom(index + 1, payload, context);
    return andThen(readHeld(variant, payload.value, context, readerOf), ({ value, issues }) =>
      issues.length > 0 ? tryFrom(index + 1, payload, context) : Object.assign(payload, { value: variant.make(value) }),
    );
  }

  const readUntagged: Parse = (payload, context) => tryFrom(0, payload, context);
  const readEither: Parse = (payload, context) =>
    andThen(readTagged({ value: payload.value, issues: [] }, context), ({ value, issues }) =>
      issues.length > 0 ? readUntagged(payload, context) : Object.assign(payload, { value }),
    );
  if (untagged.length === 0) return withParse(schema, () => readTagged);
  return withParse(schema, () => (untagged.length === form.variants.length ? readUntagged : readEither));
}

function taggedParse(schema: AnySchema, form: VariantsForm, readerOf: ReaderOf): Parse {
  const { tag, byName, other } = form;
  const wanted = wantedBy(form);
  return (payload, context) => {
    const input = payload.value;
    const found = locate(form, input);
    const variant = byName.get(found.name) ?? (typeof found.name === "string" ? other : undefined);
    if (!variant) return refuse(schema, payload, wanted, tag !== undefined && isObject(input) ? [tag] : []);

    const place = placeOf(form, variant, found);
    const fault = faultIn(form, variant, found);
    if (fault) return refuse(schema, payload, fault, place);
    if (variant.payload && found.held === undefined && isWrappedOption(variant.payload))
      return refuse(variant.payload, payload, "found nothing", place);

    const held = holdsUnitBesideTag(form, variant) ? null : found.held;
    return andThen(readHeld(variant, held, context, readerOf), ({ value, issues }) => {
      for (const issue of issues) payload.issues.push({ ...issue, path: [...place, ...(issue.path ?? [])] });
      const made = variant.make(value);
      // With no tag inside, a variant's undeclared keys lie beside its fields.
      const origin = tag === undefined && !variant.step && origins.get(value as object);
      if (origin) origins.set(made as object, { ...origin, source: { ...origin.source, ...Object(input) } });
      payload.value = made;
      return payload;
    });
  };
}

function readHeld({ payload }: Variant, held: unknown, context: Context, readerOf: ReaderOf): Outcome {
  return payload ? run(readerOf(payload), held, context) : { value: undefined, issues: [] };
}

function locate({ tag, content }: VariantsForm, input: unknown): Found {
  if (!isObject(input)) return tag === undefined ? { name: input } : {};
  if (tag === undefined) {
    const [name, second] = Object.keys(input);
    return name === undefined || second !== undefined ? {} : { name, held: input[name], under: name };
  }
  if (content !== undefined) return { name: valueAt(input, tag), held: valueAt(input, content), under: content };
  const { [tag]: _, ...others } = input;
  return { name: valueAt(input, tag), held: others };
}

/** The path to what a variant holds. A name that led to `other` came from the input, and so is in no error. */
function placeOf({ tag, byName }: VariantsForm, variant: Variant, { name, under }: Found): string[] {
  if (under === undefined) return [];
  return [tag === undefined && !byName.has(name) ? variant.name : under];
}

/** Says so if the input has a value that the variant has no place for, or is a bare name where a value is needed. */
function faultIn(form: VariantsForm, variant: Variant, { held, under }: Found): string | undefined {
  const holdsTooMuch = holdsUnitBesideTag(form, variant)
    ? !isEmpty(held)
    : !variant.payload && under !== undefined && (held ?? null) !== null;
  if (holdsTooMuch) return `${variant.name} holds nothing`;
  const isBareName = form.tag === undefined && under === undefined;
  return variant.payload && isBareName
    ? `${variant.name} holds a value, so it must be an object's only key`
    : undefined;
}

function holdsUnitBesideTag({ tag, content }: VariantsForm, { payload }: Variant): boolean {
  return tag !== undefined && content === undefined && payload !== undefined && isUnit(payload);
}

/** What an input that names no variant should have been. */
function wantedBy({ tag, variants }: VariantsForm): string {
  const names = variants.filter((variant) => !variant.untagged).map((variant) => variant.name);
  const listed = names.length > MOST_NAMES_LISTED ? [...names.slice(0, MOST_NAMES_LISTED), "..."] : names;
  const start =
    tag === undefined ? "a name, or an object with a name as its only key, that is" : "an object whose tag is";
  return `${start} one of ${listed.join(", ")}`;
}
