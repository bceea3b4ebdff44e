import { DEEPEST } from "./parse.js";
import { stringJson } from "./scalars.js";

/**
 * JSON that is being put together. A string is a finished text, so that no number in it is rounded.
 * A function stands for data that is written only if no side of an intersection has a type for it.
 */
export type Tree = string | Tree[] | Entries | (() => Tree);

export type Entries = Map<string, Tree>;

/** Thrown for JSON that is nested deeper than it is read. */
export const TOO_DEEP: unique symbol = /* @__PURE__ */ Symbol("too deep");

/** The compact text of a tree that lies `depth` deep. */
export function textOf(tree: Tree, depth = 0): string {
  if (typeof tree === "string") return tree;
  if (typeof tree === "function") return textOf(tree(), depth);
  if (depth >= DEEPEST) throw TOO_DEEP;
  if (Array.isArray(tree)) return listJson("[", tree, (item) => textOf(item, depth + 1));
  return listJson("{", tree, ([key, item]) => `${stringJson(key)}:${textOf(item, depth + 1)}`);
}

/** Adding to a string makes a tree of pieces. Joining this many at a time lets the pieces of a long list die young. */
export const RUN = 128;

export function listJson<Item>(open: "[" | "{", items: Iterable<Item>, write: (item: Item) => string): string {
  let text = "";
  let run: string[] = [];
  for (const item of items) {
    if (run.length === RUN) {
      text += `${run.join(",")},`;
      run = [];
    }
    run.push(write(item));
  }
  // Joining copies, so a short list, which may be one level of many, is left to the engine.
  const last = text === "" ? run.reduce((all, next) => (all === "" ? next : `${all},${next}`), "") : run.join(",");
  return open + text + last + (open === "[" ? "]" : "}");
}

const TOKEN = /"[^"\\]*(?:\\.[^"\\]*)*"|\{\}|\[\]|[{}[\],:]/g;

/** Compact JSON as serde_json's pretty printer writes it. */
export function prettified(json: string): string {
  let indent = "\n";
  return json.replace(TOKEN, (token) => {
    switch (token) {
      case "{":
      case "[":
        indent += "  ";
        return token + indent;
      case "}":
      case "]":
        indent = indent.slice(0, -2);
        return indent + token;
      case ",":
        return token + indent;
      default:
        return token === ":" ? ": " : token;
    }
  });
}
