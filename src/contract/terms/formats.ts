import * as z from "zod";
import { regexes } from "zod/v4/core";
import { dateFrom, regexFrom } from "../../json/text/scalars.js";
import { method, uri, version } from "../../rust/http.js";
import { char, naiveDateTime } from "../../schema/scalars.js";
import { isUrl } from "./traits.js";

// The formats of text that a snapshot can name. zod judges a text by them, so they follow the zod that is installed.

/** A format that is more than its pattern has two: every text of it matches the `wide`, and every `narrow` text is of it. */
interface Format {
  readonly make: (options: never) => z.ZodType;
  readonly wide?: RegExp;
  readonly narrow?: RegExp;
}

const BASE64URL = /^(?:[\w-]{4})*(?:[\w-]{2,3})?$/;
const IPV6 = "(?:2001:db8::[0-9a-f]{1,4}|::1?|(?:[0-9a-f]{1,4}:){7}[0-9a-f]{1,4})";
const MOMENT = `${regexes.date.source.slice(0, -1)}T(?:[01]\\d|2[0-3]):[0-5]\\d:[0-5]\\d(?:\\.\\d+)?`;

const FORMATS: ReadonlyMap<string, Format> = /* @__PURE__ */ new Map<string, Format>([
  ["email", { make: z.email }],
  ["uuid", { make: z.uuid }],
  ["guid", { make: z.guid }],
  ["emoji", { make: z.emoji }],
  ["nanoid", { make: z.nanoid }],
  ["cuid2", { make: z.cuid2 }],
  ["ulid", { make: z.ulid }],
  ["ipv4", { make: z.ipv4 }],
  ["cidrv4", { make: z.cidrv4 }],
  ["e164", { make: z.e164 }],
  ["datetime", { make: z.iso.datetime }],
  ["date", { make: z.iso.date }],
  ["time", { make: z.iso.time }],
  ["duration", { make: z.iso.duration }],
  ["lowercase", { make: () => z.string().lowercase() }],
  ["uppercase", { make: () => z.string().uppercase() }],
  ["char", { make: char }],
  ["naive_date_time", { make: naiveDateTime }],
  ["http_method", { make: method }],
  ["http_uri", { make: uri }],
  ["http_version", { make: version }],
  ["url", { make: z.url, wide: /[a-z].*:/is, narrow: /^https?:\/\/[a-w]{1,9}\.com?(?:\/[\w/.-]*)?$/ }],
  ["ipv6", { make: z.ipv6, wide: /:.*:/s, narrow: new RegExp(`^${IPV6}$`) }],
  ["cidrv6", { make: z.cidrv6, wide: /:.*:.*\/\d/s, narrow: new RegExp(`^${IPV6}/[1-9]?\\d$`) }],
  ["base64", { make: z.base64, wide: /^[\sA-Za-z\d+/=]*$/, narrow: regexes.base64 }],
  ["base64url", { make: z.base64url, wide: BASE64URL, narrow: BASE64URL }],
  ["jwt", { make: z.jwt, wide: /.\..*\./s, narrow: /^eyJhbGciOiJ[IS]UzI1NiJ9\.e30\.[\w-]+$/ }],
  [
    "rfc3339",
    {
      make: () => z.string().refine(dateFrom),
      wide: /^\d{4}-\d\d-\d\d[Tt ]\d\d:\d\d:\d\d(?:\.\d+)?(?:[Zz]|[+-]\d\d:\d\d)$/,
      narrow: new RegExp(`${MOMENT}(?:Z|[+-](?:[01]\\d|2[0-3]):[0-5]\\d)$`),
    },
  ],
  ["regex", { make: () => z.string().refine(regexFrom), wide: /^/, narrow: /^[a-z]{0,16}$/ }],
]);

/** The options that change what a format takes or returns. Those that are patterns are kept as their text. */
export interface FormatOptions {
  readonly alg?: string;
  readonly hostname?: string;
  readonly protocol?: string;
  readonly normalize?: boolean;
}

const OPTIONS = ["version", "offset", "local", "precision", "alg", "length", "hostname", "protocol", "normalize"];

export function formatText(name: string, given: object): string {
  const options = OPTIONS.flatMap((option) => {
    const value: unknown = Reflect.get(given, option);
    if (value === undefined || value === null || value === false) return [];
    return [[option, value instanceof RegExp ? String(value) : value]];
  });
  return options.length > 0 ? `${name} ${JSON.stringify(Object.fromEntries(options))}` : name;
}

export function formatParts(text: string): [name: string, options: FormatOptions] {
  const [, name = "", json = "{}"] = /^(\w+)(?: (.*))?$/s.exec(text) ?? [];
  return [name, JSON.parse(json)];
}

/** The text for one of zod's checks, if that is of a format above. */
export function formatOf(def: { readonly format: string; readonly pattern?: RegExp | undefined }): string | undefined {
  if (!FORMATS.has(def.format)) return undefined;
  const text = formatText(def.format, def);
  // A schema of the user's may have a format's name and a pattern of its own.
  return String(ownPattern(text)) === String(def.pattern) ? text : undefined;
}

/** Whether a format is that of `z.httpUrl()`, which zod records as a `url` with two patterns. */
export function isHttpUrl(text: string): boolean {
  return text === formatText("url", z.httpUrl()._zod.def);
}

function ownPattern(text: string): RegExp | undefined {
  const { def } = schemaOf(text)._zod;
  return Reflect.get(def.checks?.[0]?._zod.def ?? def, "pattern");
}

const schemas = /* @__PURE__ */ new Map<string, z.ZodType>();

/** Throws if the text names no format. */
export function schemaOf(text: string): z.ZodType {
  const known = schemas.get(text);
  if (known) return known;
  const [name, options] = formatParts(text);
  const format = FORMATS.get(name);
  if (!format) throw new SyntaxError(`there is no format '${name}'`);
  const given = Object.entries(options)
    .filter(([option]) => OPTIONS.includes(option))
    .map(([option, value]) => [option, option === "hostname" || option === "protocol" ? regExpOf(value) : value]);
  const made = format.make(Object.fromEntries(given) as never);
  schemas.set(text, made);
  return made;
}

/** The patterns between which a format lies. They are the same for one that is only a pattern. */
export function patternsOf(text: string): { readonly wide: string; readonly narrow: string } {
  const [name, { alg }] = formatParts(text);
  const { wide = ownPattern(text), narrow = wide } = FORMATS.get(name) as Format;
  if (alg === undefined) return { wide: String(wide), narrow: String(narrow) };
  const header = btoa(JSON.stringify({ alg }).replace(/[^ -~]/g, ""));
  return { wide: String(wide), narrow: `/^${escapedPattern(header)}\\.e30\\.[\\w-]+$/` };
}

/** Whether zod wants the two slashes of a web address to be written out, which depends on its version. */
export function needsSlashes(text: string): boolean {
  const { protocol, normalize } = formatParts(text)[1];
  if (!isUrl(text) || protocol === undefined || !regExpOf(protocol).test("https")) return false;
  return !schemaOf(formatText("url", { protocol, normalize })).safeParse("https:example.com").success;
}

/** A pattern from its text, as in `/^a+$/i`. */
export function regExpOf(text: string): RegExp {
  const end = text.lastIndexOf("/");
  if (!text.startsWith("/") || end < 1) throw new SyntaxError("a pattern must stand between slashes");
  return new RegExp(text.slice(1, end), text.slice(end + 1));
}

/** The source of a pattern that matches a text as it stands. */
export function escapedPattern(text: string): string {
  return text.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");
}
