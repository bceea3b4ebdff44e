import { isCredentialHeader, isCredentialParameter, withoutCredentialsIn } from "../../text/credentials.js";
import { isKeyed, valueAt } from "../../text/keys.js";
import { REDACTED } from "../../text/printing.js";
import { ADDRESS, HIDE, type Rule } from "./rules.js";

/** What becomes of a key, which may itself be a URL, and of its value. */
export interface Key {
  readonly name: string;
  readonly rule: Rule | undefined;
}

// The keys of a log record repeat, but those of a user's data need not.
const MOST_REMEMBERED = 10_000;
const LONGEST_REMEMBERED = 100;

/** Looks a key up in the schemas' rules, and else in those of HTTP. */
export function keysUnder(rules: ReadonlyMap<string, Rule>): (name: string) => Key {
  const known = new Map<string, Key>();
  return (name) => {
    let key = known.get(name);
    if (key) return key;
    key = { name: withoutCredentialsIn(name), rule: ruleFor(name, rules.get(name)) };
    if (known.size >= MOST_REMEMBERED) known.clear();
    if (name.length <= LONGEST_REMEMBERED) known.set(name, key);
    return key;
  };
}

function ruleFor(name: string, marked: Rule | undefined): Rule | undefined {
  if (isCredentialHeader(name)) return marked && marked !== ADDRESS ? marked : HIDE;
  return marked ?? HTTP.get(name);
}

/** Where servers and clients keep headers and parameters that are under no key, or under one that says too little. */
const HTTP: ReadonlyMap<string, Rule> = /* @__PURE__ */ new Map([
  ["headers", headerList],
  ["rawHeaders", headerList],
  ["rawTrailers", headerList],
  ["_header", headerText],
  ["query", parsedQuery],
]);

/** Headers as pairs, or as names and values in turn. */
function headerList(list: unknown): unknown {
  if (!Array.isArray(list)) return list;
  const isCredential = (name: unknown): boolean => typeof name === "string" && isCredentialHeader(name);
  const hidden = list.map((item, index) => {
    if (Array.isArray(item)) return headerList(item);
    return index % 2 === 1 && isCredential(list[index - 1]) ? REDACTED : item;
  });
  return hidden.every((item, index) => item === list[index]) ? list : hidden;
}

/** Headers as they were sent, one a line. */
function headerText(text: unknown): unknown {
  if (typeof text !== "string") return text;
  return text.replace(/^([\w-]+): .*/gm, (line, name) => (isCredentialHeader(name) ? `${name}: ${REDACTED}` : line));
}

/** The parameters of a request, which is what has a `url` beside them. */
function parsedQuery(query: unknown, request: object): unknown {
  if (!isKeyed(query) || typeof valueAt(request, "url") !== "string") return query;
  const names = Object.keys(query).filter((name) => isCredentialParameter(name) && query[name] !== REDACTED);
  return names.length === 0 ? query : { ...query, ...Object.fromEntries(names.map((name) => [name, REDACTED])) };
}
