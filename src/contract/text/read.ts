import { decode } from "../../json/text/decode.js";
import type { Contract } from "../terms/contract.js";
import { FORMAT_1 } from "./format-1.js";
import { Grammar } from "./grammar.js";
import { FORMAT_2 } from "./steps.js";
import { damaged, Tokens } from "./tokens.js";

export const HEADING = "# describer contract, format";
export const LAST_LINE = "# end";

/** Reads a snapshot. It evaluates nothing, and anything amiss is a `SyntaxError` with its line. */
export function readSnapshot(input: string | Uint8Array): Contract {
  const lines = decode(input).split(/\r\n?|\n/);
  const marker = lines.findIndex((line) => /^(<{7}|={7}|>{7}|\|{7})/.test(line));
  if (marker >= 0) damaged(marker + 1, "it has a merge marker");

  const first = lines[0]?.trim() ?? "";
  const dialect = [FORMAT_1, FORMAT_2].find(({ format }) => first === `${HEADING} ${format}`);
  if (!dialect) {
    const isLater = new RegExp(`^${HEADING} \\d+$`).test(first);
    damaged(1, isLater ? "it is in a later format, so upgrade describer" : `it does not start with '${HEADING} 2'`);
  }

  const end = lines.findLastIndex((line) => line.trim() !== "");
  if (lines[end]?.trim() !== LAST_LINE) damaged(end + 1, `it is cut short, and does not end with '${LAST_LINE}'`);
  return new Grammar(new Tokens(["", ...lines.slice(1, end)].join("\n")), dialect).contract();
}
