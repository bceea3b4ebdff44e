import { placeIn } from "../../text/place.js";
import { errorOf, problem } from "../errors.js";

/** The text of a JSON file, however it was saved: UTF-8 or UTF-16, with a byte-order mark or without. */
export function decode(input: string | Uint8Array): string {
  if (typeof input === "string") return input.charCodeAt(0) === 0xfeff ? input.slice(1) : input;
  const encoding = encodingOf(input);
  if (encoding === "UTF-32") throw errorOf([problem("The input is UTF-32; save it as UTF-8")]);
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(input);
  } catch {
    const text = new TextDecoder(encoding).decode(input);
    const guess =
      encoding === "UTF-8" ? "; it may be in a legacy code page such as Windows-1252, so save it as UTF-8" : "";
    throw errorOf([problem(`The input is not valid ${encoding} at ${placeIn(text, text.indexOf("\ufffd"))}${guess}`)]);
  }
}

/** JSON starts with an ASCII character, so its zero bytes give the encoding away where no mark does. */
function encodingOf([first, second, third, fourth]: Uint8Array): "UTF-8" | "UTF-16LE" | "UTF-16BE" | "UTF-32" {
  const marked = first === 0xff && second === 0xfe;
  if ((first === 0 && second === 0) || ((marked || second === 0) && third === 0 && fourth === 0)) return "UTF-32";
  if (marked || second === 0) return "UTF-16LE";
  return first === 0 || (first === 0xfe && second === 0xff) ? "UTF-16BE" : "UTF-8";
}
