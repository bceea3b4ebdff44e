import { INDENT } from "../../layout/print.js";
import { keyText, literalText, stringLiteral } from "../../notation/quote.js";
import { firstCodeUnits } from "../../text/code-points.js";
import { byKey } from "../../text/keys.js";
import { REDACTED } from "../../text/printing.js";
import { WIDTHS, widthNamed } from "../build/checks.js";
import {
  ABSENT,
  type Contract,
  isRange,
  type Keyed,
  type List,
  NEVER,
  type Noted,
  type Range,
  type Reference,
  type Rule,
  type Sized,
  STRING,
  type Term,
  UNKNOWN,
} from "../terms.js";
import { namesIn } from "./names.js";

export const FIRST_LINE = "# describer contract, format 1";
export const LAST_LINE = "# end";

/** A snapshot: the exports and then the types that they share, each list sorted, as are fields and members. */
export function snapshotText(contract: Contract): string {
  const names = namesIn(contract);
  const text = (term: Term): string => new TermWriter((reference) => names.get(reference), "\n").text(term);
  const exported = new Set<Term>();
  const entries = [...contract].sort(byKey).map(([key, term]) => {
    const defines = term.kind === "reference" && key !== "" && names.get(term) === key;
    if (defines) exported.add(term);
    return defines
      ? `export type ${keyText(key)} = ${text(term.target())}`
      : `export ${key === "" ? "" : `${keyText(key)} `}= ${text(term)}`;
  });
  const types = [...names].flatMap(([term, name]) => (exported.has(term) ? [] : [[name, term] as const])).sort(byKey);
  return `${[FIRST_LINE, ...entries, ...types.map(([name, term]) => `type ${keyText(name)} = ${text(term.target())}`), LAST_LINE].join("\n\n").replaceAll(" \n", "\n")}\n`;
}

/** A term in few words, for a message. */
export function briefly(term: Term): string {
  let levels = 0;
  const text = new TermWriter((reference) => reference.name ?? (++levels > 20 ? "…" : undefined), undefined).text(term);
  return text.length > 80 ? `${firstCodeUnits(text, 79)}…` : text;
}

/** The words that stand for a type, and so for no name. */
export const WORDS = [
  "never",
  "unknown",
  "String",
  "bool",
  "true",
  "false",
  "null",
  "undefined",
  "NaN",
  "Infinity",
  "absent",
  "export",
  "type",
  "instance",
  "named",
  "one",
  "tuple",
  "set",
  "map",
];

class TermWriter {
  readonly #nameOf: (reference: Reference) => string | undefined;
  /** What starts a line. Without it the text is for a message: on one line, with no secret and nothing inside an object. */
  #line: string | undefined;

  constructor(nameOf: (reference: Reference) => string | undefined, line: string | undefined) {
    this.#nameOf = nameOf;
    this.#line = line;
  }

  text(term: Term): string {
    return this.#joined(this.#members(term));
  }

