import { valueAt } from "../../text/keys.js";
import { andThen, type Context, type Outcome, type Parse, type Payload, run, withParse } from "../../zod/parsing.js";
import { type AnySchema, isObject } from "../../zod/schema.js";
import { refuse } from "../errors.js";
import { isEmpty, isWrappedOption } from "../form/absence.js";
import { isUnit } from "../form/keys.js";
import type { Variant, VariantsForm } from "../form/kinds.js";
import { origins } from "../form/merge.js";
import type { ReaderOf } from "./reader-of.js";

/** The name that the input gives, the input of what the variant holds, and the path to that. */
type Located = readonly [name: unknown, held: unknown, path: readonly string[]];

/** As in serde, the variants with no tag are tried in order once those with one have failed. */
export function variantsReader(schema: AnySchema, form: VariantsForm, readerOf: ReaderOf): AnySchema {
  const { tag, content, byName, other } = form;
  const internal = tag !== undefined && content === undefined;
  const [names, untagged] = [form.variants.filter((one) => !one.untagged), form.variants.filter((one) => one.untagged)];
  const choices = `one of ${names
    .slice(0, 12)
    .map(({ name }) => name)
    .join(", ")}${names.length > 12 ? ", ..." : ""}`;

  function tagged(payload: Payload, context: Context): Outcome {
    const [name, held, path] = locate(form, payload.value);
    const variant = byName.get(name) ?? (typeof name === "string" ? other : undefined);
    if (!variant) {
      return tag === undefined
        ? refuse(schema, payload, `a name, or an object with a name as its only key, that is ${choices}`)
        : refuse(schema, payload, `an object whose tag is ${choices}`, isObject(payload.value) ? [tag] : []);
    }
    const unit = internal && variant.payload && isUnit(variant.payload);
    // The name of `other` came from the input, and so is in no error.
    const place = tag === undefined ? path.map(() => (byName.has(name) ? (name as string) : variant.name)) : path;
    const holdsTooMuch = unit ? !isEmpty(held) : !variant.payload && !internal && (held ?? null) !== null;
    if (holdsTooMuch) return refuse(schema, payload, `${variant.name} holds nothing`, [...place]);
    if (variant.payload && tag === undefined && path.length === 0)
      return refuse(schema, payload, `${variant.name} holds a value, so it must be an object's only key`);
    if (variant.payload && held === undefined && isWrappedOption(variant.payload))
      return refuse(variant.payload, payload, "found nothing", [...place]);
    return andThen(readHeld(variant, unit ? null : held, context), ({ value, issues }) => {
      for (const issue of issues) payload.issues.push({ ...issue, path: [...place, ...(issue.path ?? [])] });
      const made = variant.make(value);
      // With no tag inside, a variant's undeclared keys lie beside its fields.
      const origin = tag === undefined && !variant.step && origins.get(value as object);
      if (origin) origins.set(made as object, { ...origin, source: { ...origin.source, ...Object(payload.value) } });
      payload.value = made;
      return payload;
    });
  }

  function readHeld({ payload }: Variant, held: unknown, context: Context): Outcome {
    return payload ? run(readerOf(payload), held, context) : { value: undefined, issues: [] };
  }

  function tryFrom(index: number, payload: Payload, context: Context): Outcome {
    const variant = untagged[index];
    if (!variant) return refuse(schema, payload, "the input fits none of its variants");
    if (!variant.payload && payload.value !== null) return tryFrom(index + 1, payload, context);
    return andThen(readHeld(variant, payload.value, context), ({ value, issues }) =>
      issues.length > 0 ? tryFrom(index + 1, payload, context) : Object.assign(payload, { value: variant.make(value) }),
    );
  }

  const either: Parse = (payload, context) =>
    andThen(tagged({ value: payload.value, issues: [] }, context), ({ value, issues }) =>
      issues.length > 0 ? tryFrom(0, payload, context) : Object.assign(payload, { value }),
    );
  if (untagged.length === 0) return withParse(schema, () => tagged);
  return withParse(schema, () => (names.length > 0 ? either : (payload, context) => tryFrom(0, payload, context)));
}

function locate({ tag, content }: VariantsForm, input: unknown): Located {
  if (!isObject(input)) return [tag === undefined ? input : undefined, undefined, []];
  if (tag === undefined) {
    const keys = Object.keys(input);
    return keys.length === 1 ? [keys[0], input[keys[0] as string], keys] : [undefined, undefined, []];
  }
  const { [tag]: _, ...others } = input;
  return content === undefined
    ? [valueAt(input, tag), others, []]
    : [valueAt(input, tag), valueAt(input, content), [content]];
}
