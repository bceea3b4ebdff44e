import { quote } from "../../notation/quote.js";

const TOKEN = /\s*("(?:[^"\\\n]|\\.)*"|-?(?:\d[\w.]*(?:(?<=e)[+-]\d+)?|Infinity)|[A-Za-z_$][\w$]*|\.\.|\?\?|\S|$)/y;

/** A snapshot's text as tokens, read one ahead. */
export class Tokens {
  readonly #text: string;
  protected readonly fail: (offset: number, problem: string) => never;
  protected token = "";
  protected end = 0;
  /** Where the last token that was taken ends. */
  protected taken = 0;

  constructor(text: string, fail: (offset: number, problem: string) => never) {
    this.#text = text;
    this.fail = fail;
    this.next();
  }

  protected key(): string {
    return this.token.startsWith('"')
      ? this.string()
      : /^[A-Za-z_$]/.test(this.token)
        ? this.next()
        : this.unexpected("a name");
  }

  protected string(): string {
    try {
      const text: unknown = JSON.parse(this.token);
      if (typeof text === "string") return this.next() && text;
    } catch {
      // It is reported below.
    }
    return this.unexpected("a string");
  }

  protected number(): number | bigint {
    if (/^-?\d{1,1000}n$/.test(this.token)) return BigInt(this.next().slice(0, -1));
    return /^-?(\d+(\.\d+)?(e[+-]?\d+)?|Infinity)$/.test(this.token)
      ? Number(this.next())
      : this.unexpected("a number");
  }

  protected within<Result>(read: () => Result): Result {
    this.expect("(");
    const result = read();
    this.expect(")");
    return result;
  }

  protected take(token: string): boolean {
    return this.token === token && this.next() === token;
  }

  protected expect(token: string): true {
    return this.take(token) || this.unexpected(`'${token}'`);
  }

  protected unexpected(wanted: string): never {
    return this.fail(
      this.token === "" ? this.taken : this.end,
      `expected ${wanted}, but found ${this.token === "" ? "the end" : quote(this.token.slice(0, 20))}`,
    );
  }

  /** Moves on, and returns the token that it leaves. */
  protected next(): string {
    const left = this.token;
    TOKEN.lastIndex = this.taken = this.end;
    this.token = TOKEN.exec(this.#text)?.[1] ?? "";
    this.end = TOKEN.lastIndex;
    return left;
  }
}
