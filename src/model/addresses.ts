import { withoutCredentials, withoutCredentialsIn } from "../text/credentials.js";
import type { AnySchema } from "../zod/schema.js";
import { allChecksOf } from "./checks.js";
import { memoize } from "./memoize.js";
import { read } from "./read.js";
import { reachable } from "./walk.js";

/** Whether a text is a URL or a URI, and so may hold credentials. */
export const isAddress: (schema: AnySchema) => boolean = /* @__PURE__ */ memoize((schema) => {
  const node = read(schema);
  return (node.kind === "scalar" && node.name === "Uri") || allChecksOf(schema).some(({ value }) => value === "url");
});

/** Whether any part of the schema is a URL. */
export const holdsAddress: (schema: AnySchema) => boolean = /* @__PURE__ */ memoize((schema) =>
  reachable(schema).schemas.some(isAddress),
);

/** What takes the credentials out of a text in a schema's default. Only a known URL may be as bare as `user:password@host`. */
export function cleanerFor(schema: AnySchema): (text: string) => string {
  return holdsAddress(schema) ? withoutCredentials : withoutCredentialsIn;
}
