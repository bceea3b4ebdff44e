import * as d from "describer";
import * as small from "describer/mini";
import { expectAssignable, expectDeprecated, expectError, expectNotDeprecated, expectType } from "tsd";
import * as z from "zod";
import * as mini from "zod/mini";

const exact = { exact: true } as const;
const output = { exact: true, io: "output" } as const;

// Recursion needs no annotation.
const Folder = z.object({
  name: z.string(),
  get children() {
    return z.array(Folder);
  },
});
expectType<"T1 { children: [T1], name: String }">(d.describe(Folder, exact));
expectType<"{ extra: T1 = String | number | bool | null | [T1] | {String: T1} }">(
  d.describe(z.object({ extra: z.json() }), exact),
);
expectError(d.assertDescription(Folder, "T1 { children: [T1] }", exact));

const Comment = mini.object({
  get parent() {
    return mini.optional(Comment);
  },
});
expectType<"T1 { parent: T1? }">(d.describe(Comment, exact));

const Link = d.struct("Link", {
  id: d.u32(),
  get next() {
    return d.option(Link);
  },
});
expectType<"Link { id: u32, next: Link? }">(d.describe(Link, exact));

// A response is pinned on the output side.
const Page = z.object({ size: z.int().default(10), since: z.iso.date().pipe(z.coerce.date()) });
expectType<"{ since: IsoDate, size: number? }">(d.describe(Page, exact));
expectType<"{ since: DateTime, size: number }">(d.describe(Page, output));
expectType<"u8">(d.describe(d.u8().default(1), { io: "output" }));
expectError(d.assertDescription(Page, "{ since: IsoDate, size: number? }", output));

// A pin that TypeScript cannot check still compiles, and is struck through.
declare const stored: string;
expectDeprecated(d.assertDescription(Page, "total nonsense"));
expectDeprecated(d.assertDescription(d.struct("S", { mail: z.email() }), "S { mail: anything }"));
expectDeprecated(d.assertDescription(Page, "{ size: number }", { style: "typescript" }));
expectDeprecated(d.assertDescription(Folder, stored, exact));
expectNotDeprecated(d.assertDescription(Folder, "T1 { children: [T1], name: String }", exact));
expectNotDeprecated(d.assertDescription(d.array(d.u8()), "[u8]"));

// runtimeOnly asks for neither an error nor a warning.
declare const Annotated: z.ZodType;
expectError(d.assertDescription(Annotated, "String", exact));
expectNotDeprecated(d.assertDescription(Annotated, "String", { exact: true, runtimeOnly: true }));
expectNotDeprecated(d.assertDescription(Page, stored, { runtimeOnly: true }));
expectType<typeof Page>(d.assertDescription(Page, "anything", { exact: true, runtimeOnly: true }));

// describer/mini has the options that have a literal, and no others.
expectType<"T1 { parent: T1? }">(small.describe(Comment, exact));
expectNotDeprecated(small.assertDescription(Comment, "T1 { parent: T1? }", exact));
expectDeprecated(small.assertDescription(Comment, "total nonsense"));
expectError(small.assertDescription(Comment, "T1 { parent: T1 }", exact));
expectError(small.describe(Comment, { docs: true }));

// The function can be passed on, and its parameters named.
expectAssignable<(schema: z.ZodType, text: string) => unknown>(d.assertDescription);
expectAssignable<Parameters<typeof d.assertDescription>>([Page, stored, exact]);
expectAssignable<(schema: z.ZodType, options: d.DescribeOptions) => string>(d.describe);
