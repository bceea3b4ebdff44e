import { coerced, edited } from "../run/texts.js";
import { amountOf, isInRange } from "../terms/ranges.js";
import { isRange } from "../terms/terms.js";
import {
  ABSENT,
  type Atom,
  atomsIfKnown,
  type Guard,
  type ObjectShape,
  type Shape,
  TEXTS,
  type Values,
} from "./atoms.js";
import { meetsCondition } from "./conditions.js";

// Whether a scalar or a date is in a set. It is `maybe` where that is for a function to say, or not yet known.

export type Answer = "yes" | "no" | "maybe";

export function isIn(values: Values, value: unknown): Answer {
  const atoms = atomsIfKnown(values);
  if (!atoms) return "maybe";
  let answer: Answer = "no";
  for (const atom of atoms) {
    const own = isInAtom(atom, value);
    if (own === "yes") return own;
    if (own === "maybe") answer = own;
  }
  return answer;
}

export function isInAtom({ shape, guards, nots }: Atom, value: unknown): Answer {
  if (!hasShape(shape, value)) return "no";
  const opposite = { yes: "no", no: "yes", maybe: "maybe" } as const;
  const answers = [
    ...guards.map((guard) => passesGuard(guard, value)),
    ...nots.map((not) => opposite[isIn(not, value)]),
  ];
  return (["no", "maybe"] as const).find((answer) => answers.includes(answer)) ?? "yes";
}

export function passesGuard(guard: Guard, value: unknown): Answer {
  if (guard.kind !== "coerce") return "maybe";
  return isIn(guard.result, coerced(typeof value === "string" ? edited(value, guard.edits) : value, guard.to));
}

export function hasShape(shape: Shape, value: unknown): boolean {
  if (shape.kind === "literal") return shape.value === value || Object.is(shape.value, value);
  if (shape.kind === "string")
    return typeof value === "string" && shape.conditions.every((condition) => meetsCondition(value, condition));
  if (!isRange(shape)) return false;
  const amount = amountOf(shape, value);
  return amount !== undefined && isInRange(shape, amount);
}

/** zod's `object` takes any object that lacks none of its keys. */
export function takesInstance(object: ObjectShape, other: Shape): Answer {
  const isObject =
    other.kind === "instance"
      ? other.name !== "function" && other.name !== "symbol"
      : ["date", "set", "map"].includes(other.kind);
  if (!isObject || !object.takesInstances) return "no";
  const mindsKeys = object.others !== TEXTS || object.rules.length > 0;
  if (mindsKeys && other.kind === "instance" && CLASSES_WITH_KEYS.includes(other.name)) return "no";
  let answer: Answer = "yes";
  for (const [key, field] of object.fields) {
    const own = mayHaveKey(other, key) ? "maybe" : isIn(field, ABSENT);
    if (own === "no") return own;
    if (own === "maybe") answer = own;
  }
  return answer;
}

function mayHaveKey({ kind }: Shape, key: string): boolean {
  if (kind === "date" || kind === "set" || kind === "map")
    return key in { date: Date, set: Set, map: Map }[kind].prototype;
  return BUILT_IN_KEYS.includes(key);
}

/** zod takes the getters and methods of these for keys. */
const CLASSES_WITH_KEYS: readonly string[] = ["File", "Blob", "URL", "Headers"];

/** Keys that the instances of some other classes have. */
const BUILT_IN_KEYS =
  /* @__PURE__ */ "size length name type keys values entries get set has source flags href search".split(" ");
