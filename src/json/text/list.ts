/** Adding to a string makes a tree of pieces. Joining this many at a time lets the pieces of a long list die young. */
export const RUN = 128;

/** The items between brackets. An empty text is no item. */
export function listJson<Item>(
  open: "[" | "{",
  items: Iterable<Item>,
  write: (item: Item, index: number) => string,
): string {
  let [text, index] = ["", 0];
  let run: string[] = [];
  for (const item of items) {
    const written = write(item, index++);
    if (written === "") continue;
    if (run.length === RUN) [text, run] = [`${text}${run.join(",")},`, []];
    run.push(written);
  }
  // Joining copies, so a short list, which may be one level of many, is left to the engine.
  const last = text === "" ? run.reduce((all, next) => (all === "" ? next : `${all},${next}`), "") : run.join(",");
  return open + text + last + (open === "[" ? "]" : "}");
}
