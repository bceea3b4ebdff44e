import { inWords } from "../../../text/lists.js";
import type { Pair, Side } from "../places.js";

export const MOST_LISTED = 5;
export const VERBS: Pair<string> = { before: "removed", after: "added" };

/** How something is named when it comes or goes, and, if it has a value, when that changes. */
export interface Phrase {
  readonly alone: string;
  readonly noun?: string;
  readonly value?: string;
}

export function valued(noun: string, value: string, side: Side): Phrase {
  return { noun, value, alone: `${side === "before" ? "the" : "a"} ${noun} of ${value}` };
}

/** Pairs what went with what came, where they are the same thing with another value. */
export function changesIn(phrases: Pair<readonly Phrase[]>): string[] {
  const added = [...phrases.after];
  const removed: Phrase[] = [];
  const changed: string[] = [];
  for (const phrase of phrases.before) {
    const index = added.findIndex(({ noun }) => noun !== undefined && noun === phrase.noun);
    const [other] = index < 0 ? [] : added.splice(index, 1);
    if (!other) removed.push(phrase);
    else if (other.value === phrase.value) changed.push(`the ${phrase.noun} was changed`);
    else changed.push(`the ${phrase.noun} went from ${phrase.value} to ${other.value}`);
  }
  const listOf = (some: readonly Phrase[], side: Side): string[] => {
    const texts = [...new Set(some.map(({ alone }) => alone))];
    return texts.length > 0 ? [happened(texts, side)] : [];
  };
  return [...changed, ...listOf(removed, "before"), ...listOf(added, "after")];
}

export function happened(texts: readonly string[], side: Side): string {
  return `${inWords(texts, MOST_LISTED)} ${texts.length > 1 ? "were" : "was"} ${VERBS[side]}`;
}
