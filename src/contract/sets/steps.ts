import { UNSEEN } from "../run/result.js";
import { run } from "../run/run.js";
import { isErratic } from "../terms/quirks.js";
import { type Call, type Coercion, type Constant, chain, HIDDEN, literal, type Term } from "../terms/terms.js";
import {
  type Atom,
  atomOf,
  type Effect,
  EVERYTHING,
  type Guard,
  guarded,
  handedTo,
  isContainer,
  isValue,
  lazily,
  settled,
  unknowable,
} from "./atoms.js";
import { isIn } from "./membership.js";
import { onResult, withResult } from "./results.js";
import type { StepContext } from "./step-context.js";

/** The formats that only a `wire` has, and what it makes of their texts. */
const READ_AS: ReadonlyMap<string, Atom["readAs"]> = /* @__PURE__ */ new Map([
  ["rfc3339", "Date"],
  ["regex", "RegExp"],
]);

/** The values of a term that is wrapped in one more step. */
export function stepped(context: StepContext): readonly Atom[] {
  const { views, view, step, wrapped } = context;
  const inner = views.of(wrapped, view);
  if (isErratic(step, wrapped)) return unknowable(`erratic ${views.of(chain(wrapped, [step]), view).origin?.key}`);
  switch (step.kind) {
    case "sensitive":
    case "sealed":
    case "shared":
    case "inMemory":
    case "whenAbsent":
      return inner.atoms();
    case "collection":
      return inner.atoms().map((atom) => ({ ...atom, readAs: "collection" }));
    case "digits":
    case "format": {
      const readAs = step.kind === "digits" ? step.kind : READ_AS.get(step.text);
      return inner.atoms().flatMap((atom) => onResult(readAs ? { ...atom, readAs } : atom, context));
    }
    case "not":
      return inner.atoms().map((atom) => ({ ...atom, nots: [...atom.nots, views.of(step.term, "taken")] }));
    case "when":
      return views.algebra.meet([inner, views.of(step.term, "taken")]).atoms();
    case "coerce":
      return coercing(context, step.to);
    case "default":
      return [
        ...inner.atoms().flatMap((atom) => (isValue(atom, undefined) ? [] : defaulted(atom, step.constant))),
        undefinedAs(step.constant),
      ];
    case "prefault": {
      const filled = chain(literal(undefined), [{ ...step, kind: "default" }]);
      const piped = onResult(undefinedAs(step.constant), {
        ...context,
        step: { kind: "pipe", term: wrapped },
        wrapped: filled,
      });
      return [...inner.atoms().filter((atom) => !isValue(atom, undefined)), ...piped];
    }
    case "catch":
      return [...inner.atoms(), ...caught(context, step.constant)];
    case "preprocess":
      return EVERYTHING.atoms().map((atom) => handedTo(atom, { kind: "function", name: step.kind, result: inner }));
    case "opaque":
      return inner
        .atoms()
        .map((atom) =>
          handedTo(atom, { kind: "doubt", key: `result ${step.source}`, result: EVERYTHING, isResult: true }),
        );
    case "refine":
    case "rule":
    case "overwrite":
    case "transform":
    case "codec":
    case "decode":
    case "encode":
      return called(context, step);
    case "dropped":
      return inner.atoms().map((atom) => ({ ...atom, effect: { ...constantly(undefined), isLoss: true } }));
    case "undefined":
      return inner.atoms().map((atom) => ({ ...atom, effect: constantly(undefined) }));
    case "success":
      return inner.atoms().map((atom) => ({ ...atom, effect: constantly(true) }));
    default:
      return inner.atoms().flatMap((atom) => onResult(atom, context));
  }
}

function constantly(value: unknown): Effect {
  return { kind: "constant", constant: value === UNSEEN ? HIDDEN : { kind: "data", value } };
}

function undefinedAs(constant: Constant): Atom {
  return atomOf(literal(undefined), { kind: "constant", constant });
}

/** A default also stands in for an `undefined` that the steps under it return. */
function defaulted(atom: Atom, constant: Constant): Atom {
  const { effect } = atom;
  const result = effect?.kind === "result" ? effect.guard.result : undefined;
  if (result)
    return withResult(
      atom,
      lazily(() => result.atoms().map((each) => defaulted(each, constant))),
    );
  const isConstant = effect?.kind === "constant" && effect.constant.kind === "data";
  const isUndefined = isConstant
    ? Reflect.get(effect.constant, "value") === undefined
    : !effect && isValue(atom, undefined);
  return isUndefined ? { ...atom, effect: { ...effect, kind: "constant", constant } } : atom;
}

/** The values that a `catch` replaces. One that the type takes is sent only if it holds declared keys. */
function caught({ views, view, wrapped }: StepContext, constant: Constant): Atom[] {
  const taken = views.of(wrapped, "taken");
  const effect: Effect = { kind: "constant", constant, isLoss: true };
  return EVERYTHING.atoms()
    .filter(({ shape }) => shape.kind !== "literal" || isIn(taken, shape.value) !== "yes")
    .map((atom): Atom => ({ ...views.afterTrying([wrapped], atom), effect, unless: [taken] }))
    .map((atom) => (view !== "taken" && isContainer(atom.shape) ? settled(atom) : atom));
}

/** A value of the type itself is left as it is. A literal is converted here and now, and any other is left to a guard. */
function coercing({ views, view, step, wrapped }: StepContext, to: Coercion): Atom[] {
  const result = views.of(wrapped, view);
  const whole: Term = chain(wrapped, [step]);
  const others = EVERYTHING.atoms().flatMap((atom): Atom[] => {
    const { shape } = atom;
    if (shape.kind !== "literal") {
      return shape.kind === to ? [] : [handedTo(atom, { kind: "coerce", to, edits: [], result })];
    }
    const { taken, value } = run(whole, shape.value);
    return taken && value !== shape.value ? [{ ...atom, effect: constantly(value) }] : [];
  });
  if (to !== "date" && to !== "bigint") return [...result.atoms(), ...others];
  // An example is of the first that will do, and JSON can hold neither of these two.
  const numbers = others.filter(({ shape }) => shape.kind === "number");
  return [...numbers, ...result.atoms(), ...others.filter((atom) => !numbers.includes(atom))];
}

function called({ views, view, wrapped }: StepContext, { kind, name, term }: Call): Atom[] {
  const changes = kind !== "refine" && kind !== "rule";
  const inner = views.of(wrapped, view);
  const anyResult = changes ? EVERYTHING : undefined;
  // A codec is a transform that says what it returns.
  const sort = kind === "codec" ? "transform" : kind;
  const guard: Guard = {
    kind: "function",
    name: name === undefined ? sort : `rule ${name}`,
    key: inner.origin?.key,
    isCodec: kind === "codec",
    handed: wrapped,
    beside: view === "taken" ? [EVERYTHING] : [],
    result: term ? views.of(term, view) : anyResult,
  };
  return inner.atoms().map((atom) => (changes ? handedTo(atom, guard) : guarded(atom, guard)));
}
