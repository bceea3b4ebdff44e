import { memoize } from "../../model/memoize.js";
import type { EnumNode, Member, StructNode, TupleNode, VariantMember } from "../../model/node.js";
import { isMarked, read } from "../../model/read.js";
import { reachable } from "../../model/walk.js";
import { compactText } from "../../notation/describe/compact.js";
import type { Format, StoredOptions } from "../../schema/options.js";
import type { AnySchema } from "../../zod/schema.js";
import { type Argument, argumentsOf, parseTemplate, type Template } from "../template/template.js";
import { quoted } from "../text/escape.js";

export type FormatFunction = Exclude<Format, string>;

/** How a whole value prints in place of the usual. With `delegate`, as that field, or as nothing. */
export type Whole = FormatFunction | { readonly template: Template } | { readonly delegate: Member | undefined };

/** The options of a struct, tuple or variant, with their templates parsed and their precedence settled. */
export interface Formats {
  readonly debug: Whole | undefined;
  readonly display: Whole | undefined;
  /** For the specs that only numbers have, such as `{:x}`. */
  readonly numeric: Whole | undefined;
  readonly formats: ReadonlyMap<Member, FormatFunction | Template>;
}

export type Owner = StructNode | TupleNode | VariantMember;

const settledFor = /* @__PURE__ */ new WeakMap<Owner, Formats>();

export function formatsOf(node: StructNode | TupleNode | EnumNode, owner: Owner): Formats {
  let formats = settledFor.get(owner);
  if (!formats) {
    const place = node === owner ? (node.name ?? "an unnamed type") : `${node.name}::${owner.name}`;
    // A skipped variant prints its name alone, whatever its enum says.
    formats = settled(owner.members, owner.options.skip ? [] : [owner.options, node.options], place);
    settledFor.set(owner, formats);
  }
  return formats;
}

/** Settles every type under a schema, so that a bad template is an error at once and not when a rare value turns up. */
export const prepare: (schema: AnySchema) => void = /* @__PURE__ */ memoize((schema) => {
  for (const part of reachable(schema).schemas) {
    const node = read(part);
    if (node.kind !== "struct" && node.kind !== "tuple" && node.kind !== "enum") continue;
    const owners = node.kind === "enum" ? node.variants : [node];
    for (const owner of owners) formatsOf(node, owner);
    const keys = new Set(owners.flatMap(({ members }) => members.map(({ key }) => key)));
    const unknown = Object.keys(node.options.formatByName ?? {}).find((key) => !keys.has(key));
    // A struct that zod has reshaped may have lost the field.
    if (unknown !== undefined && isMarked(part))
      throw new TypeError(`formatByName names '${unknown}', which is not a field of ${node.name}`);
  }
});

/** The field that a placeholder in a type's template stands for: by position, key or outward name. */
export function memberFor(members: readonly Member[], argument: Argument): Member | undefined {
  if (typeof argument === "number") return members[argument];
  return members.find(({ key }) => key === argument) ?? members.find(({ name }) => name === argument);
}

/** `layers` are the options that apply, the nearest first. */
function settled(members: readonly Member[], layers: readonly StoredOptions[], place: string): Formats {
  const template = (text: string, known: (argument: Argument) => boolean, hint: string): Template => {
    const parsed = parseTemplate(text);
    const unknown = argumentsOf(parsed).find((argument) => !known(argument));
    if (unknown === undefined) return parsed;
    throw new SyntaxError(`The template ${quoted(text)} names '${unknown}', ${hint} ${place}`);
  };

  const whole = (kind: "debug" | "display" | undefined): Whole | undefined => {
    for (const options of layers) {
      const format = kind && options[kind];
      if (typeof format === "function") return format;
      if (format !== undefined) {
        return {
          template: template(
            format,
            (argument) => memberFor(members, argument) !== undefined,
            "which is not a field of",
          ),
        };
      }
      if (options.delegate === false) return undefined;
      if (options.delegate !== undefined) return { delegate: delegateOf(options.delegate, members, place) };
    }
    return undefined;
  };

  const formats = new Map<Member, FormatFunction | Template>();
  for (const member of members) {
    const format = member.options.format ?? formatByRule(member, layers.at(-1) ?? {});
    if (typeof format === "function") formats.set(member, format);
    else if (format !== undefined) {
      const own = (argument: Argument): boolean => argument === 0 || argument === member.key;
      formats.set(member, template(format, own, `but has only {} or {0} for the field '${member.key}' of`));
    }
  }
  const [debug, display] = [whole("debug"), whole("display")];
  // Only a variant with both formats of its own may have too many fields for its enum's delegate.
  const formatted =
    layers[0]?.debug !== undefined && layers[0].display !== undefined && layers[0].delegate === undefined;
  return { debug, display, numeric: formatted ? display : (whole(undefined) ?? display), formats };
}

function formatByRule(
  { key, schema, options }: Member,
  { formatByName, formatByType }: StoredOptions,
): Format | undefined {
  const own = (formats: StoredOptions["formatByName"], name: string): Format | undefined =>
    formats && Object.hasOwn(formats, name) ? formats[name] : undefined;
  return (
    own(formatByName, key) ??
    (formatByType && ((options.with && own(formatByType, options.with)) || own(formatByType, compactText(schema))))
  );
}

/** The field that a `delegate` option stands for, or none where there are no fields to show. */
function delegateOf(delegate: true | string | number, members: readonly Member[], owner: string): Member | undefined {
  if (delegate === true) {
    const shown = members.filter((member) => !member.options.skip);
    if (shown.length <= 1) return shown[0];
    throw new TypeError(
      `${owner} has several fields, so delegate must name one: ${shown.map(({ key }) => key).join(", ")}`,
    );
  }
  const member = typeof delegate === "number" ? members[delegate] : members.find(({ key }) => key === delegate);
  if (member || members.length === 0) return member;
  throw new TypeError(`delegate names '${delegate}', which is not a field of ${owner}`);
}
