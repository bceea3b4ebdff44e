import { addTo } from "../../text/lists.js";
import type { Contract } from "../terms/contract.js";
import { type Pair, pairOf } from "./places.js";

/** Two contracts without the exports that are spelled alike in both, down to every type that they name. */
export function withoutUnchanged(contracts: Pair<Contract>): Pair<Contract> {
  const { before, after } = contracts;
  if (before.format !== after.format) return contracts;
  const changed = changedTypes(contracts);

  function isUnchanged(name: string): boolean {
    const [old, now] = [before.schemas.get(name)?.spelling, after.schemas.get(name)?.spelling];
    return old !== undefined && old.text === now?.text && ![...old.uses].some((type) => changed.has(type));
  }
  return pairOf((side) => ({
    ...contracts[side],
    schemas: new Map([...contracts[side].schemas].filter(([name]) => !isUnchanged(name))),
  }));
}

/** The old types that are now spelled otherwise, and those that lead to one. */
function changedTypes({ before, after }: Pair<Contract>): Set<string> {
  const changed = new Set<string>();
  const users = new Map<string, string[]>();
  for (const [name, { text, uses }] of before.types ?? []) {
    if (after.types?.get(name)?.text !== text) changed.add(name);
    for (const used of uses) addTo(users, used, name);
  }
  for (const name of changed) for (const user of users.get(name) ?? []) changed.add(user);
  return changed;
}
