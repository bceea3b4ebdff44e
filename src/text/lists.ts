/** Adds an item to the list under a key, which need not be there yet. */
export function addTo<Key, Item>(lists: Map<Key, Item[]>, key: Key, item: Item): void {
  const list = lists.get(key);
  if (list) list.push(item);
  else lists.set(key, [item]);
}

/** Such as `a, b and c`, or `a, b and 7 more` where there are more than `most`. */
export function inWords(texts: readonly string[], most = 4): string {
  const shown = texts.length > most ? [...texts.slice(0, most - 1), `${texts.length - most + 1} more`] : texts;
  return shown.length > 1 ? `${shown.slice(0, -1).join(", ")} and ${shown.at(-1)}` : shown.join();
}

/** Every way to take some of the items: all of them first, and none last. */
export function subsetsOf<Item>(items: readonly Item[]): Item[][] {
  let subsets: Item[][] = [[]];
  for (const item of items) subsets = subsets.flatMap((subset) => [[...subset, item], subset]);
  return subsets;
}
