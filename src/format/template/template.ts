import { quoted } from "../text/escape.js";

/** What follows the colon in a placeholder of Rust's `format!`. */
export interface Spec {
  readonly fill: string;
  readonly align: string | undefined;
  readonly plus: boolean;
  readonly alternate: boolean;
  readonly zero: boolean;
  readonly width: number | undefined;
  readonly precision: number | undefined;
  /** `x`, `X`, `o`, `b`, `e`, `E` or empty. */
  readonly style: string;
  readonly debug: boolean;
}

export const DISPLAY: Spec = {
  fill: " ",
  align: undefined,
  plus: false,
  alternate: false,
  zero: false,
  width: undefined,
  precision: undefined,
  style: "",
  debug: false,
};

export const DEBUG: Spec = { ...DISPLAY, debug: true };

/** A position or a name. */
export type Argument = number | string;

export interface Placeholder {
  readonly argument: Argument;
  readonly spec: Spec;
  /** The arguments that give the width and the precision, where the spec does not. */
  readonly widthFrom: Argument | undefined;
  readonly precisionFrom: Argument | undefined;
}

export type Template = readonly (string | Placeholder)[];

/** Rust's limit on a width or a precision. */
export const MOST_COLUMNS = 65_535;

const PIECE = /\{\{|\}\}|\{((?:[^{}:]*:[{}](?=[<^>]))?[^{}]*)\}|[{}]|[^{}]+/gu;
const PLACEHOLDER =
  /^(?<argument>[^:]*)(?::(?:(?<fill>.)?(?<align>[<^>]))?(?<sign>[+-])?(?<alternate>#)?(?<zero>0(?!\$))?(?<width>[\p{ID_Continue}]+\$|\d+)?(?:\.(?<precision>[\p{ID_Continue}]+\$|\d+|\*))?(?<type>[xX]?\?|[xXobeE])? *)?$/su;

export function parseTemplate(template: string): Template {
  let next = 0;
  return [...template.matchAll(PIECE)].map(({ 0: piece, 1: inside, index }) => {
    const malformed = (why: string) =>
      new SyntaxError(`The template ${quoted(template)} has ${why} at column ${index + 1}`);
    if (piece === "{" || piece === "}") throw malformed(`a lone ${piece}, which must be doubled,`);
    if (inside === undefined) return piece === "{{" || piece === "}}" ? piece.slice(1) : piece;
    const parts = PLACEHOLDER.exec(inside)?.groups;
    if (!parts) throw malformed(`the malformed placeholder ${quoted(piece)}`);
    const { argument = "", fill = " ", align, sign, alternate, zero, width, precision, type = "" } = parts;
    const count = (text: string | undefined): number | undefined => {
      if (Number(text) > MOST_COLUMNS) throw malformed(`a width or precision above ${MOST_COLUMNS}`);
      return text !== undefined && /^\d+$/.test(text) ? Number(text) : undefined;
    };
    const source = (text: string | undefined) => (text?.endsWith("$") ? argumentFrom(text.slice(0, -1)) : undefined);
    // With `.*` the precision takes the next position before the value does.
    const precisionFrom = precision === "*" ? next++ : source(precision);
    return {
      argument: argument.trim() === "" ? next++ : argumentFrom(argument.trim()),
      widthFrom: source(width),
      precisionFrom,
      spec: {
        fill,
        align,
        plus: sign === "+",
        alternate: alternate !== undefined,
        zero: zero !== undefined,
        width: count(width),
        precision: count(precision),
        style: type.replace("?", ""),
        debug: type.endsWith("?"),
      },
    };
  });
}

/** Every argument that a template uses. */
export function argumentsOf(template: Template): Argument[] {
  return template
    .flatMap((piece) => (typeof piece === "string" ? [] : [piece.argument, piece.widthFrom, piece.precisionFrom]))
    .filter((argument) => argument !== undefined);
}

/** Fills a template in. `count` gives the value of an argument that is used as a width or a precision. */
export function fill(
  template: Template,
  text: (argument: Argument, spec: Spec) => string,
  count: (argument: Argument) => number | undefined,
): string {
  let filled = "";
  for (const piece of template) {
    if (typeof piece === "string") {
      filled += piece;
    } else {
      const { argument, spec, widthFrom, precisionFrom } = piece;
      const width = widthFrom === undefined ? spec.width : count(widthFrom);
      const precision = precisionFrom === undefined ? spec.precision : count(precisionFrom);
      filled += text(argument, { ...spec, width, precision });
    }
  }
  return filled;
}

export function isColumnCount(value: unknown): value is number {
  return Number.isInteger(value) && (value as number) >= 0 && (value as number) <= MOST_COLUMNS;
}

function argumentFrom(text: string): Argument {
  return /^\d+$/.test(text) ? Number(text) : text;
}
