import { UNSEEN } from "../run/result.js";
import { run } from "../run/run.js";
import { editOf, type TextEdit } from "../run/texts.js";
import { stepFacts } from "../terms/identity.js";
import { rangeUnder } from "../terms/ranges.js";
import { type Constant, chain, HIDDEN, isRange, type Step, type Term, UNKNOWN, type Words } from "../terms/terms.js";
import { callsFunctions, changesValues, convertsValues } from "../terms/traits.js";
import {
  ABSENT,
  type Atom,
  atomOf,
  atomsIfKnown,
  type Effect,
  type Guard,
  guarded,
  handedTo,
  holdsFunctions,
  isContainer,
  isGeneric,
  isListShape,
  isValue,
  type ListShape,
  lazily,
  type Shape,
  type Sized,
  settled,
  type TextShape,
  type Values,
  valuesOf,
} from "./atoms.js";
import { after, type Condition, conditionsOf } from "./conditions.js";
import type { StepContext } from "./step-context.js";

// A check, an edit or a pipe is about what the steps before it return. Here it is turned into a fact about the input.

/** The values of an atom whose result gets past a step. */
export function onResult(atom: Atom, context: StepContext): Atom[] {
  const { effect, shape } = atom;
  if (effect?.kind === "result") {
    const atoms = (): Atom[] => (effect.guard.result?.atoms() ?? []).flatMap((each) => onResult(each, context));
    return [settled(withResult(atom, lazily(atoms)))];
  }
  if (effect?.kind === "constant")
    return effect.constant.kind === "data" ? onValue(atom, effect.constant.value, context) : [piped(atom, context)];
  if (shape.kind === "literal") return onValue(atom, shape.value, context);
  if (context.step.kind === "pipe") return intoPipe(atom, context.step.term, context);
  if (context.step.kind === "required") return [atom];
  return shape.kind === "string" ? onText(settled(atom), shape, context) : onShape(atom, context);
}

/** An atom whose effect is a guard's, with another result for that guard. */
export function withResult(atom: Atom, result: Values): Atom {
  if (atom.effect?.kind !== "result") return atom;
  const old = atom.effect.guard;
  const guard: Guard = { ...old, result };
  return {
    ...atom,
    guards: atom.guards.map((each) => (each === old ? guard : each)),
    effect: { kind: "result", guard },
  };
}

/** The term that the result must be of. */
function nextOf({ step }: StepContext): Term {
  return step.kind === "pipe" ? step.term : chain(UNKNOWN, [step]);
}

function pipeGuard(context: StepContext): Extract<Guard, { kind: "pipe" }> {
  const { views, view, step, wrapped } = context;
  return { kind: "pipe", handed: wrapped, result: views.of(nextOf(context), view), whole: chain(wrapped, [step]) };
}

/** Where the result cannot be worked out, a guard says what it must be. */
function piped(atom: Atom, context: StepContext): Atom {
  return handedTo(atom, pipeGuard(context));
}

/** A step that is not meant for such a value is known only by what it says. */
function unexplained(atom: Atom, { step, wrapped }: StepContext): Atom {
  return guarded(atom, { kind: "function", name: stepFacts(step), handed: wrapped });
}

function onValue(atom: Atom, given: unknown, context: StepContext): Atom[] {
  const { taken, value, lost, basis, throws } = run(nextOf(context), given);
  if (basis !== "known" || throws)
    return [context.step.kind === "pipe" ? piped(atom, context) : unexplained(atom, context)];
  if (!taken) return [];
  if (Object.is(value, given)) return [settled(atom)];
  const constant: Constant = value === UNSEEN ? HIDDEN : { kind: "data", value };
  const earlier = atom.effect?.kind === "constant" ? atom.effect : undefined;
  // What a default has put in was never part of the input.
  const isFilled = earlier !== undefined && (isValue(atom, undefined) || isValue(atom, ABSENT));
  const isLoss = earlier?.isLoss === true || (lost.length > 0 && !isFilled);
  return [settled({ ...atom, effect: { kind: "constant", constant, isLoss } })];
}

