import { placeIn } from "../../text/place.js";

// Engines word their syntax errors differently, and quote the input in them. So once JSON.parse has
// refused a text, this finds the place and the cause again.

const SPACE = /[ \t\n\r]*/y;
const WORD = /(?:true|false|null|-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?)(?![\w.+-])/y;
const PLAIN = /[ !#-[\]-\uffff]*/y;
const ESCAPE = /\\(?:["\\/bfnrt]|u[\da-fA-F]{4})/y;

const CAUSES: readonly (readonly [RegExp, string])[] = [
  [/\/[/*]|#/y, "a comment, which JSON does not allow"],
  [/```/y, "a Markdown code fence; pass only what is inside it"],
  [/'/y, "a single quote, where JSON needs a double quote"],
  [/[\u2018\u2019\u201c-\u201e]/y, "a curly quote, where JSON needs a straight double quote"],
  [/\0|\ufffd/y, "a character left by decoding the text wrongly; pass the bytes instead"],
  [/\s/y, "a kind of space that JSON does not allow"],
];

const NUMBER_START = /[\d.+-]|NaN|Infinity/y;

/** What is wrong with a text that is not JSON, and where. */
export function diagnose(text: string): string {
  const walk = new SyntaxWalk(text);
  let next: Wanted | Fault = "value";
  while (typeof next === "string") next = walk.step(next);
  return `Invalid JSON at ${placeIn(text, next.at)}: ${next.cause}`;
}

/** A `member` comes after a bracket or a comma, and a `separator` after a value. */
type Wanted = "value" | "member" | "colon" | "separator";

interface Fault {
  readonly cause: string;
  readonly at: number;
}

/** Each step reads one token, and says what must come next. None recurses, so the text may be of any depth. */
class SyntaxWalk {
  readonly #text: string;
  /** The bracket that each open object or array is waiting for. */
  readonly #closers: string[] = [];
  #at = 0;

  constructor(text: string) {
    this.#text = text;
  }

  step(wanted: Wanted): Wanted | Fault {
    this.#take(SPACE);
    const closer = this.#closers.at(-1);
    if (this.#at === this.#text.length)
      return this.#fault(closer ? `the text ends before its closing ${closer}` : "the input is empty");
    switch (wanted) {
      case "value":
        return this.#value();
      case "member":
        return closer === "}" ? this.#key() : this.#value();
      case "colon":
        return this.#takeSign(":") ? "value" : this.#unexpected("expected a colon after the key");
      case "separator":
        return closer ? this.#separator(closer) : this.#unexpected("more text after the value");
    }
  }

  #value(): Wanted | Fault {
    if (this.#takeSign('"')) return this.#restOfString() ?? "separator";
    if (this.#takeSign("{")) return this.#open("}");
    if (this.#takeSign("[")) return this.#open("]");
    if (this.#take(WORD)) return "separator";
    if (this.#isAt(NUMBER_START)) return this.#fault("a number in a form that JSON does not have");
    return this.#unexpected("expected a value");
  }

  #key(): Wanted | Fault {
    if (!this.#takeSign('"')) return this.#unexpected("expected a key in double quotes");
    return this.#restOfString() ?? "colon";
  }

  #open(closer: string): Wanted {
    this.#take(SPACE);
    if (this.#takeSign(closer)) return "separator";
    this.#closers.push(closer);
    return "member";
  }

  #separator(closer: string): Wanted | Fault {
    if (this.#takeSign(closer)) {
      this.#closers.pop();
      return "separator";
    }
    const comma = this.#at;
    if (!this.#takeSign(",")) return this.#unexpected(`expected a comma or ${closer}`);
    this.#take(SPACE);
    return this.#takeSign(closer) ? { cause: "a trailing comma", at: comma } : "member";
  }

  #restOfString(): Fault | undefined {
    const start = this.#at - 1;
    do this.#take(PLAIN);
    while (this.#take(ESCAPE));
    if (this.#takeSign('"')) return undefined;
    if (this.#at === this.#text.length) return { cause: "a string that is never closed", at: start };
    if (this.#text[this.#at] === "\\") return this.#fault("an escape that JSON does not have");
    return this.#fault("a line break or control character in a string, which must be escaped");
  }

  /** Names a common slip if that is what comes next. */
  #unexpected(otherwise: string): Fault {
    const slip = CAUSES.find(([pattern]) => this.#isAt(pattern));
    return this.#fault(slip ? slip[1] : otherwise);
  }

  #fault(cause: string): Fault {
    return { cause, at: this.#at };
  }

  #isAt(pattern: RegExp): boolean {
    pattern.lastIndex = this.#at;
    return pattern.test(this.#text);
  }

  #take(pattern: RegExp): boolean {
    const isFound = this.#isAt(pattern);
    if (isFound) this.#at = pattern.lastIndex;
    return isFound;
  }

  #takeSign(sign: string): boolean {
    const isFound = this.#text[this.#at] === sign;
    if (isFound) this.#at++;
    return isFound;
  }
}
