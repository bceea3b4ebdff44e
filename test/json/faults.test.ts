import * as d from "describer";
import { fromJson, jsonSchema, toJson, wire } from "describer/json";
import { expect } from "vitest";
import * as z from "zod";

const tried = (run: () => string): string => {
  try {
    return run();
  } catch (error) {
    return error instanceof z.ZodError ? "ZodError" : `${error}`;
  }
};
const again = (schema: z.ZodType, text: string) => tried(() => toJson(schema, fromJson(schema, text)));
// Absent is not null
const Patch = z.object({ name: z.string(), mail: z.string().nullable() }).partial();
expect(again(Patch, '{"name":"x"}')).toBe('{"name":"x"}');
expect(again(Patch, '{"mail":null}')).toBe('{"mail":null}');
expect(JSON.stringify(z.encode(wire(Patch), {}))).toBe("{}");
expect(again(d.partial(d.struct("U", { a: d.u8(), b: d.option(d.u8()) })), '{"b":null}')).toBe('{"b":null}');
expect(again(d.struct("U", { b: d.option(d.u8()) }), "{}")).toBe('{"b":null}');
// What zod accepts
const int = z.int();
expect(
  again(
    z
      .strictObject({ a: int })
      .and(z.strictObject({ b: int }))
      .and(z.strictObject({ c: int })),
    '{"a":1,"b":2,"c":3}',
  ),
).toBe('{"a":1,"b":2,"c":3}');
expect(
  again(z.object({ id: int }).and(z.union([z.strictObject({ a: int }), z.strictObject({ b: int })])), '{"id":1,"b":2}'),
).toBe('{"id":1,"b":2}');
expect(again(z.object({ name: z.string() }).and(z.record(z.string().regex(/^x_/), int)), '{"name":"a","x_1":1}')).toBe(
  '{"name":"a","x_1":1}',
);
expect(again(z.object({ mail: z.email().default("") }), "{}")).toBe("{}");
const Made = (): z.ZodType =>
  z.object({
    id: int,
    get kids() {
      return z.array(Made());
    },
  });
expect(again(Made(), '{"id":1,"kids":[{"id":2,"kids":[]}]}')).toBe('{"id":1,"kids":[{"id":2,"kids":[]}]}');
// What zod refuses
expect(tried(() => toJson(z.record(z.enum(["en", "fr"]), z.string()), { en: "a" } as never))).toBe("ZodError");
expect(tried(() => toJson(z.string().min(5).pipe(z.string()), "a"))).toBe("ZodError");
// JSON Schema
expect(`${jsonSchema(z.record(z.enum(["en", "fr"]), z.string())).required}`).toBe("en,fr");
expect(`${jsonSchema(z.enum(["add", "sub"])).type}`).toBe("string");
expect(`${jsonSchema(z.iso.datetime()).format}`).toBe("date-time");
expect(
  `${jsonSchema(z.discriminatedUnion("k", [z.object({ k: z.literal("a") }), z.object({ k: z.literal("b") })]), { root: "inline" }).type}`,
).toBe("object");
expect(
  `${JSON.stringify(z.toJSONSchema(wire(d.struct("Job", { job_id: d.u64() }, { renameAll: "camelCase" })), { io: "input" })).includes('"jobId":{"type":"integer"')}`,
).toBe("true");
