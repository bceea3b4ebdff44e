import * as z from "zod";
import { $constructor } from "zod/v4/core";
import { type Context, type Outcome, type Parse, type Payload, run, wrapParse } from "./parsing.js";
import { type AnySchema, isObject } from "./schema.js";

// zod drops a key named __proto__ and finds an absent key named constructor on the prototype.
// These two kinds of schema are zod's, but treat every key as data.

const PROTO = "__proto__";

export const OwnKeysObject: z.core.$constructor<z.ZodObject> = /* @__PURE__ */ $constructor(
  "OwnKeysObject",
  (schema, def) => {
    void z.ZodObject.init(schema, def);
    // An older zod gathers a discriminated union's literals in an object that inherits such keys.
    Object.defineProperty(schema._zod, "propValues", { get: () => literalsIn(def.shape), configurable: true });
    wrapParse(schema, (parse) => (payload, context) => {
      if (!isObject(payload.value)) return parse(payload, context);
      const input: object = Object.assign(Object.create(null), payload.value);
      payload.value = input;
      const own = Object.hasOwn(def.shape, PROTO) ? def.shape[PROTO] : PROTO in input && def.catchall;
      return own ? withProto(parse, payload, context, own) : parse(payload, context);
    });
  },
);

export const OwnKeysRecord: z.core.$constructor<z.ZodRecord> = /* @__PURE__ */ $constructor(
  "OwnKeysRecord",
  (schema, def) => {
    void z.ZodRecord.init(schema, def);
    wrapParse(schema, (parse) => (payload, context) => {
      if (!isObject(payload.value) || !Object.hasOwn(payload.value, PROTO)) return parse(payload, context);
      if (z.safeParse(def.keyType, PROTO).success) return withProto(parse, payload, context, def.valueType);
      if (def.mode === "loose") return withProto(parse, payload, context, z.unknown());
      payload.issues.push({ code: "invalid_key", origin: "record", issues: [], input: PROTO, path: [PROTO] });
      return parse(payload, context);
    });
  },
);

/** Whether an object or a record neither checks nor keeps a `__proto__` that it declares. An older zod does both. */
export function skipsProto(schema: AnySchema): boolean {
  if (schema instanceof OwnKeysObject || schema instanceof OwnKeysRecord) return false;
  return z.object({ [PROTO]: z.never() }).safeParse({}).success;
}

function literalsIn(shape: z.core.$ZodShape): z.core.util.PropValues {
  const entries = Object.entries(shape).flatMap(([key, { _zod }]) =>
    _zod.values ? [[key, new Set([..._zod.values, ...(_zod.optin ? [undefined] : [])])]] : [],
  );
  return Object.fromEntries(entries);
}

/** Runs zod's parse, then parses the entry that it passed over and puts it back in its place. */
function withProto(parse: Parse, payload: Payload, context: Context, schema: AnySchema): Outcome {
  const input = payload.value as Record<string, unknown>;
  const both = [parse(payload, context), run(schema, input[PROTO], context)];
  const merge = ([whole, entry]: [Payload, Payload]): Payload => {
    for (const issue of entry.issues) whole.issues.push({ ...issue, path: [PROTO, ...(issue.path ?? [])] });
    const entries = Object.entries(whole.value as object);
    const isKept = entry.value !== undefined || Object.hasOwn(input, PROTO);
    if (isKept) entries.splice(Object.keys(input).indexOf(PROTO), 0, [PROTO, entry.value]);
    whole.value = Object.fromEntries(entries);
    return whole;
  };
  return both.some((one) => one instanceof Promise) ? Promise.all(both).then(merge as never) : merge(both as never);
}
