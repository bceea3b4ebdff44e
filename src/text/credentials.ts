import { REDACTED } from "./printing.js";

// What is secret with no mark: the headers that carry a credential, and the credentials in a URL.

const HEADER =
  /(^|[-_])(auth(orization|entication)?|cookie2?|token|secret|passw(or)?d|session(id)?|signature|credentials?|jwt|(api|access|auth|private|master|license|subscription|functions|app|application|client)[-_]?key|apitoken)($|[-_])|^x-(?!.*idempotency).*key$/i;

/** Whether a header of this name, in any letter case, carries a credential. */
export function isCredentialHeader(name: string): boolean {
  return HEADER.test(name);
}

const PARAMETER =
  /\b(auth(orization|entication)?|cookie|credentials?|jwt|(api|access|auth|private|app)?key|pass(phrase)?|pwd?|session|sig(nature)?)\b|(token|secret|passw(or)?d|sess(ion)?id)\b/i;

/** Whether a query's parameter of this name carries a credential. `accessToken` and `user[password]` count word by word. */
export function isCredentialParameter(name: string): boolean {
  return PARAMETER.test(name.replace(/[_\d]|(?<=[a-z])(?=[A-Z])/g, "-"));
}

// The user's part ends at the last `@` before the path.
const USER_IN_TEXT = /(:\/\/)([^\s"/?#]+)@/g;
const USER = /^(\s*(?:[a-z][a-z\d+.:-]*:)?[/\\]{2})([^/?#]+)@/i;
// With no slashes, the authority may be all that there is.
const BARE_USER = /^(?!mailto:|sips?:|urn:|xmpp:)()([^:/?#]*:[^/?#]+)@/i;
// A password with a `/` or a space in it makes no valid URL, and the error quotes it. It is where a port would be.
const UNESCAPED_PASSWORD = /(:\/\/[^\s"/?#:@[]*:)(?!\d+\b|\s)[^\n@]{1,256}@/g;

/** A text that is known to be a URL, without its credentials. */
export function withoutCredentials(address: string): string {
  if (!address.includes("@")) return withoutParameters(address);
  const pattern = [USER, BARE_USER].find((each) => each.test(address));
  if (pattern) return withoutUsers(withoutParameters(address.replace(pattern, hiddenUser)));
  // A browser's parser finds a user in spellings that no pattern would.
  const url = URL.canParse(address) ? new URL(address) : undefined;
  return withoutUsers(withoutParameters(url?.username || url?.password ? url.href : address));
}

/** The same for a text that may be a piece of a URL, such as a query without its `?`. */
export function withoutCredentialsInPiece(piece: string): string {
  return /^[^/?#@=]+=/.test(piece) ? withoutCredentials(`?${piece}`).slice(1) : withoutCredentials(piece);
}

/** Any text, without the credentials of the URLs in it. */
export function withoutCredentialsIn(text: string): string {
  const rest = withoutUsers(text);
  return rest.includes("=") ? rest.replace(/[^\s"<>]+/g, withoutParameters) : rest;
}

function withoutUsers(text: string): string {
  if (!text.includes("://")) return text;
  return text.replace(UNESCAPED_PASSWORD, `$1${REDACTED}@`).replace(USER_IN_TEXT, hiddenUser);
}

/** A user name with no password is a token. */
function hiddenUser(_: string, before: string, user: string): string {
  const name = /^[^:]*:(?=.)/s.exec(user)?.[0] ?? "";
  return `${before}${name}${REDACTED}@`;
}

/** Parameters are in a query, in a fragment, or after a `;`. One may hold another URL, such as the page to return to. */
function withoutParameters(address: string): string {
  return address.replace(/[?&#;][^&#]*/g, (parameter) => {
    const start = credentialStart(parameter);
    if (start !== undefined) return parameter.slice(0, start) + REDACTED;
    // Unlike `decodeURIComponent`, it cannot throw.
    const plain = unescape(parameter);
    const holdsOne = plain !== parameter && (credentialStart(plain) !== undefined || withoutUsers(plain) !== plain);
    return holdsOne ? parameter.slice(0, parameter.indexOf("=") + 1 || 1) + REDACTED : parameter;
  });
}

/** Where the first value starts whose name says that it is a credential. */
function credentialStart(parameters: string): number | undefined {
  for (const { 0: whole, 1: name = "", index } of parameters.matchAll(/[?&#;]([^?&#;=]*)=(?=.)/gs)) {
    if (isCredentialParameter(name)) return index + whole.length;
  }
  return undefined;
}

/** The address of a `URL` of any realm, without its credentials. */
export function addressOf(value: object): string | undefined {
  const isUrl = value instanceof URL || Object.prototype.toString.call(value) === "[object URL]";
  return isUrl ? withoutCredentials(String((value as URL).href)) : undefined;
}

/** Whether a value is headers or a query with a credential among them. */
export function namesCredential(value: object): boolean {
  return (
    (value instanceof Headers || value instanceof URLSearchParams) && [...value.keys()].some(isCredentialParameter)
  );
}

const DEEPEST = 16;

/** Whether `clean` would change any text or key in a value, or a part of it names a credential. */
export function holdsCredentials(value: unknown, clean = withoutCredentials, depth = 0): boolean {
  if (typeof value === "string") return clean(value) !== value;
  if (typeof value !== "object" || value === null || depth > DEEPEST) return false;
  if (namesCredential(value)) return true;
  const parts = Symbol.iterator in value ? [...(value as Iterable<unknown>)] : Object.entries(value).flat();
  return parts.some((part) => holdsCredentials(part, clean, depth + 1));
}
