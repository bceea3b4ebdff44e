import { INDENT } from "../../layout/print.js";
import { keyText, literalText, stringLiteral } from "../../notation/quote.js";
import { byKey } from "../../text/keys.js";
import { dataText } from "../terms/constants.js";
import { type Contract, type Export, type Operation, plainName } from "../terms/contract.js";
import { mayTake } from "../terms/nones.js";
import { WIDTHS } from "../terms/ranges.js";
import {
  type Bound,
  type Chain,
  type Field,
  isNever,
  isRange,
  type Keyed,
  type List,
  type Range,
  type Reference,
  type Term,
} from "../terms/terms.js";
import { isReserved } from "./grammar.js";
import { canonical, type Listed, type Names, namesIn, writtenParts } from "./names.js";
import { HEADING, LAST_LINE } from "./read.js";
import { stepText } from "./steps.js";

const WIDEST_UNION = 72;
const MARKS: Readonly<Record<Field["missing"], string>> = { refused: "", parsed: "?", passed: "??" };

/** A snapshot: the exports and operations, and then the types that they share. Each list is sorted, as are fields. */
export function snapshotText(contract: Contract): string {
  const names = namesIn(contract);
  const writer = new TermWriter(names);
  const types = new Map([...names.listed.values()].map((type) => [type.name, type]));

  function exportText(name: string, { term, roles, from }: Export): string {
    const own = canonical(term);
    const type = own.kind === "reference" ? names.listed.get(own) : undefined;
    const exported = name === "" ? [] : [declaredName(name, from)];
    const said = roles.length > 0 ? [...exported, `(${roles.join(", ")})`] : exported;
    const isOwnType = type?.name === name && from === undefined && type.origin !== "content";
    if (!isOwnType) return ["export", ...said, "=", writer.text(own)].join(" ");
    types.delete(name);
    return ["export type", ...said, "=", writer.text(type.reference.target())].join(" ");
  }

  const typeText = ({ name, origin, reference }: Listed): string =>
    `${origin === "content" ? "shared" : "type"} ${nameText(name)} = ${writer.text(reference.target())}`;

  const declarations = [
    ...[...contract.operations].map(([name, operation]) => [name, operationText(name, operation)] as const),
    ...[...contract.unchecked].map(
      ([name, what]) => [name, `unchecked ${nameText(name)} = ${stringLiteral(what)}`] as const,
    ),
    ...[...contract.schemas].map(([name, entry]) => [name, exportText(name, entry)] as const),
  ];
  const blocks = [
    `${HEADING} 2`,
    ...declarations.sort(byKey).map(([, text]) => text),
    ...[...types].sort(byKey).map(([, type]) => typeText(type)),
    LAST_LINE,
  ];
  return `${blocks.join("\n\n").replaceAll(" \n", "\n")}\n`;
}

function operationText(name: string, { kind, route, from }: Operation): string {
  return `operation ${declaredName(name, from)} = ${keyText(kind)}${route === undefined ? "" : `(${stringLiteral(route)})`}`;
}

function declaredName(name: string, from: string | undefined): string {
  return nameText(plainName(name, from)) + (from === undefined ? "" : ` from ${stringLiteral(from)}`);
}

function nameText(name: string): string {
  return isReserved(name) ? stringLiteral(name) : keyText(name);
}

/** Writes terms. A text of several lines is indented by what holds it. */
class TermWriter {
  readonly #names: Names;

  constructor(names: Names) {
    this.#names = names;
  }

  text(term: Term): string {
    return unionText(this.#members(term));
  }

  /** A term to which an annotation or `&` can be added. */
  #tight(term: Term): string {
    const members = this.#members(term);
    return members.length > 1 ? `(${unionText(members)})` : unionText(members);
  }

