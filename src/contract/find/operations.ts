import type { Contract } from "../terms/contract.js";
import { keyed, literal, required, STRING, type Term } from "../terms/terms.js";

// The name of an operation's schema is the operation's, a dot, and the slot that a framework gave it.

/** The nearest of some names that a name lies under. */
export function ownerOf(name: string, owners: ReadonlyMap<string, unknown>): string | undefined {
  for (let end = name.lastIndexOf("."); end > 0; end = name.lastIndexOf(".", end - 1))
    if (owners.has(name.slice(0, end))) return name.slice(0, end);
  return undefined;
}

/** What clients sent in a slot while it had no schema. Nothing if the contract has no such operation. */
export function sentWithoutSchema(name: string, { operations }: Contract): Term | undefined {
  const owner = ownerOf(name, operations);
  if (owner === undefined) return undefined;
  const [slot] = name.slice(owner.length + 1).split(".");
  if (slot === "params") {
    const names = [...owner.matchAll(/\{(.*?)\}/g)].map(([, each]) => each as string);
    return keyed(
      names.map((each) => [each, required(STRING)]),
      "refused",
    );
  }
  const isKeyed = ["route", "tool", "prompt"].includes(operations.get(owner)?.kind ?? "") && slot !== "body";
  return isKeyed ? keyed([], "refused") : literal(undefined);
}
