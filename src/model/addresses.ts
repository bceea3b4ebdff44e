import { REDACTED } from "../text/printing.js";
import type { AnySchema } from "../zod/schema.js";
import { allChecksOf } from "./checks.js";
import { memoize } from "./memoize.js";
import { read } from "./read.js";

/** Whether a text is a URL or a URI, and so may hold a password. */
export const isAddress: (schema: AnySchema) => boolean = /* @__PURE__ */ memoize((schema) => {
  const node = read(schema);
  if (node.kind !== "scalar" || node.type !== "string") return false;
  return node.name === "Uri" || node.name === "Url" || allChecksOf(schema).some(({ value }) => value === "url");
});

// The password ends at the last `@` of the authority. With no slashes, the authority may be all that there is.
const PASSWORD = /^(\s*(?:[a-z][a-z\d+.:-]*:)?[/\\]{2}[^:/?#]*:|(?!mailto:|sips?:|urn:|xmpp:)[^:/?#]*:)[^/?#]+@/i;

export function withoutPassword(address: string): string {
  if (!address.includes("@")) return address;
  // A browser's parser finds a password in spellings that no pattern would.
  const whole =
    !PASSWORD.test(address) && URL.canParse(address) && new URL(address).password ? new URL(address).href : address;
  return whole.replace(PASSWORD, `$1${REDACTED}@`);
}

/** The address of a `URL` of any realm. */
export function addressOf(value: object): string | undefined {
  const isUrl = value instanceof URL || Object.prototype.toString.call(value) === "[object URL]";
  return isUrl ? withoutPassword(String((value as URL).href)) : undefined;
}

const CREDENTIAL =
  /(^|[-_])(auth(orization|entication)?|cookie2?|token|secret|passw(or)?d|session(id)?|signature|credentials?|jwt|(api|access|auth|private|master|license|subscription|functions|app|application|client)[-_]?key|apitoken)($|[-_])|^x-(?!.*idempotency).*key$/;

/** Whether a header of this name, in lower case, carries a credential. */
export function isCredential(header: string): boolean {
  return CREDENTIAL.test(header);
}
