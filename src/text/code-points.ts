/** The first `count` code points of a text. */
export function firstCodePoints(text: string, count: number): string {
  let end = 0;
  for (let taken = 0; taken < count && end < text.length; taken++) end += isPairAt(text, end) ? 2 : 1;
  return text.slice(0, end);
}

/** The first `count` code units of a text, or one fewer where that would split a character. */
export function firstCodeUnits(text: string, count: number): string {
  return text.slice(0, isPairAt(text, count - 1) ? count - 1 : count);
}

export function countCodePoints(text: string): number {
  let count = 0;
  for (let index = 0; index < text.length; index += isPairAt(text, index) ? 2 : 1) count++;
  return count;
}

function isPairAt(text: string, index: number): boolean {
  return (text.codePointAt(index) ?? 0) > 0xffff;
}
