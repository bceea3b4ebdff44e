import { atomOf, type Guard, type Shape, type Values, valuesOf } from "../sets/atoms.js";
import { passesGuard } from "../sets/membership.js";
import { patternsOf } from "../terms/formats.js";
import { INT } from "../terms/ranges.js";
import { type Coercion, isRange, literal, range } from "../terms/terms.js";
import type { Outcome } from "./outcome.js";
import type { Search } from "./search.js";

// What is known of JavaScript's conversions, as `z.coerce` uses them.

export type CoerceGuard = Extract<Guard, { kind: "coerce" }>;

const LATEST_DATE = 8.64e15;

/** Whether coercion is sure to make of each value of a shape one that a guard lets through. */
export function coercesInto(search: Search, shape: Shape, guard: CoerceGuard): boolean {
  if (shape.kind === "literal") return passesGuard(guard, shape.value) === "yes";
  const results = resultsOf(search, shape, guard);
  return results !== undefined && !search.outside(setOf(...results), [guard.result]);
}

function setOf(...shapes: Shape[]): Values {
  return valuesOf(shapes.map((shape) => atomOf(shape)));
}

/** Shapes that hold all that coercion makes of a shape, if it is sure to succeed. */
function resultsOf(search: Search, shape: Shape, { to, edits }: CoerceGuard): Shape[] | undefined {
  if (to === "boolean") return [literal(false), literal(true)];
  const isWithin = (other: Shape): boolean => !search.outside(setOf(shape), [setOf(other)]);
  if (shape.kind === "string") {
    const matching = (text: string): Shape => ({
      kind: "string",
      conditions: [{ edits, test: { kind: "pattern", text } }],
    });
    return safeTexts(to).find(([pattern]) => isWithin(matching(pattern)))?.[1];
  }
  if (!isRange(shape)) return undefined;
  if (to === "string") return [{ kind: "string", conditions: [{ edits: [], test: { kind: "minLength", value: 1 } }] }];
  const safe = { ...shape, integer: true, min: { value: -LATEST_DATE }, max: { value: LATEST_DATE }, multiples: [] };
  if (to === "bigint" && shape.integer) return [{ ...range(to), min: shape.min, max: shape.max }];
  if (to === "number" && (shape.kind === "date" || isWithin(safe)))
    return [{ ...INT, min: shape.min ?? safe.min, max: shape.max ?? safe.max }];
  if (to === "date" && shape.kind === "number" && isWithin(safe))
    return [{ ...range(to), min: shape.min, max: shape.max }];
  return undefined;
}

/** Patterns of texts that always convert, narrowest first, each with what they come to. */
function safeTexts(to: Coercion): [pattern: string, results: Shape[]][] {
  if (to === "date") {
    const formats = ["date", 'datetime {"offset":true,"local":true}'].map((format) =>
      patternsOf(format).wide.slice(1, -1),
    );
    return [[`/${formats.join("|")}/`, [range("date")]]];
  }
  if (to === "bigint")
    return [
      ["/^\\d+$/", [{ ...range(to), min: { value: 0n } }]],
      ["/^-?\\d+$/", [range(to)]],
    ];
  return [
    ["/^\\d{1,15}$/", [{ ...INT, min: { value: 0 } }]],
    ["/^-?\\d{1,15}$/", [INT]],
    ["/^-?\\d{1,300}(?:\\.\\d+)?$/", [range("number")]],
  ];
}

const TEXTS = ["", "a", "0", "1", "-1", "0.5", " 1", "1e3", "2000-01-01", "9".repeat(20), "9".repeat(400)];
const NUMBERS = [0, 1, -1, 0.5, 1e16, -1e16];

/** Values of a shape's kind that coercion may turn into some `results`, or into something just outside a guard's. */
export function inputsFor(
  search: Search,
  shape: Shape,
  guards: readonly CoerceGuard[],
  results: readonly Outcome[],
): unknown[] {
  const bounds = [shape, ...guards.flatMap(({ result }) => result.atoms().map((atom) => atom.shape))]
    .flatMap((each) => (isRange(each) ? [each.min?.value, each.max?.value] : []))
    .flatMap((bound) => (bound === undefined ? [] : [bound, ...besides(bound)]));
  const made = results.flatMap((result) => (result?.made ? [result.made.value] : []));
  const wanted = [...made.filter((value) => typeof value !== "symbol"), ...bounds, ...NUMBERS];
  search.spend(wanted.length);
  switch (shape.kind) {
    case "string":
      return [...wanted.map((value) => (value instanceof Date ? value.toJSON() : String(value))), ...TEXTS];
    case "number":
      return wanted.map(Number);
    case "bigint":
      return wanted.flatMap((value) =>
        typeof value === "bigint" || Number.isInteger(value) ? [BigInt(value as number)] : [],
      );
    case "date":
      return wanted.map((value) => new Date(Number(value)));
    default:
      return [];
  }
}

function besides(bound: number | bigint): (number | bigint)[] {
  return typeof bound === "bigint" ? [bound - 1n, bound + 1n] : [bound - 1, bound + 1];
}