function editsOf({ effect }: Atom): readonly TextEdit[] {
  return effect?.kind === "edits" ? effect.edits : [];
}

function onText(atom: Atom, shape: TextShape, context: StepContext): Atom[] {
  const { step } = context;
  const edits = editsOf(atom);
  const narrowed = (conditions: readonly Condition[], effect: Effect | undefined): Atom => ({
    ...atom,
    shape: { ...shape, conditions: [...shape.conditions, ...conditions.map((condition) => after(edits, condition))] },
    effect,
  });
  if (step.kind === "stringbool")
    return [true, false].map((value) =>
      narrowed([wordsFor(step, value)], { kind: "constant", constant: { kind: "data", value } }),
    );

  const conditions = step.kind === "edit" ? [] : conditionsOf(step);
  if (!conditions) return [unexplained(atom, context)];
  const edit = editOf(step);
  const result = narrowed(conditions, edit ? { kind: "edits", edits: [...edits, edit] } : atom.effect);
  if (step.kind !== "digits") return [result];
  return [guarded(result, { kind: "coerce", to: step.term.kind, edits, result: valuesOf([atomOf(step.term)]) })];
}

function wordsFor({ truthy, falsy, caseSensitive }: Words, truth: boolean): Condition {
  return {
    edits: caseSensitive ? [] : ["toLowerCase"],
    test: { kind: "words", words: new Set(truth ? truthy : falsy) },
  };
}

function onShape(atom: Atom, context: StepContext): Atom[] {
  const shape = narrowedShape(atom.shape, context.step);
  if (!shape) return [unexplained(atom, context)];
  const own = atom.shape;
  const isRecounted =
    isListShape(own) && (own.kind !== "array" || own.items.length > 0) && own.sources.some(convertsValues);
  return isRecounted && isListShape(shape) ? recounted(atom, own, shape, context) : [settled({ ...atom, shape })];
}

/** Items that a step makes equal count once, and a missing item may be filled in. So other sizes may pass too. */
function recounted(atom: Atom, own: ListShape, shape: ListShape, context: StepContext): Atom[] {
  const sizes = [{ most: shape.least - 1 }, shape, { least: shape.most + 1 }].slice(own.kind === "array" ? 0 : 1);
  const counted = pipeGuard(context);
  const result = lazily(() => counted.result.atoms().filter((each) => each.shape.kind === own.kind));
  const guard = { ...counted, result };
  // A set or a map can only shrink, and not to nothing.
  const staysInRange = own.kind !== "array" && shape.least <= Math.max(own.least, 1);
  return sizes.flatMap((size) => {
    const sized = { ...own, ...size };
    if (sized.least > sized.most || sized.least === Infinity) return [];
    const each = { ...atom, shape: sized };
    return size === shape && staysInRange ? each : guarded(each, guard);
  });
}

function narrowedShape(shape: Shape, step: Step): Shape | undefined {
  if (isRange(shape)) return rangeUnder(shape, step);
  const isFile = shape.kind === "instance" && shape.name === "File";
  if (isFile && step.kind === "mime")
    return { ...shape, types: step.types.filter((type) => shape.types?.includes(type) ?? true) };
  if (!isFile && !isListShape(shape)) return undefined;
  const size = sizeIn(
    step,
    shape.kind === "array" ? ["minLength", "maxLength", "length"] : ["minSize", "maxSize", "size"],
  );
  return size && { ...shape, least: Math.max(shape.least, size.least), most: Math.min(shape.most, size.most) };
}

function sizeIn(step: Step, [least, most, exact]: readonly Step["kind"][]): Sized | undefined {
  const value = "value" in step ? Number(step.value) : 0;
  if (step.kind === least) return { least: Math.ceil(value), most: Infinity };
  if (step.kind === most) return { least: 0, most: Math.floor(value) };
  return step.kind === exact ? { least: Math.ceil(value), most: Math.floor(value) } : undefined;
}

