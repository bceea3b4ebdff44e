import { placeIn } from "../../text/place.js";
import { PUNCTUATION, quote } from "../quote.js";

const SPACE = /[ \t\r\n\ufeff]+|\/\/[^\r\n]*/y;
const SIGN = /\.\.|[#!]\{|\^\[/y;
const NUMBER = /-?(?:0|[1-9]\d*)(?:n|(?:\.\d+)?(?:[eE][+-]?\d+)?)/y;
const LONGEST_NUMBER = 1000;

/** A description as tokens, read one ahead. */
export class Scanner {
  readonly #text: string;
  /** The next token: a word, a quoted string, a sign, or the empty text at the end. */
  token = "";
  kind: "word" | "string" | "sign" = "sign";
  /** Where the next token starts. */
  start = 0;

  constructor(text: string) {
    this.#text = text;
    this.next();
  }

  /** Moves on, and returns the token that was next. */
  next(): string {
    const { token } = this;
    const text = this.#text;
    let end = this.start + token.length;
    for (let space = this.#match(SPACE, end); space; space = this.#match(SPACE, end)) end += space.length;
    this.start = end;
    if (text[end] === '"') {
      for (end++; end < text.length && text[end] !== '"'; end++) if (text[end] === "\\") end++;
      if (end++ >= text.length) throw this.error("a string that is never closed");
      this.kind = "string";
    } else {
      while (end < text.length && !PUNCTUATION.test(text.charAt(end))) end++;
      this.kind = end > this.start ? "word" : "sign";
      if (this.kind === "sign") end += this.#match(SIGN, end)?.length ?? 1;
    }
    this.token = text.slice(this.start, end);
    return token;
  }

  /** Whether a sign comes after the next token. */
  isBefore(sign: string): boolean {
    const { token, kind, start } = this;
    this.next();
    const found = this.token === sign;
    Object.assign(this, { token, kind, start });
    return found;
  }

  /** Moves past a sign if it is next. */
  take(sign: string): boolean {
    const found = this.token === sign;
    if (found) this.next();
    return found;
  }

  expect(sign: string, wanted = `'${sign}'`): void {
    if (!this.take(sign)) throw this.unexpected(wanted);
  }

  /** A name, bare or in quotes, or the text of a string. */
  text(wanted: string): string {
    if (this.kind === "sign") throw this.unexpected(wanted);
    let text = this.token;
    try {
      if (this.kind === "string") text = JSON.parse(text);
    } catch {
      throw this.error("a string with a line break or an unknown escape in it");
    }
    this.next();
    return text;
  }

  /** A number, if one is next. It may reach past the end of a word, as `1.5` does. */
  number(): number | bigint | undefined {
    const text = this.kind === "word" ? this.#match(NUMBER, this.start) : undefined;
    if (text === undefined || text.length < this.token.length) return undefined;
    if (text.length > LONGEST_NUMBER || Math.abs(Number(text)) === Infinity) throw this.error("a number out of range");
    this.token = text;
    this.next();
    return text.endsWith("n") ? BigInt(text.slice(0, -1)) : Number(text);
  }

  unexpected(wanted: string): SyntaxError {
    return this.error(
      `expected ${wanted}, but found ${this.token === "" ? "the end" : quote(this.token.slice(0, 40))}`,
    );
  }

  error(problem: string, at = this.start): SyntaxError {
    return new SyntaxError(`Invalid description at ${placeIn(this.#text, at)}: ${problem}`);
  }

  #match(pattern: RegExp, at: number): string | undefined {
    pattern.lastIndex = at;
    return pattern.exec(this.#text)?.[0];
  }
}
