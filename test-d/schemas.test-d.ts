import * as d from "describer";
import * as rust from "describer/rust";
import { expectAssignable, expectNotAssignable, expectType } from "tsd";
import * as z from "zod";

declare function output<Schema extends d.Schema>(schema: Schema): d.Infer<Schema>;

const User = d.struct("User", [
  d.field("id", d.u64(), { rename: "ID" }),
  d.field("tags", d.option(d.array(d.string()))),
  d.field("password", d.string(), { skip: true }),
]);

// expectType wants identical types, so these fail for an intersection that only acts like the object.
expectType<{ id: bigint; tags?: string[] | null | undefined; password: string }>(output(User));
expectType<z.infer<typeof User>>(output(User));
expectType<{ id: bigint }>(output(d.pick(User, ["id"])));
expectType<{ x?: number | null | undefined }>(output(d.partial(d.struct("P", { x: d.u8() }))));
expectType<{ n: number }>(output(d.struct("D", { n: d.u8().default(1) })));

expectType<"Warn" | "Info">(output(d.enum("Level", ["Warn", "Info"])));
expectType<
  { kind: "A" } | { kind: "B"; value: number } | { kind: "C"; value: [number, string] } | { kind: "D"; x: boolean }
>(
  output(
    d.enum(
      "E",
      [d.variant("A"), d.variant("B", [d.u8()]), d.variant("C", [d.u8(), d.string()]), d.variant("D", { x: d.bool() })],
      { tag: "kind" },
    ),
  ),
);

expectType<{ ok: true; value: number } | { ok: false; error: string }>(output(d.result(d.u8(), d.string())));
expectType<Map<string, Set<bigint>>>(output(d.map(d.string(), d.set(d.i128()))));
expectType<{ [key: string]: number }>(output(d.record(d.string(), d.u8())));
expectType<{ A?: number; B?: number }>(output(d.record(d.enum("K", ["A", "B"]), d.u8())));
expectType<number>(output(d.tupleStruct("Meters", [rust.arc(d.f64())])));
expectType<[number, string]>(output(d.tupleStruct("Pair", [d.u8(), d.string()])));
expectType<null>(output(d.unitStruct("Marker")));
expectType<URL>(output(d.opaque<URL>("Url")));
expectType<{ start: number; end: number }>(output(rust.range(d.i32())));
expectType<{ status: number; headers: Headers; body: string }>(output(rust.response(d.string())));

expectAssignable<z.ZodObject>(User);
expectAssignable<d.Schema>(rust.box(User));
expectNotAssignable<z.ZodString>(d.char());
z.discriminatedUnion("kind", [
  d.struct("A", { kind: d.literal("a") }),
  d.named("B", z.object({ kind: z.literal("b") })),
]);
