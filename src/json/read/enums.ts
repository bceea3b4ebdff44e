import type { EnumNode, ResultNode, VariantMember } from "../../model/node.js";
import { valueAt } from "../../text/keys.js";
import { andThen, type Context, type Outcome, type Payload, run, withParse } from "../../zod/parsing.js";
import { type AnySchema, isObject } from "../../zod/schema.js";
import { mismatch } from "../errors.js";
import { payloadOf, type Tagging, taggingOf } from "../form/shapes.js";
import type { ReaderOf } from "./structs.js";

/** One way to read an enum or a result: the schema of what it holds, and how that makes the value. */
interface Alternative {
  readonly reader: AnySchema | undefined;
  readonly build: (held: unknown) => unknown;
}

/** The name that the input gives, the input of what the variant holds, and the path to that. */
type Located = readonly [name: unknown, held: unknown, path: readonly string[]];

export function enumReader(schema: AnySchema, node: EnumNode, readerOf: ReaderOf): AnySchema {
  const tagging = taggingOf(node);
  const alternative = (variant: VariantMember): Alternative => {
    const payload = payloadOf(variant);
    const { tag } = node;
    const build = (held: unknown): unknown => {
      if (tag === undefined) return variant.key;
      if (variant.shape === "struct") return { [tag]: variant.key, ...(held as object) };
      return variant.shape === "unit" ? { [tag]: variant.key } : { [tag]: variant.key, value: held };
    };
    return { reader: payload && readerOf(payload), build };
  };
  return alternativesReader(
    schema,
    tagging,
    new Map(node.variants.map((variant) => [variant.name, alternative(variant)])),
  );
}

export function resultReader(schema: AnySchema, node: ResultNode, readerOf: ReaderOf): AnySchema {
  const alternatives = new Map<string, Alternative>([
    ["Ok", { reader: readerOf(node.value), build: (value) => ({ ok: true, value }) }],
    ["Err", { reader: readerOf(node.error), build: (error) => ({ ok: false, error }) }],
  ]);
  return alternativesReader(schema, { kind: "external" }, alternatives);
}

function alternativesReader(
  schema: AnySchema,
  tagging: Tagging,
  alternatives: ReadonlyMap<string, Alternative>,
): AnySchema {
  const all = [...alternatives.values()];
  const names = [...alternatives.keys()];
  const choices = `one of ${names.slice(0, 12).join(", ")}${names.length > 12 ? ", ..." : ""}`;

  function refuse(payload: Payload, detail: string, path?: string[]): Payload {
    payload.issues.push(mismatch(schema, payload.value, detail, path));
    return payload;
  }

  function tagged(payload: Payload, context: Context): Outcome {
    const [name, held, path] = locate(tagging, payload.value);
    const alternative = alternatives.get(name as string);
    if (!alternative) {
      return "tag" in tagging
        ? refuse(payload, `an object whose tag is ${choices}`, isObject(payload.value) ? [tagging.tag] : [])
        : refuse(payload, `a name, or an object with a name as its only key, that is ${choices}`);
    }
    const { reader, build } = alternative;
    if (!reader && tagging.kind !== "internal" && (held ?? null) !== null)
      return refuse(payload, `${name} holds nothing`, [...path]);
    if (reader && tagging.kind === "external" && path.length === 0)
      return refuse(payload, `${name} holds a value, so it must be an object's only key`);
    return andThen(reader ? run(reader, held, context) : { value: undefined, issues: [] }, ({ value, issues }) => {
      for (const issue of issues) payload.issues.push({ ...issue, path: [...path, ...(issue.path ?? [])] });
      payload.value = build(value);
      return payload;
    });
  }

  function untagged(payload: Payload, context: Context, start = 0): Outcome {
    for (let index = start; index < all.length; index++) {
      const { reader, build } = all[index] as Alternative;
      if (!reader && payload.value !== null) continue;
      const accept = ({ value }: Payload): Payload => Object.assign(payload, { value: build(value) });
      const outcome = reader ? run(reader, payload.value, context) : { value: null, issues: [] };
      if (outcome instanceof Promise)
        return outcome.then((late) =>
          late.issues.length === 0 ? accept(late) : untagged(payload, context, index + 1),
        );
      if (outcome.issues.length === 0) return accept(outcome);
    }
    return refuse(payload, "the input fits none of its variants");
  }

  return withParse(schema, () => (tagging.kind === "untagged" ? untagged : tagged));
}

function locate(tagging: Tagging, input: unknown): Located {
  if (!isObject(input)) return [tagging.kind === "external" ? input : undefined, undefined, []];
  if (tagging.kind === "adjacent")
    return [valueAt(input, tagging.tag), valueAt(input, tagging.content), [tagging.content]];
  if (tagging.kind === "internal") {
    const { [tagging.tag]: _, ...held } = input;
    return [valueAt(input, tagging.tag), held, []];
  }
  const keys = Object.keys(input);
  return keys.length === 1 ? [keys[0], input[keys[0] as string], keys] : [undefined, undefined, []];
}
