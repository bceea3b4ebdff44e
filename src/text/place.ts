/** The line and column of an index, both from 1, under any kind of line end. */
export function placeIn(text: string, index: number): string {
  let line = 1;
  let start = 0;
  for (const end of text.slice(0, index).matchAll(/\r\n?|\n/g)) {
    line++;
    start = end.index + end[0].length;
  }
  return `line ${line}, column ${index - start + 1}`;
}
