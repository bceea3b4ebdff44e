import * as d from "describer";
import { expectError, expectType } from "tsd";
import * as z from "zod";
import * as mini from "zod/mini";

declare const name: string;
declare const flag: boolean;
declare const anything: d.Schema;
declare function described<Schema extends d.Schema>(schema: Schema): d.Describe<Schema>;

// Only the part that TypeScript cannot know is `string`.
expectType<`S { a: ${string}, b: u8 }`>(described(d.struct("S", { a: z.number(), b: d.u8() })));
expectType<`[${string}]`>(described(d.array(anything)));
expectType<`${string}?`>(described(d.option(z.email())));
expectType<`${string} { a: u8 }`>(described(d.struct(name, { a: d.u8() })));
expectType<`S { ${string}: u8 }`>(described(d.struct("S", [d.field(name, d.u8())])));
expectType<`S${string}`>(described(d.struct("S", [d.field("a", d.u8(), { skip: flag })])));
expectType<string>(described(z.object({})));
expectType<string>(d.describe(JSON.parse("null")));
expectType<"[String]?">(d.describe(mini.optional(mini.array(mini.string()))));

// Options that TypeScript does not follow, or cannot pin down.
expectType<string>(d.describe(d.u8(), { width: 80 }));
expectType<string>(d.describe(d.u8(), { io: flag ? "input" : "output" }));
expectType<string>(d.describe(d.u8(), { hideName: flag }));
expectType<string>(d.describe(d.u8(), {} as d.DescribeOptions));
expectType<"u8">(d.describe(d.u8(), {}));

const Point = d.struct("Point", { x: d.f64() });
expectType<typeof Point>(d.assertDescription(Point, "Point { x: f64 }"));
expectError(d.assertDescription(Point, "Point { x: f32 }"));
expectError(d.assertDescription(d.array(z.number()), "f64"));
d.assertDescription(Point, name);
