import { encoderOf, holdsCodec, isReversible } from "../../model/conversion.js";
import { memoize } from "../../model/memoize.js";
import { read } from "../../model/read.js";
import { partsOf, reachable } from "../../model/walk.js";
import { expected } from "../../notation/describe/expected.js";
import { isOmittable } from "../../zod/derived.js";
import type { AnySchema } from "../../zod/schema.js";
import { formOf, layersOf } from "./form.js";
import { claimOf, isUnit } from "./keys.js";
import type { Field, ObjectForm, Variant, VariantsForm } from "./kinds.js";
import { scalarForm } from "./scalars.js";

type Use = "read" | "write";

/** Throws, naming the field, unless JSON can hold the schema's values and they can be written. */
export const verifyWritable: (schema: AnySchema) => void = /* @__PURE__ */ memoize((schema) => verify(schema, "write"));

/** Throws, naming the field, unless JSON can hold the schema's values and they can be read. */
export const verifyReadable: (schema: AnySchema) => void = /* @__PURE__ */ memoize((schema) => verify(schema, "read"));

/** Throws, naming the field, unless JSON can hold the schema's values. */
export function verify(root: AnySchema, use?: Use): void {
  const places = new Map([[root, "The schema"]]);
  // The first schemas of an endless series show any mistake.
  reachable(root, (schema) => {
    const [place, parts] = [places.get(schema) as string, [] as AnySchema[]];
    verifyOne(schema, place, use, (part, where = place) => {
      parts.push(part);
      if (!places.has(part)) places.set(part, where);
    });
    return parts;
  });
}

function verifyOne(
  schema: AnySchema,
  place: string,
  use: Use | undefined,
  add: (part: AnySchema, place?: string) => void,
): void {
  const [form, node] = [formOf(schema), read(schema)];
  const name = "name" in node && node.name;
  const item =
    node.kind === "tuple" && node.members.find(({ options }) => Object.values(options.json ?? {}).some(Boolean));
  if (item) throw new TypeError(`${place} has a json option on item ${item.key}, which only a named field can have`);
  if (form.kind === "scalar") {
    if (!scalarForm(schema, form))
      throw new TypeError(`${place} is or holds ${expected(schema)}, which JSON cannot hold`);
  } else if (form.kind === "object") {
    const placeOf = ({ key }: Field): string => `The field '${key}'${name ? ` of ${name}` : ""}`;
    verifyFields(form, use, placeOf);
    const used = ({ isRead, isWritten }: Field) => (isRead && use !== "write") || (isWritten && use !== "read");
    for (const field of form.fields.filter(used)) add(field.schema, placeOf(field));
    if (form.rest) add(form.rest);
  } else if (form.kind === "variants") {
    for (const variant of form.variants) {
      const where = name ? `The variant ${name}::${variant.key}` : place;
      verifyVariant(form, variant, where);
      if (variant.payload) add(variant.payload, where);
    }
  } else if (form.kind === "pipe") {
    const byOutput = use === "write" && !encoderOf(schema) && !["any", "unknown"].includes(form.output._zod.def.type);
    if (byOutput && !isReversible(schema))
      throw new TypeError(`${place} has a transform, which cannot be undone for writing; use z.codec`);
    add(byOutput && !holdsCodec(form.input) ? form.output : form.input);
  } else if (form.kind !== "template") for (const part of partsOf(node)) add(part);
}

function verifyFields({ fields, rest }: ObjectForm, use: Use | undefined, placeOf: (field: Field) => string): void {
  const owners = new Map<string, Field>();
  let takesRest = rest !== undefined;
  for (const field of fields) {
    const { schema, isRead, isWritten, options } = field;
    const problem = (text: string) => new TypeError(`${placeOf(field)} ${text}`);
    if (use === "read" && (!isRead || options.json?.skipIfEmpty) && !isOmittable(schema))
      throw problem(`${isRead ? "may not be" : "is not"} in JSON, so to be read it needs a default or an option`);
    if (!isRead && !isWritten) continue;
    const claim = field.flatten ? claimOf(schema) : { keys: new Set(field.names), rest: false };
    if (!claim) throw problem(`cannot be flattened, because ${expected(schema)} is not an object in JSON`);
    if (claim.rest && takesRest) throw problem("is flattened, and takes the same undeclared keys as another part");
    takesRest ||= claim.rest;
    for (const key of claim.keys) {
      const other = owners.get(key);
      if (other) throw problem(`and the field '${other.key}' both have the name '${key}' in JSON`);
      owners.set(key, field);
    }
  }
}

function verifyVariant({ tag, content, byName }: VariantsForm, variant: Variant, place: string): void {
  const { names, payload, step, untagged } = variant;
  const shared = !untagged && names.find((name) => byName.get(name) !== variant);
  if (shared) throw new TypeError(`${place} and another both have the name '${shared}' in JSON`);
  if (tag === undefined || content !== undefined || untagged || !payload) return;
  const absent = [...layersOf(payload)].some(([, { kind }]) => kind === "optional" || kind === "nullable");
  const claim = absent ? undefined : isUnit(payload) ? { keys: [] as string[] } : claimOf(payload);
  // A struct whose own flattening is wrong gets the better message in its turn.
  if (!claim && step)
    throw new TypeError(`${place} holds ${expected(payload)}, which has no place for the internal tag '${tag}'`);
  if (claim?.keys.includes(tag))
    throw new TypeError(`${place} has a field '${tag}', which is the name of its tag in JSON`);
}
