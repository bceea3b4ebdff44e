import * as z from "zod";
import { dateFrom, regexFrom } from "../json/text/scalars.js";
import { method, uri, version } from "../rust/http.js";
import { char, naiveDateTime } from "../schema/scalars.js";
import type { Rule } from "./terms.js";

// The formats of text that a snapshot can name, and so test a text against without the schema.

type Make = (options: never) => z.ZodType;

const DAY = "2000-01-01";
const TIMES = ["00:00:00", "00:00", ...[1, 2, 3, 4, 5, 6, 9].map((digits) => `00:00:00.${"0".repeat(digits)}`)];
const UUIDS = [4, 1, 2, 3, 5, 6, 7, 8].map((version) => `00000000-0000-${version}000-8000-000000000000`);
const MOMENTS = ["Z", "+01:00", ""].flatMap((zone) => TIMES.map((time) => `${DAY}T${time}${zone}`));

const FORMATS: Readonly<Record<string, readonly [make: Make, ...samples: string[]]>> = {
  email: [z.email, "a@example.com", "a@b.co"],
  url: [z.url, "https://example.com/", "ftp://a/", "a:b"],
  uuid: [z.uuid, ...UUIDS],
  guid: [z.guid, ...UUIDS, "00000000-0000-0000-0000-000000000001"],
  emoji: [z.emoji, "😀"],
  nanoid: [z.nanoid, "a".repeat(21)],
  cuid2: [z.cuid2, "a".repeat(24)],
  ulid: [z.ulid, "0".repeat(26)],
  ipv4: [z.ipv4, "192.0.2.1"],
  ipv6: [z.ipv6, "2001:db8::1"],
  cidrv4: [z.cidrv4, "192.0.2.0/24"],
  cidrv6: [z.cidrv6, "2001:db8::/32"],
  base64: [z.base64, "YQ==", ""],
  base64url: [z.base64url, "YQ", ""],
  e164: [z.e164, "+15555550100"],
  jwt: [z.jwt, "eyJhbGciOiJIUzI1NiJ9.e30.a"],
  datetime: [z.iso.datetime, ...MOMENTS],
  date: [z.iso.date, DAY],
  time: [z.iso.time, ...TIMES],
  duration: [z.iso.duration, "P1D"],
  lowercase: [() => z.string().lowercase(), "a", ""],
  uppercase: [() => z.string().uppercase(), "A", ""],
  char: [char, "a", "b", "😀"],
  naive_date_time: [naiveDateTime, ...MOMENTS],
  http_method: [method, "GET"],
  http_uri: [uri, "/"],
  http_version: [version, "HTTP/1.1"],
  rfc3339: [() => z.string().refine(dateFrom), ...MOMENTS],
  regex: [() => z.string().refine(regexFrom), "a", ""],
};

// The options that change what a format takes. Those that are patterns are kept as their text.
const OPTIONS = ["version", "offset", "local", "precision", "alg", "length", "hostname", "protocol"];

/** A format and its options as one text, if the format is one of those above. */
export function formatText(def: { readonly format: string }): string | undefined {
  const options = OPTIONS.flatMap((name) => {
    const value: unknown = Reflect.get(def, name);
    return value === undefined || value === null || value === false
      ? []
      : [[name, value instanceof RegExp ? String(value) : value]];
  });
  if (!Object.hasOwn(FORMATS, def.format)) return undefined;
  const text = options.length > 0 ? `${def.format} ${JSON.stringify(Object.fromEntries(options))}` : def.format;
  // A schema of the user's may have a format's name and a pattern of its own.
  const own = schemaOf(text)._zod.def;
  return !("pattern" in own) || String(own.pattern) === String(Reflect.get(def, "pattern")) ? text : undefined;
}

const schemas = /* @__PURE__ */ new Map<string, z.ZodType>();

/** Throws if the text names no format. */
function schemaOf(text: string): z.ZodType {
  const [, name = "", json = "{}"] = /^(\w+)(?: (.*))?$/s.exec(text) ?? [];
  const make = Object.hasOwn(FORMATS, name) && FORMATS[name]?.[0];
  if (!make) throw new SyntaxError(`there is no format '${name}'`);
  if (!schemas.has(text)) {
    const given = Object.entries(JSON.parse(json)).filter(([key]) => OPTIONS.includes(key));
    schemas.set(
      text,
      make(
        Object.fromEntries(
          given.map(([key, value]) => [key, /^(host|proto)/.test(key) ? patternFrom(String(value)) : value]),
        ) as never,
      ),
    );
  }
  return schemas.get(text) as z.ZodType;
}

function patternFrom(text: string): RegExp {
  const end = text.lastIndexOf("/");
  if (!text.startsWith("/") || end < 1) throw new SyntaxError("a pattern must stand between slashes");
  return new RegExp(text.slice(1, end), text.slice(end + 1));
}

/** Whether a text keeps a rule that is stated as text. */
export function keeps(value: string, { name, text }: Extract<Rule, { text: string }>): boolean {
  if (name === "format") return schemaOf(text).safeParse(value).success;
  return name === "pattern" ? patternFrom(text).test(value) : value[name](text);
}

/** Some texts that may be of a format, among them, where that is easy, one of about each length. */
export function samplesOf(text: string, lengths: readonly number[]): string[] {
  const [, first = "", ...more] = FORMATS[text.split(" ")[0] as string] ?? [];
  const padded = lengths.flatMap((length) => [first.padStart(length, first.at(0)), first.padEnd(length, "a")]);
  return [first, ...more, ...padded];
}