  #joined(members: readonly string[]): string {
    const texts = new Set(members);
    if (texts.has("true") && texts.delete("false")) texts.add("bool").delete("true");
    // An example is made of the first member that will do, so the unusual ones come last.
    const last = (text: string): number => Number(/^(null|undefined|String @digits)\b/.test(text));
    const sorted = [...texts].sort((first, second) => last(first) - last(second) || (first < second ? -1 : 1));
    const long =
      this.#line !== undefined &&
      sorted.length > 1 &&
      (sorted.join().length > 72 || sorted.some((text) => text.includes("\n")));
    if (!long) return sorted.join(" | ") || "never";
    return sorted.map((text) => `${this.#line}${INDENT}| ${text.replaceAll("\n", `\n${INDENT}`)}`).join("");
  }

  #members(term: Term): string[] {
    if (term.kind === "union" && !term.exclusive) return term.members.flatMap((member) => this.#members(member));
    if (term.kind !== "reference") return [this.#single(term)];
    if (term === UNKNOWN) return ["unknown"];
    const name = this.#nameOf(term);
    if (name === undefined) return this.#members(term.target());
    return [
      this.#line === undefined || (keyText(name) === name && !WORDS.includes(name) && !widthNamed(name))
        ? name
        : `named(${stringLiteral(name)})`,
    ];
  }

  /** A term to which an annotation or `&` can be added. */
  #tight(term: Term): string {
    const members = this.#members(term);
    const text = this.#joined(members);
    return members.length > 1 && text !== "bool" ? `(${text})` : text;
  }

  #single(term: Exclude<Term, Reference>): string {
    if (isRange(term)) return rangeText(term);
    switch (term.kind) {
      case "union":
        return `one(${term.members
          .map((member) => this.text(member))
          .sort()
          .join(", ")})`;
      case "both":
        return `(${term.members
          .map((member) => this.#tight(member))
          .sort()
          .join(" & ")})`;
      case "noted":
        return this.#noted(term);
      case "literal": {
        if (term.secret && this.#line === undefined) return REDACTED;
        const text =
          term === ABSENT
            ? "absent"
            : typeof term.value === "string"
              ? stringLiteral(term.value)
              : literalText(term.value);
        return text + (term.secret ? " @secret" : "") + (term.dropped ? " @dropped" : "");
      }
      case "instance":
        return this.#line === undefined ? term.name : `instance(${stringLiteral(term.name)})`;
      case "string":
        if (this.#line === undefined && term.rules[0]?.name === "digits")
          return `${rangeText(term.rules[0].range)} in a string`;
        return `String${sizeText(term)}${term.rules.map(ruleText).sort().join("")}`;
      case "object":
        return this.#object(term);
      default:
        return this.#list(term);
    }
  }

  #noted({ inner, guards = [], nots = [], sensitive, fallback }: Noted): string {
    const notes = [
      ...guards
        .map(({ name, result }) =>
          name === "refine"
            ? " @refine"
            : ` @function(${stringLiteral(name)}${result ? `, ${this.text(result)}` : ""})`,
        )
        .sort(),
      ...nots.map((not) => ` @not(${this.text(not)})`).sort(),
      sensitive ? " @sensitive" : "",
      fallback === undefined || this.#line === undefined
        ? ""
        : fallback === ""
          ? " @default"
          : ` @default(${/^(?:"(?!=)(?:[^"\\]|\\.)*"|[a-z]+|-?\d+(?:\.\d+|n)?)$/.test(fallback) ? fallback : stringLiteral(`=${fallback}`)})`,
    ];
    return this.#tight(inner) + notes.join("");
  }

  #list(term: List): string {
    const { kind, items, rest } = term;
    if (kind !== "array") return `${kind}(${this.text(rest)})${sizeText(term)}`;
    if (items.length === 0 && rest !== NEVER) return `[${this.text(rest)}]${sizeText(term)}`;
    const parts = [...items.map((item) => this.text(item)), ...(rest === NEVER ? [] : [`..${this.text(rest)}`])];
    const size = ` @length(${term.least}, ${term.most})`;
    return `tuple(${parts.join(", ")})${term.least === items.length && term.most === (rest === NEVER ? items.length : Infinity) ? "" : size}`;
  }

  #object({ fields, others, rules, strips, plain }: Keyed): string {
    const outer = this.#line;
    if (outer === undefined)
      return `{ ${[...[...fields.keys()].map(keyText), ...(others === NEVER ? [] : [".."])].join(", ")} }`;
    this.#line = outer + INDENT;
    const lines = [...fields].sort(byKey).map(([key, term]) => {
      const members = this.#members(term);
      // Most fields that may be missing may also be `undefined`, so that goes without saying.
      const optional = members.includes("absent");
      const exact = optional && !takesUndefined(term, this.#nameOf);
      const shown = optional ? members.filter((text) => text !== "absent" && text !== "undefined") : members;
      return `${keyText(key)}${exact ? "??" : optional ? "?" : ""}: ${this.#joined(shown)}`;
    });
    for (const { key, value } of rules) lines.push(`[${this.text(key)}]: ${this.text(value)}`);
    if (others === STRING && (rules.length === 0 || rules[0]?.key !== STRING)) lines.push("..");
    const inner = this.#line;
    this.#line = outer;
    const body = lines.length === 0 ? "{}" : `{${lines.map((line) => `${inner}${line},`).join("")}${outer}}`;
    return body + (others === NEVER && !strips ? " @strict" : "") + (plain ? " @plain" : "");
  }
}

function takesUndefined(term: Term, nameOf: (reference: Reference) => string | undefined): boolean {
  if (term.kind === "reference")
    return term === UNKNOWN || (nameOf(term) === undefined && takesUndefined(term.target(), nameOf));
  if (term.kind === "noted") return !term.nots?.length && takesUndefined(term.inner, nameOf);
  return term.kind === "union"
    ? !term.exclusive && term.members.some((member) => takesUndefined(member, nameOf))
    : term.kind === "literal" && term.value === undefined;
}

function sizeText({ least, most }: Sized): string {
  return (least === 0 ? "" : ` @minLength(${least})`) + (most === Infinity ? "" : ` @maxLength(${most})`);
}

export function ruleText(rule: Rule): string {
  return ` @${rule.name}(${rule.name === "digits" ? rangeText(rule.range) : stringLiteral(rule.text)})`;
}

export function rangeText(term: Range): string {
  const { kind, integer, min, max, steps } = term;
  const holds = (width: Range): boolean =>
    (!width.min || (min !== undefined && min.value >= width.min.value)) &&
    (!width.max || (max !== undefined && max.value <= width.max.value));
  const widths = WIDTHS.filter(([, width]) => width.kind === kind && width.integer === integer && holds(width));
  // A width is named where it says at least the upper bound.
  const [name, width] = (widths.find(([, { max: most }]) => most && most.value === max?.value) ??
    widths.at(-1)) as (typeof WIDTHS)[number];
  const bound = (own: Range["min"], stated: Range["min"], closed: string, open: string): string =>
    !own || (!own.open && own.value === stated?.value)
      ? ""
      : ` @${own.open ? open : closed}(${literalText(own.value)})`;
  return (
    name +
    bound(min, width.min, "min", "gt") +
    bound(max, width.max, "max", "lt") +
    steps.map((step) => ` @multipleOf(${literalText(step)})`).join("")
  );
}
