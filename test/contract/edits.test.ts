import * as d from "describer";
import { compare, type Verdict } from "describer/contract";
import { wire } from "describer/json";
import { expect, test } from "vitest";
import * as z from "zod";
import { breaks } from "../support/judge.js";
import { NEWEST } from "../support/zod.js";

// Edits as people make them. Each has its backward verdict, and zod is the judge of each example.

type Expected = Verdict | "doubt" | "not breaking" | "same";

const ALLOWED: Record<Expected, (Verdict | "same")[]> = {
  breaking: ["breaking"],
  unknown: ["unknown"],
  compatible: ["compatible"],
  same: ["same"],
  doubt: ["breaking", "unknown"],
  "not breaking": ["compatible", "unknown"],
};

const text = z.string();
const at = (a: z.ZodType) => z.object({ a });
const id = text.pipe(z.coerce.number());
const ordered = (max: number) =>
  z.object({ min: z.int(), max: z.int().default(max) }).refine(({ min, max }) => min <= max);
const payment = (card: z.ZodType) => z.union([z.object({ card }), z.object({ iban: text })]);
const theme = (values: string[]) => at(z.enum(values).catch("light"));
const point = (value: { x: number; y: number }) => at(z.object({ x: z.int(), y: z.int() }).default(value));
const loose = () => wire(at(text.optional()).and(z.looseObject({ b: z.int() })));
const merged = (side: (shape: z.ZodRawShape) => z.ZodType, a: z.ZodType) => side({ b: text }).and(at(a));
const proto = (a: z.ZodType) => z.object(Object.fromEntries([["__proto__", a]]));
const soon = (ms: number) => z.date().min(new Date(Date.now() + ms));
const parsed = (next: z.ZodType) => text.transform((json) => JSON.parse(json)).pipe(next);
const password = (length: number) => text.regex(new RegExp(`^(?=.*[A-Z])(?=.*\\d).{${length},}$`));
const [isMail, isPhone] = [text.refine((value) => value.includes("@")), text.refine((value) => value.startsWith("+"))];
const tagged = (shape: z.ZodRawShape) =>
  z.discriminatedUnion("kind", [z.object({ kind: z.literal(1), ...shape }), z.object({ kind: z.literal(2) })]);
const named = text.meta({ id: "Text" });
const words = (truthy: string[], more = {}) => z.stringbool({ truthy, falsy: ["false"], ...more });
const thread = (title: z.ZodType) => {
  const votes = z.int().default(0).optional();
  const post: z.ZodType = z.object({ votes, replies: z.array(z.lazy(() => post)) }).and(z.object({ title }));
  return wire(post);
};
const refilled = (start: z.ZodType<object>) => {
  const node: z.ZodType = start.default({}).pipe(z.object({ next: z.lazy(() => node).optional() }) as never);
  return node;
};

const nested = (item: z.ZodType) => {
  const tree: z.ZodType = z.union([z.array(item).pipe(z.array(z.lazy(() => tree)) as never), z.int()]);
  return tree;
};
const upgraded = (older: z.ZodType) => {
  const latest: z.ZodType = z.union([at(z.literal(2)), older.pipe(z.lazy(() => latest))]);
  return latest;
};
const endless: z.ZodType = z.object({ next: z.lazy(() => endless).optional() }).prefault({});
const refilledNull = z.undefined().default("a" as never);
const byDigits = z.record(text.regex(/^\d{1,2}$/), text);
const byNumber = z.record(z.int(), text);

type Edits = Record<string, [z.ZodType, z.ZodType, Expected]>;

