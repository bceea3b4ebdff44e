/** The line and column of an index, both from 1, under any kind of line end. */
export function placeIn(text: string, index: number): string {
  let [line, start] = [1, 0];
  for (const end of text.slice(0, index).matchAll(/\r\n?|\n/g)) [line, start] = [line + 1, end.index + end[0].length];
  return `line ${line}, column ${index - start + 1}`;
}
