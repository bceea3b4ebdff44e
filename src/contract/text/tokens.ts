import { quote } from "../../notation/quote.js";

const STRING = /"(?:[^"\\\n]|\\.)*"/;
const NUMBER = /-?(?:\d[\w.]*(?:(?<=e)[+-]\d+)?|Infinity)/;
export const PATTERN = /\/(?:[^\\/[\n]|\\.|\[(?:[^\]\\\n]|\\.)*\])+\/[a-z]*/;
const TOKEN = new RegExp(
  `\\s*(${STRING.source}|${NUMBER.source}|${PATTERN.source}|[A-Za-z_$][\\w$]*|\\.\\.|\\?\\?|\\S|$)`,
  "y",
);

/** The words that stand for a value. */
export const VALUES: ReadonlyMap<string, unknown> = /* @__PURE__ */ new Map<string, unknown>([
  ["true", true],
  ["false", false],
  ["null", null],
  ["undefined", undefined],
  ["NaN", Number.NaN],
  ["Infinity", Infinity],
  ["-Infinity", -Infinity],
]);

const DEEPEST = 512;

export function damaged(line: number, problem: string): never {
  throw Object.assign(new SyntaxError(`The snapshot is damaged at line ${line}: ${problem}`), { line });
}

/** A snapshot's text as tokens, read one ahead. */
export class Tokens {
  readonly #text: string;
  #end = 0;
  #depth = 0;
  #lineAhead = 1;
  /** The token that comes next, which is empty at the end. */
  ahead = "";
  /** The line of the last token that was taken. */
  line = 1;

  constructor(text: string) {
    this.#text = text;
    this.next();
  }

  /** Moves on, and returns the token that it leaves. */
  next(): string {
    const left = this.ahead;
    TOKEN.lastIndex = this.#end;
    this.ahead = TOKEN.exec(this.#text)?.[1] ?? "";
    this.line = this.#lineAhead;
    const start = TOKEN.lastIndex - this.ahead.length;
    for (let index = this.#end; index < start; index++) if (this.#text[index] === "\n") this.#lineAhead++;
    this.#end = TOKEN.lastIndex;
    return left;
  }

  /** Reads something, and gives the text that it took up. */
  spelled<Result>(read: () => Result): [result: Result, text: string] {
    const start = this.#end - this.ahead.length;
    const result = read();
    return [result, this.#text.slice(start, this.#end - this.ahead.length).trimEnd()];
  }

  take(token: string): boolean {
    if (this.ahead !== token) return false;
    this.next();
    return true;
  }

  expect(token: string): void {
    if (!this.take(token)) this.unexpected(`'${token}'`);
  }

  fail(problem: string): never {
    return damaged(this.line, problem);
  }

  unexpected(wanted: string): never {
    if (this.ahead === "") return this.fail(`expected ${wanted}, but found the end`);
    return damaged(this.#lineAhead, `expected ${wanted}, but found ${quote(this.ahead.slice(0, 20))}`);
  }

  /** Reads something that may hold itself, unless that would overflow the stack. */
  nested<Result>(read: () => Result): Result {
    if (++this.#depth > DEEPEST) this.fail("it is nested too deeply");
    const result = read();
    this.#depth--;
    return result;
  }

  /** Reads something in parentheses. */
  within<Result>(read: () => Result): Result {
    this.expect("(");
    const result = read();
    this.expect(")");
    return result;
  }

  /** Reads items with commas between them, up to a token that it leaves. */
  list<Item>(read: () => Item, ...ends: string[]): Item[] {
    const items: Item[] = [];
    while (!ends.includes(this.ahead)) {
      items.push(read());
      if (!this.take(",")) break;
    }
    return items;
  }

  key(): string {
    if (this.ahead.startsWith('"')) return this.string();
    return /^[A-Za-z_$]/.test(this.ahead) ? this.next() : this.unexpected("a name");
  }

  string(): string {
    let text: unknown;
    try {
      text = JSON.parse(this.ahead);
    } catch {
      // It is reported below.
    }
    if (typeof text !== "string") return this.unexpected("a string");
    this.next();
    return text;
  }

  number(): number | bigint {
    if (/^-?\d{1,1000}n$/.test(this.ahead)) return BigInt(this.next().slice(0, -1));
    return /^-?(\d+(\.\d+)?(e[+-]?\d+)?|Infinity)$/.test(this.ahead)
      ? Number(this.next())
      : this.unexpected("a number");
  }

  /** A value as `dataText` writes it. */
  data(): unknown {
    if (this.ahead.startsWith('"')) return this.string();
    if (VALUES.has(this.ahead)) return VALUES.get(this.next());
    if (this.take("date")) {
      const date = new Date(this.within(() => this.string()));
      return Number.isNaN(date.getTime()) ? this.fail("the date is not valid") : date;
    }
    if (this.take("set")) return new Set(this.within(() => this.#items()));
    if (this.take("map")) {
      const pairs = this.within(() => this.#items());
      return pairs.every(Array.isArray) ? new Map(pairs as [unknown, unknown][]) : this.fail("a map needs pairs");
    }
    if (this.ahead === "[") return this.#items();
    if (!this.take("{")) return this.number();
    const entries = this.list(() => this.#entry(), "}");
    this.expect("}");
    return Object.fromEntries(entries);
  }

  #items(): unknown[] {
    this.expect("[");
    const items = this.list(() => this.nested(() => this.data()), "]");
    this.expect("]");
    return items;
  }

  #entry(): [string, unknown] {
    const key = this.key();
    this.expect(":");
    return [key, this.nested(() => this.data())];
  }
}