/** zod's object keeps nothing of a `Date` or a `File`. */
const MADE_PLAIN: Effect = { kind: "constant", constant: HIDDEN, isLoss: true };

function intoPipe(atom: Atom, next: Term, context: StepContext): Atom[] {
  const { views, view, wrapped } = context;
  const isRemade = isContainer(atom.shape) && !isGeneric(atom.shape) && (changesValues(wrapped) || changesValues(next));
  // No client sends a `Date` for an object, but a pipe may.
  const allowed = views.of(next, atom.shape.kind === "date" || atom.shape.kind === "instance" ? "taken" : view);
  // A pipe may lead straight back to the union that it is in.
  if (!atomsIfKnown(allowed)) return [piped(atom, context)];
  // Two functions that are written alike are still two.
  if (isRemade || (holdsFunctions(atom) && callsFunctions(next))) {
    const mayPass = ({ shape }: Atom): boolean =>
      !isContainer(atom.shape) || shape.kind === atom.shape.kind || shape.kind === "object";
    return allowed.atoms().some(mayPass) ? [piped(atom, context)] : [];
  }

  const edits = editsOf(atom);
  const atoms = (edits.length > 0 ? before(edits, allowed) : allowed).atoms().flatMap((other) => {
    const both = views.algebra.both(settled(atom), other, "meet");
    const isMadePlain = other.shape.kind === "object" && atom.shape.kind !== "object";
    return both && isMadePlain ? { ...both, effect: MADE_PLAIN } : (both ?? []);
  });
  // The functions after the pipe are handed the edited text.
  if (edits.length === 0 || !callsFunctions(next)) return atoms;
  return atoms.map((each) => guarded(each, { kind: "function", name: "pipe", handed: wrapped }));
}

/** The texts of which some edits make one that is in a set. */
function before(edits: readonly TextEdit[], values: Values): Values {
  const asWords = (words: readonly unknown[]): TextShape => ({
    kind: "string",
    conditions: [{ edits, test: { kind: "words", words: new Set(words as string[]) } }],
  });

  function moved(atom: Atom): Atom[] {
    const { shape, effect } = atom;
    const text = shape.kind === "literal" && typeof shape.value === "string" ? asWords([shape.value]) : undefined;
    if (!text && shape.kind !== "string") return [];
    const guards = atom.guards.map((guard) => afterEdits(edits, guard));
    let own: Effect = effect?.kind === "constant" ? effect : { kind: "edits", edits: [...edits, ...editsOf(atom)] };
    if (effect?.kind === "result") own = { kind: "result", guard: guards[atom.guards.indexOf(effect.guard)] as Guard };
    return [
      {
        ...atom,
        shape: text ?? {
          kind: "string",
          conditions: (shape as TextShape).conditions.map((each) => after(edits, each)),
        },
        guards,
        within: undefined,
        effect: own,
        nots: atom.nots.map((not) => before(edits, not)),
        unless: atom.unless.map((other) => before(edits, other)),
      },
    ];
  }

  return lazily(() => {
    // The values of an enum make one atom, so that a long one costs one automaton.
    const words = values.atoms().filter(isPlainWord);
    const joined = atomOf(asWords(words.map(({ shape }) => Reflect.get(shape, "value"))), { kind: "edits", edits });
    return [
      ...(words.length > 0 ? [joined] : []),
      ...values.atoms().flatMap((atom) => (isPlainWord(atom) ? [] : moved(atom))),
    ];
  });
}

/** A function that is handed an edited text is not the one that is handed the text itself. */
function afterEdits(edits: readonly TextEdit[], guard: Guard): Guard {
  if (guard.kind === "coerce") return { ...guard, edits: [...edits, ...guard.edits] };
  return guard.kind === "function" ? { ...guard, name: `${guard.name} after ${edits}` } : guard;
}

function isPlainWord({ shape, guards, nots, unless, effect }: Atom): boolean {
  const isBare = guards.length + nots.length + unless.length === 0 && !effect;
  return isBare && shape.kind === "literal" && typeof shape.value === "string";
}
