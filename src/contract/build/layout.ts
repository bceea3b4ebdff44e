import { fillsNull, mayVanish, takesNull } from "../../json/form/absence.js";
import { coreOf, formOf } from "../../json/form/form.js";
import { claimOf, isUnit } from "../../json/form/keys.js";
import type { Field, Form, Variant } from "../../json/form/kinds.js";
import { read } from "../../model/read.js";
import { wireParts } from "../../model/roots.js";
import { holdsSecret } from "../../model/secrets.js";
import { partsOf } from "../../model/walk.js";
import { keyText } from "../../notation/quote.js";
import type { AnySchema } from "../../zod/schema.js";
import { constantText, dataText } from "../terms/constants.js";
import type { Layout, Term } from "../terms/terms.js";
import { isHandedResult } from "../terms/traits.js";
import { additionsOf, filledSlotsOf, holdsAdditions, holdsFilledSlots, madeOf, wrappersIn } from "./absences.js";
import { fillingOf } from "./constants.js";
import type { Context } from "./context.js";
import { readsNullAsNone } from "./json-nones.js";
import { alternativesOf, differsFromJson, holdsRemade, maySeal, seals } from "./remade.js";

/** A part of the value that a function is handed. */
interface Spot {
  readonly schema: AnySchema;
  readonly isJson: boolean;
  /** The keys and the names of variants that an input must hold to reach it. */
  readonly names: readonly string[];
  /** Where it is in memory. */
  readonly path: string;
  /** Whether it lies in a member of a union. */
  readonly isChosen: boolean;
}

/** Puts before the functions on a schema's term what they are handed in memory, where the term does not say so. */
export function withLayout(term: Term, schema: AnySchema, context: Context): Term {
  if (term.kind !== "chain") return term;
  const first = term.steps.findIndex(isHandedResult);
  const layout = first < 0 ? undefined : layoutOf(schema, context);
  return layout ? { ...term, steps: term.steps.toSpliced(first, 0, layout) } : term;
}

function layoutOf(root: AnySchema, { survey, subject, secret }: Context): Layout | undefined {
  const rows = subject === "values" ? [] : noneRows(root, secret);
  const firstPaths = { json: new Map<object, string>(), values: new Map<object, string>() };
  const spots: Spot[] = [{ schema: root, isJson: subject !== "values", names: [], path: "", isChosen: false }];
  let isExact = false;

  for (const spot of spots) {
    const { schema, isJson, path } = spot;
    if (!mayHaveRows(spot)) continue;
    const paths = isJson ? firstPaths.json : firstPaths.values;
    const earlier = paths.get(schema._zod.def);
    const own = earlier === undefined ? rowsAt(spot, secret || holdsSecret(root)) : [row(spot, `as $${earlier}`)];
    rows.push(...own);
    if (own.length > 0 && dependsOnTypes(spot)) isExact = true;
    if (earlier !== undefined) continue;

    if (mayRecur(schema)) paths.set(schema._zod.def, path);
    const meant = read(schema).kind === "lazy" && survey.meantBy(schema);
    spots.push(...(meant ? [{ ...spot, schema: meant }] : spotsIn(spot)));
  }
  // A wrapper may say what the schema in it says too.
  const distinct = new Map(rows.map((each) => [JSON.stringify(each), each]));
  return rows.length > 0 ? { kind: "inMemory", rows: [...distinct.values()], isExact } : undefined;
}

/** A `null` that is read as `undefined` stands beside the term that has the functions, although they are handed it too. */
function noneRows(root: AnySchema, secret: boolean): string[][] {
  const mayBeValue = readsNullAsNone(root) && alternativesOf(root).some((part) => madeOf(part, null) !== undefined);
  return mayBeValue ? [[`$ of null${fillingText(root, secret, null)}`]] : [];
}

function mayHaveRows({ schema, isJson }: Spot): boolean {
  if (holdsAdditions(schema)) return true;
  return isJson ? differsFromJson(schema) || holdsFilledSlots(schema) : holdsRemade(schema);
}

function mayRecur(schema: AnySchema): boolean {
  return read(schema).kind === "lazy" || ["object", "variants"].includes(formOf(schema).kind);
}

/** Whether the values that come to a spot, or to one of its variants, are chosen by something other than a name. */
function dependsOnTypes({ schema, isJson, isChosen }: Spot): boolean {
  const form = formOf(schema);
  if (isChosen || !isJson || form.kind !== "variants") return isChosen;
  return form.other !== undefined || form.variants.some(({ untagged }) => untagged);
}

function row({ names, path }: Spot, fact?: string): string[] {
  return [...names, fact === undefined ? `$${path}` : `$${path} ${fact}`];
}

