/** A sentence that shows the first word in which a pin differs from the description, or nothing if they agree. */
export function mismatch(given: string, actual: string, broken: () => string): string | undefined {
  if (given === actual) return undefined;
  if (!given.includes("\n")) return difference(given, actual, "");
  const lines = given.split("\n").flatMap((line) => line.trim() || []);
  let rest = actual;
  for (const [index, line] of lines.entries()) {
    const left = after(line, rest);
    if (left === undefined) return difference(lines.slice(index).join(" "), rest.trimStart(), lines[index - 1] ?? "");
    rest = left;
  }
  if (rest !== "") return difference("", rest.trimStart(), lines.at(-1) ?? "");
  // A comma before a closing parenthesis makes a tuple of one, so only the layout can say where one is free.
  return isWithin(given, broken()) ? undefined : difference(lines.join(" "), actual, "");
}

/** What is left of the description after a line of the pin, if it goes on with that line. */
function after(line: string, actual: string): string | undefined {
  const start = [line, ` ${line}`].find((text) => actual.startsWith(text));
  if (start !== undefined) return actual.slice(start.length);
  if (!/[,;]$/.test(line)) return line.startsWith("| ") ? after(`|${line.slice(2)}`, actual) : undefined;
  const rest = after(line.slice(0, -1), actual);
  return rest !== undefined && /^ ?[}\])>,;]/.test(rest) ? rest.replace(/^[,;]/, "") : undefined;
}

/** Whether all that shows of a text stands in another, in order. */
function isWithin(text: string, other: string): boolean {
  let at = 0;
  return [...text.replace(/\s/g, "")].every((char) => {
    at = other.indexOf(char, at) + 1;
    return at > 0;
  });
}

function difference(given: string, actual: string, before: string): string {
  const [givenWords, actualWords] = [given.split(" "), actual.split(" ")];
  const last = Math.min(givenWords.length, actualWords.length) - 1;
  const index = givenWords.findIndex((word, at) => at === last || word !== actualWords[at]);
  const previous = givenWords[index - 1] ?? before.split(" ").at(-1);
  const excerpt = (words: string[]): string => words.slice(index, index + 2).join(" ");
  return `The description differs ${previous ? `after '${previous}'` : "at the start"}: the schema has '${excerpt(actualWords)}' where the text has '${excerpt(givenWords)}'`;
}
