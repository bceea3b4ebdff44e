/** A sentence that shows the first word in which two descriptions differ. */
export function difference(given: string, actual: string): string {
  const [givenWords, actualWords] = [given.split(" "), actual.split(" ")];
  const last = Math.min(givenWords.length, actualWords.length) - 1;
  const index = givenWords.findIndex((word, at) => at === last || word !== actualWords[at]);
  const place = givenWords[index - 1] ? `after '${givenWords[index - 1]}'` : "at the start";
  const excerpt = (words: string[]): string => words.slice(index, index + 2).join(" ");
  return `The description differs ${place}: the schema has '${excerpt(actualWords)}' where the text has '${excerpt(givenWords)}'`;
}
