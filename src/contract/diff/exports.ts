import { byKey } from "../../text/keys.js";
import { type Change, type Verdict, worstOf } from "../change.js";
import { ownerOf, sentWithoutSchema } from "../find/operations.js";
import { holdsAny } from "../terms/constants.js";
import type { Contract, Export, Operation, Role } from "../terms/contract.js";
import { resolved } from "../terms/parts.js";
import type { Term } from "../terms/terms.js";
import { type Answer, type Examiner, verdictOf } from "./judge/questions.js";
import type { Root } from "./judge/ways.js";
import { type Difference, type Pair, pairOf } from "./places.js";
import { directionsFor, type Entry, type Policy } from "./report.js";
import { sentenceFor } from "./wording/sentences.js";

// Which exports and operations two contracts have in common, and what it means that only one has some.

/** The exports that both sides have. A role counts if either side gives it. */
export function rootsOf({ before, after }: Pair<Contract>): Root[] {
  return [...before.schemas].sort(byKey).flatMap(([name, old]) => {
    const now = after.schemas.get(name);
    if (!now) return [];
    const roles = [...new Set([...old.roles, ...now.roles])];
    const path = name || (nameOf(now.term) ?? nameOf(old.term) ?? "");
    // Format 1 called a single schema `Root` if it held itself.
    const isMadeUp = before.format === 1 && name === "" && path === "Root";
    const [terms, lines] = [
      { before: old.term, after: now.term },
      { before: old.line, after: now.line },
    ];
    return [{ name, path: isMadeUp ? "" : path, roles, terms, lines }];
  });
}

/** A single schema goes by the name of its type. */
function nameOf(term: Term): string | undefined {
  if (term.kind === "reference" && term.name !== undefined) return term.name;
  const own = resolved(term);
  return own.kind === "json" && own.reads.kind === "reference" ? own.reads.name : undefined;
}

interface Facts {
  readonly name: string;
  readonly difference: Difference;
  readonly roles: readonly Role[];
  readonly backward: Verdict;
  readonly forward: Verdict;
  readonly example?: Answer["example"];
}

const both = (verdict: Verdict) => ({ backward: verdict, forward: verdict });
/** An operation must go on taking its calls. */
const CALLED: readonly Role[] = ["request"];

/** The exports and operations that were added or removed. */
export function unpairedEntries(
  contracts: Pair<Contract>,
  examiner: Examiner,
  policy: Policy,
  secrets: ReadonlySet<unknown>,
): Entry[] {
  const all = [...operationFacts(contracts), ...removedFacts(contracts, examiner), ...addedFacts(contracts, examiner)];
  return all.map((facts) => {
    const { name, difference, roles, backward, forward, example } = facts;
    const directions = directionsFor(roles, policy);
    const change: Change = {
      path: name,
      message: sentenceFor(difference, false),
      backward,
      forward,
      examples: example && !holdsAny(example.value, secrets) ? { backward: example.value } : {},
      values: {},
      verdict: worstOf(directions.map((direction) => facts[direction])),
      exports: [name],
    };
    const lines = pairOf((side) => (contracts[side].schemas.get(name) ?? contracts[side].operations.get(name))?.line);
    return { change, roles, directions, ignored: policy.ignores(name), lines, others: [] };
  });
}

/** What stands in the place of an export or around it, if that cannot be checked. */
function uncheckedAt(name: string, { unchecked }: Contract): string | undefined {
  return unchecked.get(name) ?? unchecked.get(ownerOf(name, unchecked) ?? name);
}

function operationFacts({ before, after }: Pair<Contract>): Facts[] {
  const lost = [...before.operations].flatMap(([name, old]): Facts[] => {
    const now = after.operations.get(name);
    const what = now ? undefined : uncheckedAt(name, after);
    if (what) return [{ name, difference: { kind: "unchecked", what }, roles: CALLED, ...both("unknown") }];
    if (now && isStillServed(old, now)) return [];
    const difference: Difference = now
      ? { kind: "served", operations: { before: old, after: now } }
      : { kind: "operation", side: "before" };
    return [{ name, difference, roles: CALLED, ...both("breaking") }];
  });
  const added = before.format === 1 ? [] : [...after.operations.keys()].filter((name) => !before.operations.has(name));
  return [
    ...lost,
    ...added.map(
      (name): Facts => ({
        name,
        difference: { kind: "operation", side: "after" },
        roles: CALLED,
        ...both("compatible"),
      }),
    ),
  ];
}

function isStillServed(old: Operation, now: Operation): boolean {
  return old.kind === now.kind && (old.route === undefined || old.route === now.route);
}

/** The schemas that only one side has. One that comes or goes with its operation has no line of its own. */
function onlyIn(own: Contract, other: Contract): [string, Export][] {
  return [...own.schemas].filter(([name]) => {
    const operation = ownerOf(name, own.operations);
    return !other.schemas.has(name) && (operation === undefined || other.operations.has(operation));
  });
}

function removedFacts({ before, after }: Pair<Contract>, examiner: Examiner): Facts[] {
  return onlyIn(before, after).map(([name, { term, roles }]) => {
    const what = uncheckedAt(name, after);
    if (what) return { name, difference: { kind: "unchecked", what }, roles, ...both("unknown") };
    const forward = roles.includes("response") ? "breaking" : "compatible";
    const { example } = examiner.answer("refused", term, []);
    return { name, difference: { kind: "export", side: "before" }, roles, backward: "breaking", forward, example };
  });
}

function addedFacts({ before, after }: Pair<Contract>, examiner: Examiner): Facts[] {
  // Format 1 recorded only what stood at the top of a module.
  const wasRecordable = (name: string): boolean => before.format > 1 || /^[^. []+$/.test(name);
  return onlyIn(after, before)
    .filter(([name]) => wasRecordable(name))
    .map(([name, { term, roles }]) => {
      const facts: Facts = { name, difference: { kind: "export", side: "after" }, roles, ...both("compatible") };
      const sent = roles.includes("request") ? sentWithoutSchema(name, before) : undefined;
      if (!sent) return facts;
      const difference: Difference = { kind: "schemaAdded" };
      if (uncheckedAt(name, before)) return { ...facts, difference, backward: "unknown" };
      const answer = examiner.answer("refused", sent, [term]);
      return { ...facts, difference, backward: verdictOf(answer), example: answer.example };
    });
}