  #members(term: Term): string[] {
    const members = this.#flattened(term);
    if (members.length === 1) return members.map((member) => this.#single(member));
    const texts: string[] = [];
    let values: string[] = [];
    for (const member of withNonesLast(members)) {
      // Values that stand side by side have no order.
      if (member.kind === "literal" && !isNone(member)) values.push(dataText(member.value));
      else {
        texts.push(...sortedValues(values), this.#single(member));
        values = [];
      }
    }
    return texts.concat(sortedValues(values));
  }

  #flattened(outer: Term): Term[] {
    const term = canonical(outer);
    if (term.kind === "union" && term.picks !== "one") return term.members.flatMap((member) => this.#flattened(member));
    if (term.kind !== "reference" || this.#names.listed.has(term) || this.#names.repeated.has(term)) return [term];
    return this.#flattened(term.target());
  }

  #single(term: Term): string {
    if (isRange(term)) return rangeText(term);
    switch (term.kind) {
      case "reference":
        return this.#reference(term);
      case "literal":
        return dataText(term.value);
      case "string":
        return "String";
      case "unknown":
        return "unknown";
      case "instance":
        return `instance(${stringLiteral(term.name)})`;
      case "union":
        return `one(${term.members.map((member) => this.text(member)).join(", ")})`;
      case "both":
        return `(${term.members.map((member) => this.#tight(member)).join(" & ")})`;
      case "json": {
        const sides = writtenParts(term, this.#names.areAlike);
        return `json(${sides.map((side) => this.text(side)).join(", ")})`;
      }
      case "chain":
        return this.#chain(term);
      case "object":
        return this.#object(term);
      default:
        return this.#list(term);
    }
  }

  #reference(reference: Reference): string {
    const name = this.#names.listed.get(reference)?.name;
    if (name === undefined) return `${this.#tight(reference.target())} @shared`;
    return nameText(name) === name ? name : `named(${stringLiteral(name)})`;
  }

  #chain({ inner, steps }: Chain): string {
    return [this.#tight(inner), ...steps.map((step) => stepText(step, (term) => this.text(term)))].join(" ");
  }

  #list({ kind, items, least, rest }: List): string {
    if (kind !== "array") return `${kind}(${this.text(rest)})`;
    if (items.length === 0 && !isNever(rest)) return `[${this.text(rest)}]`;
    const parts = items.map((item, index) => `${index < least ? "" : "?"}${this.text(item)}`);
    if (!isNever(rest)) parts.push(`..${this.text(rest)}`);
    return `tuple(${parts.join(", ")})`;
  }

  #object({ fields, rest, others, plain }: Keyed): string {
    const lines = [...fields]
      .sort(byKey)
      .map(([key, { term, missing }]) => `${keyText(key)}${MARKS[missing]}: ${this.text(term)}`);
    if (rest) lines.push(`[${this.text(rest.key)}]: ${this.text(rest.value)}`);
    if (others === "kept") lines.push("..");
    const isShort = fields.size === 0 && !lines.join().includes("\n");
    const spread = isShort ? ` ${lines.join(", ")} ` : `${lines.map((line) => indented(`\n${line},`)).join("")}\n`;
    const body = lines.length === 0 ? "{}" : `{${spread}}`;
    return body + (others === "refused" && !rest ? " @strict" : "") + (plain ? " @plain" : "");
  }
}

function isNone(term: Term): term is Term & { kind: "literal"; value: null | undefined } {
  return term.kind === "literal" && (term.value === null || term.value === undefined);
}

/** `null` and `undefined` go to the end, unless that would hand them to a member that came after them. */
function withNonesLast(members: readonly Term[]): Term[] {
  const moves = (member: Term, index: number): boolean =>
    isNone(member) && members.slice(index + 1).every((later) => isNone(later) || !mayTake(later, member.value));
  const moved = new Set(members.filter(moves).map((member) => Reflect.get(member, "value")));
  const nones = [null, undefined].filter((value) => moved.has(value));
  return [
    ...members.filter((member, index) => !moves(member, index)),
    ...nones.map((value): Term => ({ kind: "literal", value })),
  ];
}

function sortedValues(texts: readonly string[]): string[] {
  const values = new Set(texts);
  if (!values.has("true") || !values.has("false")) return [...values].sort();
  return [...[...values].filter((text) => text !== "true" && text !== "false").sort(), "bool"];
}

function unionText(members: readonly string[]): string {
  const isLong = members.join().length > WIDEST_UNION || members.some((text) => text.includes("\n"));
  if (members.length < 2 || !isLong) return members.join(" | ") || "never";
  return members.map((text) => indented(`\n| ${text}`)).join("");
}

function indented(text: string): string {
  return text.replaceAll("\n", `\n${INDENT}`);
}

/** A range as the name of a width, and the bounds that this does not say. */
export function rangeText(term: Range): string {
  const { kind, integer, min, max, multiples } = term;
  const holds = (width: Range): boolean =>
    (!width.min || (min !== undefined && min.value >= width.min.value)) &&
    (!width.max || (max !== undefined && max.value <= width.max.value));
  const widths = [...WIDTHS].filter(([, width]) => width.kind === kind && width.integer === integer && holds(width));
  if (widths.length === 0) return `${rangeText({ ...term, integer: false })} @integer`;
  // A width is named where it says at least the upper bound.
  const exact = widths.find(([, width]) => width.max && width.max.value === max?.value);
  const [name, width] = exact ?? (widths.at(-1) as [string, Range]);

  function bound(own: Bound | undefined, stated: Bound | undefined, closed: string, open: string): string {
    if (!own || (!own.open && own.value === stated?.value)) return "";
    const date = kind === "date" ? new Date(Number(own.value)) : undefined;
    return ` @${own.open ? open : closed}(${date?.toJSON() ? dataText(date) : literalText(own.value)})`;
  }

  const steps = multiples.map((step) => ` @multipleOf(${literalText(step)})`);
  return name + bound(min, width.min, "min", "gt") + bound(max, width.max, "max", "lt") + steps.join("");
}
