import { inWords } from "../../text/lists.js";
export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}

export function listed(texts: readonly string[], most = 4): string {
  return inWords(texts, most);
}
