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

/** What is wrong with a text that is not JSON, and where. */
export function diagnose(text: string): string {
  const closers: string[] = [];
  let at = 0;
  let wanted: "value" | "key" | "colon" | "next" = "value";
  let comma = -1;
  let justOpened = false;

  const take = (pattern: RegExp): boolean => {
    pattern.lastIndex = at;
    const found = pattern.test(text);
    if (found) at = pattern.lastIndex;
    return found;
  };
  const says = (cause: string, index = at): string => `Invalid JSON at ${placeIn(text, index)}: ${cause}`;
  const stray = (otherwise: string): string => {
    const start = at;
    return says(CAUSES.find(([pattern]) => take(pattern))?.[1] ?? otherwise, start);
  };

  function string(): string | undefined {
    const start = at++;
    while (take(PLAIN) && take(ESCAPE));
    if (at === text.length) return says("a string that is never closed", start);
    if (text[at] === "\\") return says("an escape that JSON does not have");
    return text[at++] === '"'
      ? undefined
      : says("a line break or control character in a string, which must be escaped", at - 1);
  }

  while (true) {
    take(SPACE);
    const char = text[at];
    const closer = closers.at(-1);
    if (char === undefined) return says(closer ? `the text ends before its closing ${closer}` : "the input is empty");
    if (char === closer && comma >= 0) return says("a trailing comma", comma);
    const mayClose = wanted === "next" || justOpened;
    [comma, justOpened] = [-1, false];

    if (char === closer && mayClose) {
      closers.pop();
      [at, wanted] = [at + 1, "next"];
    } else if (wanted === "next") {
      if (!closer || char !== ",") return stray(closer ? `expected a comma or ${closer}` : "more text after the value");
      [comma, wanted] = [at++, closer === "}" ? "key" : "value"];
    } else if (wanted === "colon") {
      if (char !== ":") return stray("expected a colon after the key");
      [at, wanted] = [at + 1, "value"];
    } else if (char === '"') {
      const wrong = string();
      if (wrong) return wrong;
      wanted = wanted === "key" ? "colon" : "next";
    } else if (wanted === "key") {
      return stray("expected a key in double quotes");
    } else if (char === "{" || char === "[") {
      closers.push(char === "{" ? "}" : "]");
      [at, wanted, justOpened] = [at + 1, char === "{" ? "key" : "value", true];
    } else if (take(WORD)) {
      wanted = "next";
    } else {
      return stray(
        /^([\d.+-]|NaN|Infinity)/.test(text.slice(at, at + 8))
          ? "a number in a form that JSON does not have"
          : "expected a value",
      );
    }
  }
}
