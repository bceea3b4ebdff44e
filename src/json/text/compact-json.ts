// Changes to compact JSON that this library wrote. They work on the text, so that no number is rounded.

const TOKEN = /"[^"\\]*(?:\\.[^"\\]*)*"|\{\}|\[\]|[{}[\],:]/g;

/** As serde_json's pretty printer writes it. */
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

/** The sides of an intersection as one value, merged as zod merges them: objects by key, and arrays by position. */
export function merged(sides: readonly string[]): string {
  const [first = "null"] = sides;
  const open = first[0];
  if ((open !== "{" && open !== "[") || sides.some((side) => side[0] !== open)) return first;
  const byLabel = new Map<string | number, string[]>();
  for (const [label, text] of sides.flatMap(partsIn)) byLabel.set(label, [...(byLabel.get(label) ?? []), text]);
  const parts = [...byLabel].map(
    ([label, texts]) => (open === "{" ? `${label}:` : "") + (texts.length > 1 ? merged(texts) : texts[0]),
  );
  return open + parts.join(",") + first.at(-1);
}

/** The entries of an object under their quoted keys, or the items of an array under their positions. */
function partsIn(json: string): [label: string | number, text: string][] {
  const parts: [string | number, string][] = [];
  let [depth, start, colon] = [0, 1, 0];
  for (const { 0: token, index } of json.matchAll(TOKEN)) {
    if (token === "{" || token === "[") depth++;
    else if (token === "}" || token === "]") depth--;
    else if (token === ":" && depth === 1) colon = index;
    if ((token === "," && depth === 1) || (depth === 0 && index > 0)) {
      parts.push(
        colon > start
          ? [json.slice(start, colon), json.slice(colon + 1, index)]
          : [parts.length, json.slice(start, index)],
      );
      start = index + 1;
    }
  }
  return parts;
}
