import { isDeepStrictEqual } from "node:util";
import * as z from "zod";
import { isOmittable } from "../../src/zod/derived.js";
import { NEWEST } from "./zod.js";

// What a client can read, if it was written against `z.output` of a schema and the checks that are last to run.

type Def = z.core.$ZodTypes["_zod"]["def"];

const readers = new WeakMap<object, z.ZodType>();

/** A plain schema of all that another may return. It fills in nothing and converts nothing. */
export function readerOf(schema: z.core.$ZodType): z.ZodType {
  const reader = readers.get(schema) ?? withLastChecks(bare(schema, schema._zod.def as Def), schema);
  readers.set(schema, reader);
  return reader;
}

const only = (constant: unknown) => z.unknown().refine((value) => isDeepStrictEqual(value, constant));

function bare(schema: z.core.$ZodType, def: Def): z.ZodType {
  const defined = (inner: z.core.$ZodType) => readerOf(inner).refine((value) => value !== undefined);
  switch (def.type) {
    case "object": {
      const fields = Object.keys(def.shape).map(
        (key) => [key, z.lazy(() => readerOf(def.shape[key] as z.ZodType))] as const,
      );
      // A key that is missing is read as `undefined`.
      const filled = (value: unknown) =>
        typeof value === "object" && value !== null && !Array.isArray(value)
          ? { ...Object.fromEntries(fields.map(([key]) => [key, undefined])), ...value }
          : value;
      const object = z.object(Object.fromEntries(fields));
      return z.preprocess(filled, def.catchall ? object.catchall(readerOf(def.catchall)) : object);
    }
    case "array":
      return z.array(readerOf(def.element));
    case "set":
      return z.set(readerOf(def.valueType));
    case "record":
      return z.record(z.string(), readerOf(def.valueType));
    case "tuple": {
      // The oldest zod leaves out the items at the end that may be missing, where later ones fill them in.
      const isLeftOut = (items: unknown[], index: number) =>
        !NEWEST && index >= items.length && def.items.slice(index).every(isOmittable);
      const isKnown = (items: unknown[]) =>
        def.items.every((item, index) => isLeftOut(items, index) || readerOf(item).safeParse(items[index]).success);
      const rest = z.array(def.rest ? readerOf(def.rest) : z.never());
      return z
        .array(z.unknown())
        .refine((items) => isKnown(items) && rest.safeParse(items.slice(def.items.length)).success);
    }
    case "union":
      return z.union(def.options.map(readerOf));
    case "intersection":
      return z.unknown().refine((value) => [def.left, def.right].every((side) => knowsApartFromKeys(side, value)));
    case "optional":
      return z.union([z.undefined(), readerOf(def.innerType)]);
    case "nullable":
      return z.union([z.null(), readerOf(def.innerType)]);
    case "nonoptional":
    case "prefault":
      return defined(def.innerType);
    case "default":
      return z.union([defined(def.innerType), only(def.defaultValue)]);
    case "catch":
      return z.union([readerOf(def.innerType), only(def.catchValue({} as never))]);
    case "pipe":
      return readerOf(def.out);
    case "readonly":
      return readerOf(def.innerType);
    case "lazy":
      return z.lazy(() => readerOf(def.getter()));
    case "transform":
      return z.unknown();
    case "string":
      return z.string();
    case "number":
    case "boolean":
    case "bigint":
    case "date":
      return z[def.type]();
    default:
      return schema as z.ZodType;
  }
}

/** One side of an intersection does not mind the keys of the other. */
function knowsApartFromKeys(side: z.core.$ZodType, value: unknown) {
  const issues = readerOf(side).safeParse(value).error?.issues ?? [];
  return issues.every(({ code }) => code === "unrecognized_keys" || code === "invalid_union");
}

function withLastChecks(reader: z.ZodType, schema: z.core.$ZodType): z.ZodType {
  const { def } = schema._zod;
  const all = [
    ...("check" in def && def.type !== "custom" ? [schema] : []),
    ...(def.checks ?? []),
  ] as z.core.$ZodCheck<unknown>[];
  const edits = (check: z.core.$ZodCheck) =>
    check._zod.def.check === "overwrite" || Reflect.get(check._zod.def, "format") === "url";
  const last = all.slice(all.findLastIndex(edits) + 1).filter((check) => check._zod.def.check !== "custom");
  return last.length > 0 ? reader.check(...last) : reader;
}
