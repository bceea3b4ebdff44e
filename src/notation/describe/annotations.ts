import { type Doc, join, line } from "../../layout/doc.js";
import { cleanerFor } from "../../model/addresses.js";
import { type Check, checksOf } from "../../model/checks.js";
import { fixedDefault } from "../../model/defaults.js";
import { metaOf } from "../../model/metadata.js";
import type { Member, Node, NodeOf, VariantMember } from "../../model/node.js";
import { read } from "../../model/read.js";
import { holdsSecret } from "../../model/secrets.js";
import { reachable, wrappersOf } from "../../model/walk.js";
import { namesCredential } from "../../text/credentials.js";
import { REDACTED } from "../../text/printing.js";
import type { AnySchema } from "../../zod/schema.js";
import { escapeUnsafe, literalText, quoteName } from "../quote.js";
import type { Style } from "../style.js";

export const LINE_BREAK: RegExp = /\r\n|[\n\v\f\r\x85\u2028\u2029]/;

/** A type's text below its zod description, under the option `docs`. */
export function documented(doc: Doc, schema: AnySchema, style: Style): Doc {
  if (!style.docs) return doc;
  for (const [wrapper, node] of wrappersOf(schema, style.io)) {
    const text = metaOf(wrapper).description?.trim();
    if (text) return join([...text.split(LINE_BREAK).map(comment), doc]);
    if (node.kind === "lazy") break;
  }
  return doc;
}

/** The checks of a schema, without those that `stated` already shows elsewhere. */
export function constraintsOf(schema: AnySchema, stated?: AnySchema): string {
  return checksOf(schema)
    .slice(stated && checksOf(stated).length)
    .map(constraint)
    .join("");
}

export function defaultOf(schema: AnySchema, node: NodeOf<"default">, secret: boolean): string {
  const text = defaultText(schema, node, secret);
  return text === undefined ? " @default" : ` @default(${text})`;
}

/** A default has no value to show if a function makes it anew each time, or if it holds what the description hides. */
export function defaultText(schema: AnySchema, node: NodeOf<"default">, secret: boolean): string | undefined {
  if (secret || holdsSecret(schema)) return REDACTED;
  const fixed = fixedDefault(node);
  const differsOutside = ({ key, name, options }: Named): boolean => Boolean(options.skip) || key !== name;
  if (!fixed || holdsMember(schema, differsOutside)) return undefined;
  return valueText(fixed.value, cleanerFor(schema));
}

type Named = Member | VariantMember;

/** Whether a field or a variant anywhere in a schema passes a test. */
export function holdsMember(schema: AnySchema, test: (member: Named) => boolean): boolean {
  return reachable(schema).schemas.some((part) => membersOf(read(part)).some(test));
}

function membersOf(node: Node): readonly Named[] {
  if (node.kind === "enum") return node.variants.flatMap((variant) => [variant, ...variant.members]);
  return node.kind === "struct" || node.kind === "tuple" ? node.members : [];
}

function comment(text: string): Doc {
  return line(`// ${escapeUnsafe(text.replaceAll("\t", " "))}`.trimEnd());
}

function constraint({ name, value }: Check): string {
  if (value === undefined) return ` @${name}`;
  return ` @${name}(${name === "format" ? quoteName(String(value)) : valueText(value)})`;
}

/** A value nested deeper than this is cut short, which also ends a cycle. */
const MOST_LEVELS = 4;

/** Each text and key goes through `clean`. */
export function valueText(value: unknown, clean: (text: string) => string = String, level = 0): string {
  if (typeof value === "function" || level > MOST_LEVELS) return "..";
  if (typeof value === "string") return literalText(clean(value));
  if (typeof value !== "object" || value === null || value instanceof RegExp) return literalText(value);
  if (value instanceof Date) return value.toJSON();
  if (namesCredential(value)) return REDACTED;
  const inner = (part: unknown): string => valueText(part, clean, level + 1);
  if (Symbol.iterator in value) return `[${Array.from(value as Iterable<unknown>, inner).join(", ")}]`;
  return `{${Object.entries(value)
    .map(([key, part]) => `${quoteName(clean(key))}: ${inner(part)}`)
    .join(", ")}}`;
}