function rowsAt(spot: Spot, secret: boolean): string[][] {
  const { schema, isJson } = spot;
  const facts = [...additionsOf(schema)];
  if (seals(schema)) facts.push(`Secret${wrappersText(schema)}`);
  else if (maySeal(schema) && wrappersIn(schema).length > 0) facts.push(`may be a Secret${wrappersText(schema)}`);
  if (repeatsWrapperOfSecret(schema)) facts.push(`${schema._zod.def.type} around a Secret`);
  for (const { label, slot, none } of isJson ? filledSlotsOf(schema) : [])
    facts.push(`${label} of ${none}${fillingText(slot, secret, none)}`);
  return [...facts.map((fact) => row(spot, fact)), ...(isJson ? jsonRows(spot, secret) : [])];
}

/** Whether a wrapper is both around a secret and in it. The outer one has the say, which a list of wrappers does not show. */
function repeatsWrapperOfSecret(schema: AnySchema): boolean {
  const { type } = schema._zod.def;
  return alternativesOf(schema).some((part) => seals(part) && wrappersIn(part).includes(type));
}

function jsonRows(spot: Spot, secret: boolean): string[][] {
  const { schema } = spot;
  const form = formOf(schema);
  if (form.kind === "object") return form.fields.flatMap((field) => fieldRows(spot, field, secret));
  if (form.kind === "variants")
    return [row(spot, "enum"), ...form.variants.flatMap((variant) => variantRows(spot, variant))];
  // Its term has the value that is put in, and not what comes of that.
  if (schema._zod.def.type === "prefault") return [row(spot, `prefault${fillingText(schema, secret)}`)];
  const node = read(schema);
  if (node.kind === "map") return [row(spot, `Map of ${typeOf(coreOf(node.key))}`)];
  const type = node.kind === "scalar" ? node.type : typeOf(form);
  return ["bigint", "bytes", "headers"].includes(type) ? [row(spot, type)] : [];
}

function typeOf(form: Form): string {
  if (form.kind === "literal") return [...new Set(form.values.map((value) => typeof value))].sort().join(" or ");
  return form.kind === "scalar" ? form.type : form.kind;
}

function fieldRows(holder: Spot, field: Field, secret: boolean): string[][] {
  const { key, names, schema, isRead, flatten } = field;
  const spot = { ...holder, path: `${holder.path}.${keyText(key)}` };
  const under = (name: string): string[] => row({ ...spot, names: [...spot.names, name] });
  if (!isRead) return [row(spot, `not read${fillingText(schema, secret)}`)];
  if (flatten) {
    const orNull = mayVanish(schema) && takesNull(schema) ? " or null" : "";
    const whole = row(spot, `flattened${wrappersText(schema)}${fillingText(schema, secret)}${orNull}`);
    return [whole, ...(claimOf(schema)?.keys ?? []).map(under)];
  }
  return [...names.filter((name) => name !== key).map(under), ...(fillsNull(field) ? [row(spot, "= null")] : [])];
}

function wrappersText(schema: AnySchema): string {
  return ["", ...wrappersIn(schema)].join(" ");
}

/** What a part is filled in with when the JSON has nothing for it, or has `null`. */
function fillingText(schema: AnySchema, secret: boolean, none?: null): string {
  const text = constantText(fillingOf(schema, secret, none));
  return text === undefined ? "" : ` = ${text}`;
}

function variantRows(spot: Spot, { names, untagged, payload, make }: Variant): string[][] {
  const unit = payload && isUnit(payload) ? payload : undefined;
  const isConverted = unit !== undefined && madeOf(unit, null) !== null;
  const value = dataText(make(unit && null)) + (isConverted ? " converted" : "");
  return untagged ? [row(spot, value)] : names.map((name) => row({ ...spot, names: [...spot.names, name] }, value));
}

function spotsIn(spot: Spot): Spot[] {
  const { schema, path } = spot;
  const wired = wireParts(schema);
  if (wired) return [{ ...spot, schema: wired.value, isJson: true }];
  const form = formOf(schema);
  if (form.kind === "object") {
    const fields = form.fields.filter(({ isRead }) => isRead || !spot.isJson).map((field) => fieldSpot(spot, field));
    return form.rest ? [...fields, { ...spot, schema: form.rest, path: `${path}{}` }] : fields;
  }
  if (form.kind === "variants") return form.variants.flatMap((variant) => payloadSpot(spot, variant) ?? []);
  if ("inner" in form) return [{ ...spot, schema: form.inner }];
  const isChosen = spot.isChosen || form.kind === "union";
  return partsOf(read(schema)).map((part, index) => ({ ...spot, schema: part, path: `${path}[${index}]`, isChosen }));
}

function fieldSpot(holder: Spot, { key, names, schema, flatten }: Field): Spot {
  const ownNames = holder.isJson ? names : [key];
  const isOnlyName = ownNames.length === 1 && !(flatten && holder.isJson);
  const path = `${holder.path}.${keyText(key)}`;
  return { ...holder, schema, names: isOnlyName ? [...holder.names, ...ownNames] : holder.names, path };
}

function payloadSpot(holder: Spot, { key, payload }: Variant): Spot | undefined {
  const path = `${holder.path}(${keyText(key)})`;
  return payload && { ...holder, schema: payload, path };
}