const EVERYDAY: Edits = {
  "a list of JSON becomes a set, which keeps equal items once": [wire(z.array(text)), wire(z.set(text)), "doubt"],
  "so does a list in an intersection": [
    wire(z.array(text).and(z.unknown())),
    wire(z.set(text).and(z.unknown())),
    "doubt",
  ],
  "a field of a recursive intersection in JSON": [thread(text), thread(text.min(1)), "breaking"],
  "an idle member of JSON removed beside one that refuses undefined": [
    wire(z.unknown().nonoptional().or(z.int())),
    wire(z.unknown().nonoptional()),
    "same",
  ],
  "a maximum lowered on a set of trimmed texts": [z.set(text.trim()).max(10), z.set(text.trim()).max(5), "breaking"],
  "a set of JSON becomes a list": [wire(z.set(text)), wire(z.array(text)), "compatible"],
  "a prefault of a date removed in JSON": [wire(at(z.date().prefault(new Date(0)))), wire(at(z.date())), "breaking"],
  "a coerced date of JSON is no longer coerced": [wire(z.coerce.date()), wire(z.date()), "breaking"],
  "a field beside a pipe into a coercion": [z.object({ id, sort: text }), z.object({ id, token: text }), "breaking"],
  "a bound after a pipe into a coercion": [id, text.pipe(z.coerce.number<string>().min(1)), "breaking"],
  "a pipe into a coercion shortened": [id, z.coerce.number(), "compatible"],
  "coercion added": [z.number(), z.coerce.number(), "compatible"],
  "coercion removed": [z.coerce.number(), z.number(), "breaking"],
  "a coerced field of JSON is no longer optional": [
    wire(at(z.coerce.number().optional())),
    wire(at(z.coerce.number())),
    "breaking",
  ],
  "a coerced bound raised": [z.coerce.number().int().max(50), z.coerce.number().int().max(100), "compatible"],
  "a coerced bound lowered": [z.coerce.number().int().max(100), z.coerce.number().int().max(50), "breaking"],
  "a text becomes a coerced number": [text, z.coerce.number(), "breaking"],
  "a few digits become a coerced number": [text.regex(/^\d{1,5}$/), z.coerce.number(), "compatible"],
  "an ISO date becomes a coerced one": [z.iso.datetime(), z.coerce.date(), "compatible"],
  "a coerced date becomes an ISO one": [z.coerce.date(), z.iso.datetime(), "breaking"],
  "a number becomes a coerced text": [z.number(), z.coerce.string(), "compatible"],
  "an object becomes a coerced text": [at(text), z.coerce.string(), "breaking"],

  "trim dropped before a pipe": [
    text.trim().toLowerCase().pipe(z.email()),
    text.toLowerCase().pipe(z.email()),
    "breaking",
  ],
  "trim added before a pipe": [text.pipe(z.email()), text.trim().pipe(z.email()), "compatible"],
  "trim and a maximum added": [text, text.trim().max(255), "breaking"],
  "trim added before a maximum": [text.max(5000), text.trim().max(5000), "compatible"],
  "trim dropped before a maximum": [text.trim().max(5000), text.max(5000), "breaking"],
  "trim added before a minimum": [text.min(1), text.trim().min(1), "breaking"],
  "trim dropped before a minimum": [text.trim().min(1), text.min(1), "compatible"],
  "trim moved before a minimum": [text.min(1).trim(), text.trim().min(1), "breaking"],
  "trim added last": [text.min(1), text.min(1).trim(), "compatible"],
  "lower-casing dropped before an enum": [text.toLowerCase().pipe(z.enum(["a", "b"])), z.enum(["a", "b"]), "breaking"],
  "lower-casing added before an enum": [z.enum(["a", "b"]), text.toLowerCase().pipe(z.enum(["a", "b"])), "compatible"],
  "lower-casing added before an email": [z.email().max(255), text.toLowerCase().pipe(z.email().max(255)), "compatible"],
  "upper-casing can make a text longer": [text.max(3), text.toUpperCase().max(3), "breaking"],
  "a maximum raised after normalize": [text.normalize().max(10), text.normalize().max(20), "compatible"],
  "a maximum lowered after slugify": [text.slugify().max(20), text.slugify().max(10), "breaking"],
  "a huge maximum lowered": [text.max(2_000_000), text.max(1_000_000), "breaking"],

  "fewer words for true": [z.stringbool(), words(["true"]), "breaking"],
  "more words for true": [words(["true"]), words(["true", "si"]), "compatible"],
  "words that mind their case": [words(["true"]), words(["true"], { case: "sensitive" }), "breaking"],
  "an enum becomes a stringbool": [z.enum(["true", "false"]), z.stringbool(), "compatible"],

  "a file's minimum becomes a maximum": [z.file().min(5), z.file().max(5), "breaking"],
  "a file's maximum raised": [z.file().max(100), z.file().max(1000), "compatible"],
  "a file's maximum lowered": [z.file().max(5_000_000), z.file().max(1_000_000), "breaking"],
  "a file type removed": [z.file().mime(["image/png", "image/gif"]), z.file().mime(["image/png"]), "breaking"],
  "a file type added": [z.file().mime(["image/png"]), z.file().mime(["image/gif", "image/png"]), "compatible"],

  "a default changed before a pipe": [
    at(text.default("ab").pipe(text.min(2))),
    at(text.default("a").pipe(text.min(2))),
    "breaking",
  ],
  "a prefault that is now refused": [at(text.min(2).prefault("ab")), at(text.min(3).prefault("ab")), "breaking"],
  "a field dropped in a second object": [at(text).pipe(at(text)), at(text).pipe(z.object({}) as never), "breaking"],

  "a member now takes the next one's values": [payment(text), payment(text.optional()), "breaking"],
  "a narrow member put first": [
    z.union([z.object({ a: text, b: text }), at(text)]),
    z.union([at(text), z.object({ a: text, b: text })]),
    "breaking",
  ],
  "a value that lost one field now loses another": [
    z.union([at(text), z.object({ a: text, b: text })]),
    z.union([z.object({ b: text }), at(text)]),
    "breaking",
  ],
  "a catch moved outward": [
    z.object({ a: text.catch("light"), b: text }),
    z.object({ a: text, b: text }).catch("light" as never),
    "breaking",
  ],
  "a strict member now takes a date": [
    z.union([z.strictObject({ a: text }), z.date()]),
    z.union([z.strictObject({ a: text.optional() }), z.date()]),
    "breaking",
  ],
  "a strict member still refuses a file": [
    z.union([z.strictObject({ a: text }), z.file()]),
    z.union([z.strictObject({ a: text.optional() }), z.file()]),
    "compatible",
  ],
  "a loose member now strips what is meant for the next": [
    z.union([z.looseObject({ a: text.optional() }), z.looseObject({ c: at(text) })]),
    z.union([
      z.looseObject({ a: text.optional(), c: z.object({}).optional().or(z.unknown()) }),
      z.looseObject({ c: at(text) }),
    ]),
    "breaking",
  ],
  "a loose member now leaves its values to a catch": [
    z.union([z.looseObject({ a: text.optional() }), z.looseObject({ c: z.int().catch("light" as never) })]),
    z.union([z.looseObject({ a: text }), z.looseObject({ c: z.int().catch("light" as never) })]),
    "breaking",
  ],
  "a member with a catch put before one that kept the value": [
    z.union([at(z.int()), z.object({ a: text.catch("light"), b: text })]),
    z.union([z.object({ a: text.catch("light"), b: text }), at(z.int())]),
    "breaking",
  ],
  "a set's items narrowed beside an object with a size": [
    z.union([z.set(z.unknown()), z.object({ size: text })]),
    z.union([z.set(text), z.object({ size: text })]),
    "doubt",
  ],
  "a member added last": [payment(text), z.union([payment(text), at(text)]), "compatible"],
  "a value removed under catch": [theme(["light", "sepia"]), theme(["light"]), "breaking"],
  "the fallback itself removed under catch": [theme(["light", "sepia"]), theme(["sepia"]), "same"],
  "a value added under catch": [theme(["light"]), theme(["light", "sepia"]), "compatible"],
  "catch added": [at(text), at(text.catch("")), "compatible"],
  "catch removed": [at(text.catch("")), at(text), "breaking"],

  "a pattern loosened": [text.regex(/^[a-z0-9-]+$/), text.regex(/^[a-z0-9_-]+$/), "compatible"],
  "a pattern tightened": [text.regex(/^\d+$/), text.regex(/^\d{5}$/), "breaking"],
  "a pattern respelled": [text.regex(/^[0-9]{2}$/), text.regex(/^\d\d$/), "same"],
  "a pattern that ignores case": [text.regex(/^#[0-9a-f]{6}$/), text.regex(/^#[0-9a-f]{6}$/i), "compatible"],
  "a pattern anchored": [text.regex(/\d/), text.regex(/^\d/), "breaking"],
  "lookaheads loosened": [password(12), password(8), "compatible"],
  "lookaheads tightened": [password(8), password(12), "breaking"],
  "letters of every script": [text.regex(/^[a-z]+$/), text.regex(/^\p{L}+$/u), "compatible"],
  "a back-reference": [text.regex(/^(\w+)-\1$/), text.regex(/^(\w+)[-_]\1$/), "unknown"],
  "a template widened": [z.templateLiteral(["v", z.int()]), z.templateLiteral(["v", z.number()]), "compatible"],
  "a prefix becomes a pattern": [text.startsWith("id_"), text.regex(/^id/), "compatible"],
  "a format implies a length": [z.uuid(), text.min(1), "compatible"],
  "a format implies a maximum": [z.uuid(), text.max(36), "compatible"],
  "a format widened": [z.uuidv4(), z.guid(), "compatible"],
  "a format narrowed": [z.uuid(), z.uuidv7(), "breaking"],
  "offsets no longer allowed": [z.iso.datetime({ offset: true }), z.iso.datetime(), "breaking"],
  "a maximum on an email": [z.email(), z.email().max(254), "breaking"],
  "a maximum on a URL": [z.url(), z.url().max(2048), "breaking"],
  "a field with nonoptional before a conversion becomes required": [
    at(text.pipe(text).nonoptional().pipe(z.coerce.number()).optional()),
    at(text.pipe(text).nonoptional().pipe(z.coerce.number())),
    "breaking",
  ],
  "a minimum that every URL has": [z.url(), z.url().min(1), "same"],
  "a minimum that some URLs lack": [z.url(), z.url().min(3), "breaking"],
  "a URL becomes any text": [z.url(), text.min(1), "compatible"],
  "a URL's protocol narrowed": [z.url(), z.url({ protocol: /^https$/ }), "breaking"],
  "a URL's protocol widened": [z.url({ protocol: /^https$/ }), z.url({ protocol: /^(https|wss)$/ }), "compatible"],
  "a field beside a hostname": [
    z.object({ at: z.hostname(), a: text }),
    z.object({ at: z.hostname(), a: z.int() }),
    "breaking",
  ],

  "a holder of bytes made readonly": [at(z.instanceof(Buffer)), at(z.instanceof(Buffer)).readonly(), "same"],
  "a `__proto__` that may still be missing": [proto(z.unknown().optional()), proto(z.unknown()), "same"],
  "the keys of a default reordered": [point({ x: 1, y: 2 }), point({ y: 2, x: 1 }), "same"],
  "a bound of now": [soon(0), soon(1000), "same"],
  "a bound of now added": [z.date(), soon(0), "breaking"],
  "a loose intersection, unchanged": [loose(), loose(), "same"],
  "a `__proto__` added to one of our structs": [z.object({}), d.struct("A", { ["__proto__"]: text }), "breaking"],
  "a `__proto__` added where zod passes over it": [z.object({}), proto(text), NEWEST ? "same" : "breaking"],
  "one of two like sides removed": [named.and(named), named, "same"],
};

const WITH_FUNCTIONS: Edits = {
  "a refinement that was handed one of two sides that differ, in JSON": [
    wire(z.coerce.number().and(text.trim()).refine(Boolean)),
    wire(text.trim().refine(Boolean)),
    "unknown",
  ],
  "in JSON, a transform may no longer return undefined": [
    wire(at(text.transform((value) => value || undefined))),
    wire(at(text.transform((value) => value || undefined).nonoptional())),
    "doubt",
  ],
  "nor may a preprocess": [
    wire(at(z.preprocess((value) => value || undefined, text.optional()))),
    wire(at(z.preprocess((value) => value || undefined, text).optional())),
    "doubt",
  ],
  "a set of dates in JSON is now merged with a list": [
    wire(z.set(z.date())),
    wire(z.set(z.date()).and(z.array(z.date()))),
    "unknown",
  ],
  "a default under a pipe that leads back to itself": [
    refilled(z.object({})),
    refilled(z.record(text, text)),
    "unknown",
  ],
  "the items before a pipe into a list of the same type": [nested(z.unknown()), nested(text), "breaking"],
  "a default before a pipe back into its union": [upgraded(at(z.literal(2).default(2))), upgraded(z.never()), "doubt"],
  "in JSON, an outer default that a null never meets": [
    wire(z.object({}).catchall(refilledNull.default("b" as never))),
    wire(z.object({}).catchall(refilledNull)),
    "not breaking",
  ],
  "a catchall, beside a member that declares `__proto__`": [
    z.xor([proto(text).extend({ b: text }), at(text).catchall(z.tuple([z.int()]))]),
    z.xor([proto(text).extend({ b: text }), at(text).catchall(z.tuple([z.never()]))]),
    "doubt",
  ],
  "a new optional field that refills itself": [z.object({}), at(refilled(z.object({})).optional()), "unknown"],
  "so does one in JSON": [wire(z.object({})), wire(at(refilled(z.object({})))), "unknown"],
  "a new field whose prefault needs itself": [z.object({}), at(endless), "unknown"],
  "so does a new item's": [z.tuple([]), z.tuple([endless.optional()]), "unknown"],
  "keys that become one number, where the other side keeps both": [
    at(byDigits).and(z.looseObject({})),
    at(byNumber).and(z.looseObject({})),
    "unknown",
  ],
  "keys that become numbers before a pipe": [
    byDigits.pipe(z.record(text.min(2), text)),
    byNumber.pipe(z.record(text.min(2), text)),
    "doubt",
  ],
  "a null of JSON was a date, and is now undefined for a refinement": [
    wire(z.coerce.date().readonly().refine(Boolean)),
    wire(z.coerce.date().optional().readonly().refine(Boolean)),
    "doubt",
  ],
  "a catch added to a member, whose value the other side cannot merge": [
    at(z.object({})).and(at(z.union([z.object({ b: text }), z.object({})]))),
    at(z.object({})).and(at(z.union([z.object({ b: text }).catch("light" as never), z.object({})]))),
    "doubt",
  ],
  "a bigint of JSON is no longer coerced": [wire(z.coerce.bigint()), wire(z.bigint()), "doubt"],
  "a refinement that is handed a set of JSON, and was one side's list": [
    wire(z.array(text).and(z.set(text)).refine(Boolean)),
    wire(z.set(text).refine(Boolean)),
    "unknown",
  ],
  "a refinement that is handed a text of JSON, and was a date": [
    wire(at(z.date()).refine(Boolean)),
    wire(at(text).refine(Boolean)),
    "unknown",
  ],
  "a refinement in JSON is now handed a set": [
    wire(z.array(text).refine(Boolean)),
    wire(z.set(text).refine(Boolean)),
    "unknown",
  ],
  "a refinement in JSON is now handed a bigint": [
    wire(z.int().refine(Boolean)),
    wire(z.bigint().refine(Boolean)),
    "unknown",
  ],
  "a refinement in JSON is now handed undefined": [
    wire(z.array(text.nullable()).refine(Boolean)),
    wire(z.array(text.optional()).refine(Boolean)),
    "unknown",
  ],
  "a refinement is now handed one more key of a record": [
    z.record(z.enum(["a"]), text.optional()).refine(Boolean),
    z.record(z.enum(["a", "b"]), text.optional()).refine(Boolean),
    "unknown",
  ],
  "a refined field removed": [at(isMail), z.object({}), "breaking"],
  "a transformed field removed from a tagged member": [tagged({ a: text.transform(Number) }), tagged({}), "breaking"],
  "a field removed, and a refinement from its neighbour": [
    z.object({ a: isMail, b: text.optional() }),
    at(text),
    "breaking",
  ],
  "a field removed, and a refinement added to its object": [
    at(text.optional()),
    z.object({}).refine(Boolean),
    "breaking",
  ],
  "a required field removed with its object's refinement": [at(text).refine(Boolean), z.object({}), "breaking"],
  "an optional field removed with a refinement that may have forbidden it": [
    at(text.optional()).refine(({ a }) => a === undefined),
    z.object({}),
    "unknown",
  ],
  "a field removed with the preprocess that made it": [
    z.preprocess(() => ({ a: "" }), at(text)),
    z.object({}),
    "unknown",
  ],
  "a refinement respelled as a check under catch": [
    z
      .int()
      .refine((n) => n <= 5)
      .catch(0),
    z.int().max(5).catch(0),
    "unknown",
  ],
  "a member put first whose refinement may leave all to the next": [
    at(text),
    z.union([z.object({}).refine(() => false), at(text)]),
    "unknown",
  ],
  "a fallback of undefined is now made by a function, under a refinement": [
    text.optional().catch(undefined).refine(Boolean),
    text
      .optional()
      .catch(() => `${Math.random()}`)
      .refine(Boolean),
    "unknown",
  ],
  "a default changed under a refinement": [ordered(100), ordered(10), "unknown"],
  "trim dropped under a refinement": [text.trim().refine(Boolean), text.refine(Boolean), "unknown"],
  "a bound loosened under a refinement": [
    at(z.int().max(5)).refine(Boolean),
    at(z.int().max(9)).refine(Boolean),
    "compatible",
  ],
  "a bound tightened under a refinement": [
    at(z.int().max(9)).refine(Boolean),
    at(z.int().max(5)).refine(Boolean),
    "breaking",
  ],
  "a refinement respelled as a check": [z.number().refine((n) => n >= 0), z.number().min(0), "not breaking"],
  "a refinement respelled as a check on a field": [at(z.int()).refine(Boolean), at(z.int().min(0)), "not breaking"],
  "a predicate respelled as a type": [z.custom((value) => typeof value === "string"), text, "not breaking"],
  "a second refinement under catch": [isMail.catch(""), isMail.refine(Boolean).catch(""), "unknown"],
  "a second refinement after a pipe": [isMail, isMail.pipe(isPhone), "unknown"],
  "a second refinement in an intersection": [isMail, isMail.and(isPhone), "unknown"],
  "trim dropped before a pipe into a refinement": [text.trim().pipe(isMail), isMail, "unknown"],
  "a refinement that kept two members apart": [
    z.xor([isMail, z.unknown().refine(Boolean)]),
    z.xor([isMail, z.unknown()]),
    "doubt",
  ],
  "a transform after coercion removed": [z.coerce.number().transform(String), z.coerce.number(), "compatible"],
  "a codec after a transform removed": [
    text.transform(Number).pipe(z.codec(z.number(), text, { decode: String, encode: Number })),
    text.transform(Number),
    "compatible",
  ],
  "one of two transforms removed": [text.transform(Number).transform(String), text.transform(String), "unknown"],
  "one of two preprocesses removed": [
    z.preprocess(String, z.preprocess(String, z.unknown())),
    z.preprocess(String, z.unknown()),
    "unknown",
  ],
  "a tuple now fills in an item under a refinement": [
    z.tuple([z.union([text.catch("a"), text.optional()])]).refine(Boolean),
    z.tuple([z.union([text.catch("a"), text])]).refine(Boolean),
    "unknown",
  ],
  "a preprocess removed": [z.preprocess((value) => value, text), text, "unknown"],
  "one of two refined members removed": [z.union([isMail, isPhone]), isMail, "doubt"],
  "a field dropped after a transform": [parsed(z.object({ a: text, b: text })), parsed(at(text)), "breaking"],
  "an object after a preprocess now takes a date": [
    z.union([z.preprocess((value) => value, at(text)), z.date()]),
    z.union([z.preprocess((value) => value, at(text.optional())), z.date()]),
    "doubt",
  ],
};

const clashing = text.min(2).and(z.number().catch(7));

/** On one side zod throws for some values, takes none, or loses an issue. */
const FAULTY: Edits = {
  "a record fills in a key beside a default": [
    z.looseObject({}).and(at(text.default("a"))),
    z.record(z.enum(["a"]), text.optional()).and(at(text.default("a"))),
    "doubt",
  ],
  "a date intersected with an object": [z.date(), z.date().and(z.object({})), "doubt"],
  "a pipe into a union, where zod forgets an unknown key": [
    z.looseObject({}),
    z.strictObject({}).pipe(z.object({}).or(z.null()) as never),
    "unknown",
  ],
  "a catch removed from such a pipe": [
    at(
      z
        .strictObject({})
        .pipe(z.boolean() as never)
        .catch(true as never),
    ),
    at(z.strictObject({}).pipe(z.boolean() as never)),
    "unknown",
  ],
  "undefined refused over a catch of it, in JSON": [
    wire(z.int().catch(undefined as never)),
    wire(
      z
        .int()
        .catch(undefined as never)
        .nonoptional(),
    ),
    "breaking",
  ],
  "a success that lost the issue of a nonoptional": [
    z.success(text.or(z.int().optional()).nonoptional()),
    z.success(text.or(z.int()).nonoptional()),
    "doubt",
  ],
  "one side of an intersection now reads null as its default": [
    wire(at(z.undefined()).and(at(text.optional()))),
    wire(at(z.undefined()).and(at(text.default("a").optional()))),
    "unknown",
  ],
  "both sides of an intersection now return a NaN": [
    merged(z.object, z.nan()),
    merged(z.looseObject, z.nan()),
    "doubt",
  ],
  "one side of an intersection now keeps a tuple that the other fills in": [
    merged(z.object, z.tuple([text, text.default("a")])),
    merged(z.looseObject, z.tuple([text, text.default("a")])),
    "doubt",
  ],
  "a member that trims put first in an intersection": [
    text.and(text),
    z.union([text.trim().max(3), text]).and(text),
    "doubt",
  ],
  "an object that trims put first in an intersection": [
    at(text).and(z.looseObject({})),
    z.union([at(text.trim().max(3)), at(text)]).and(z.looseObject({})),
    "doubt",
  ],
  "both sides of an intersection now return functions": [
    merged(z.object, z.record(text, z.function())),
    merged(z.looseObject, z.record(text, z.function())),
    "doubt",
  ],
  "a catch removed from an intersection that throws": [
    z.coerce
      .string()
      .max(2)
      .and(z.null())
      .catch("" as never),
    text,
    "doubt",
  ],
  "a member removed after an intersection that throws": [
    z.coerce.string().max(2).and(z.null()).or(z.null()),
    text,
    "doubt",
  ],
  "an item is needed for which a prefault made an intersection throw": [
    z.tuple([text, clashing.prefault("a" as never)]),
    z.tuple([text, text]),
    "doubt",
  ],
  "bytes made readonly, which throws": [z.instanceof(Buffer), z.instanceof(Buffer).readonly(), "doubt"],
  "a change in what seems to have no values": [
    z.object({ a: z.int().min(3).max(2), b: text }),
    z.object({ a: z.int().min(3).max(2) }),
    "unknown",
  ],
  "both sides of an intersection now keep unknown keys, and so a NaN": [
    z.object({}).and(z.looseObject({})),
    z.looseObject({}).and(z.looseObject({})),
    "unknown",
  ],
  "a member made readonly, which throws for the bytes of the next": [
    z.union([z.array(text), z.instanceof(Buffer)]),
    z.union([z.array(text).readonly(), z.instanceof(Buffer)]),
    "unknown",
  ],
  "anything made readonly, and so bytes too": [z.unknown(), z.unknown().readonly(), "unknown"],
};

test.for(Object.entries({ ...EVERYDAY, ...WITH_FUNCTIONS, ...FAULTY }))("%s", ([, [before, after, expected]]) => {
  const changes = compare(before, after);
  expect(ALLOWED[expected], JSON.stringify(changes)).toContain(changes[0]?.backward ?? "same");
  for (const { examples } of changes) {
    if ("backward" in examples) expect(breaks("backward", before, after, examples.backward)).toBe(true);
    if ("forward" in examples) expect(breaks("forward", after, before, examples.forward)).toBe(true);
  }
});

test("a refinement on a union is handed other values once a member fills in a field", () => {
  const refined = (shape: z.ZodRawShape) =>
    z.union([z.looseObject({ a: text, ...shape }), z.looseObject({ a: z.int() })]).refine(Boolean);
  expect(compare(refined({}), refined({ b: z.literal("a").catch("a") }))).toMatchObject([{ forward: "unknown" }]);
});

const keyed = (key: z.ZodType) => z.record(key as z.ZodString, z.int());
const someOf = (key: z.ZodType) => z.partialRecord(key as z.ZodString, z.int());
const caughtTag = z.object({ kind: z.literal("a").catch("a") });
const beside = (member: z.ZodObject | z.ZodReadonly<z.ZodObject>, params = {}) =>
  z.discriminatedUnion("kind", [member, z.object({ kind: z.literal("b"), b: text })], params);
const floored = (least: bigint) => wire(z.bigint().min(least).pipe(z.bigint().min(0n)));

test.for<[string, z.ZodType, z.ZodType, Verdict]>([
  ["keys of digits become numbers, which merges two", keyed(text.regex(/^\d{1,2}$/)), keyed(z.int()), "unknown"],
  ["a bound removed from keys that are numbers", keyed(z.int().min(1)), keyed(z.int()), "compatible"],
  ["keys that are numbers now go through a pipe", keyed(z.int()), keyed(z.number().pipe(z.int())), "unknown"],
  ["a catch removed from some keys", someOf(z.enum(["a"]).catch("a")), someOf(z.enum(["a"])), "breaking"],
  ["fixed keys are now renamed", keyed(z.enum(["a", "A"])), keyed(z.enum(["a", "A"]).transform(() => "a")), "unknown"],
  [
    "a union no longer falls back on a caught tag",
    beside(caughtTag, { unionFallback: true }),
    beside(caughtTag),
    "breaking",
  ],
  [
    "a member's caught tag takes no other",
    beside(z.object({ kind: z.enum(["a", "c"]) })),
    beside(caughtTag),
    "breaking",
  ],
  [
    "nor under a wrapper",
    beside(caughtTag.readonly()),
    beside(z.object({ kind: z.literal("a").default("a") })),
    "compatible",
  ],
  ["nor in JSON", wire(beside(caughtTag)), wire(beside(z.object({ kind: z.literal("a").default("a") }))), "compatible"],
  ["a symbol is now coerced", z.symbol(), z.coerce.boolean(), "unknown"],
  [
    "a second member has the same tag",
    beside(caughtTag),
    beside(z.object({ kind: z.literal(["a", "b"]) })),
    "breaking",
  ],
  ["in JSON, a bound that a pipe makes idle", floored(-5n), floored(0n), "unknown"],
])("%s", ([, before, after, verdict]) => {
  const [change] = compare(before, after);
  expect(change?.backward).toBe(verdict);
  if (verdict === "breaking") expect(breaks("backward", before, after, change?.examples.backward)).toBe(true);
});

test("in JSON, an optional member before a pipe lets a key be missing", () => {
  const piped = (member: z.ZodType) => wire(at(member.or(text).pipe(z.coerce.boolean())));
  expect(compare(piped(z.coerce.number().optional()), piped(z.coerce.number()))[0]).toMatchObject({
    backward: "breaking",
    examples: { backward: {} },
  });
});

test("an everyday edit that involves no function of the user's is seldom unknown, in either direction or order", () => {
  const plain = Object.entries(EVERYDAY);
  const unknown = plain.filter(([, [before, after]]) =>
    compare(before, after).some(({ backward, forward }) => backward === "unknown" || forward === "unknown"),
  );
  expect(unknown.length / plain.length, unknown.map(([name]) => name).join("\n")).toBeLessThanOrEqual(1 / 15);
});

test("an edit is found in a union that holds another of its name, even where the two trade names", () => {
  const stored = (outer: string, inner: string, member: string) =>
    `# describer contract, format 2\n\nexport = ${outer}\n\ntype ${outer} = ${inner} | null\n\ntype ${inner} = ${member} | bool\n\n# end\n`;
  const [change] = compare(stored("F", "F_1", "f64"), stored("F_1", "F", "String"));
  expect(change).toMatchObject({ backward: "breaking", message: "f64 was removed" });
});

test("a record whose keys were numbers takes more beside a loose object, since no two of its keys become one", () => {
  const before = at(byNumber).and(z.looseObject({}));
  const after = at(byDigits).and(z.looseObject({}));
  expect(breaks("forward", after, before, { a: { 1: "a", "01": "b" } })).toBe(true);
  expect(compare(before, after)[0]?.forward).toBe("unknown");
});

test("a null that one member of a union refuses may be read by another", () => {
  const Text = z.string().nullable().pipe(z.string());
  const before = wire(z.union([Text, z.int().optional().default(1)]));
  const after = wire(z.union([Text, z.int().default(1)]));
  expect([before.safeParse(null).success, after.safeParse(null).success]).toEqual([true, false]);
  expect(compare(before, after).map(({ backward }) => backward)).toContain("unknown");
});
