import * as z from "zod";
import { $constructor } from "zod/v4/core";
import { type AnySchema, isObject } from "./arguments.js";

// zod drops a key named __proto__ and finds an absent key named constructor on the prototype.
// These two kinds of schema are zod's, but treat every key as data.

type Payload = z.core.ParsePayload;
type Parse = AnySchema["_zod"]["parse"];

const PROTO = "__proto__";

/** Sets a key as own data, even `__proto__`. */
export function setOwn(target: Record<string, unknown>, key: string, value: unknown): void {
  if (key !== PROTO) target[key] = value;
  else Object.defineProperty(target, key, { value, enumerable: true, writable: true, configurable: true });
}

/** Whether every plain object seems to have this key. */
export function isInherited(key: string): boolean {
  return key in Object.prototype;
}

export const OwnKeysObject: z.core.$constructor<z.ZodObject> = /* @__PURE__ */ $constructor(
  "OwnKeysObject",
  (schema, def) => {
    void z.ZodObject.init(schema, def);
    const { parse } = schema._zod;
    schema._zod.parse = (payload, context) => {
      if (!isObject(payload.value)) return parse(payload, context);
      const input: object = Object.assign(Object.create(null), payload.value);
      payload.value = input;
      const own = Object.hasOwn(def.shape, PROTO) ? def.shape[PROTO] : PROTO in input && def.catchall;
      return own ? withProto(parse, payload, context, own) : parse(payload, context);
    };
  },
);

export const OwnKeysRecord: z.core.$constructor<z.ZodRecord> = /* @__PURE__ */ $constructor(
  "OwnKeysRecord",
  (schema, def) => {
    void z.ZodRecord.init(schema, def);
    const { parse } = schema._zod;
    schema._zod.parse = (payload, context) => {
      if (!isObject(payload.value) || !Object.hasOwn(payload.value, PROTO)) return parse(payload, context);
      if (z.safeParse(def.keyType, PROTO).success) return withProto(parse, payload, context, def.valueType);
      payload.issues.push({ code: "invalid_key", origin: "record", issues: [], input: PROTO, path: [PROTO] });
      return parse(payload, context);
    };
  },
);

/** Runs zod's parse, then parses the entry that it passed over and puts it back in its place. */
function withProto(
  parse: Parse,
  payload: Payload,
  context: z.core.ParseContextInternal,
  schema: AnySchema,
): ReturnType<Parse> {
  const input = payload.value as Record<string, unknown>;
  const both = [parse(payload, context), schema._zod.run({ value: input[PROTO], issues: [] }, context)];
  const merge = ([whole, entry]: [Payload, Payload]): Payload => {
    for (const issue of entry.issues) whole.issues.push({ ...issue, path: [PROTO, ...(issue.path ?? [])] });
    const entries = Object.entries(whole.value as object);
    if (entry.value !== undefined) entries.splice(Object.keys(input).indexOf(PROTO), 0, [PROTO, entry.value]);
    whole.value = Object.fromEntries(entries);
    return whole;
  };
  return both.some((one) => one instanceof Promise) ? Promise.all(both).then(merge as never) : merge(both as never);
}
