const RESERVED = new Set(
  `any as await bigint boolean break case catch class const continue debugger default delete do else enum export extends
  false finally for function globalThis if implements import in infer instanceof interface intrinsic keyof let never new null number
  object package private protected public readonly return static string super switch symbol this throw true try typeof
  undefined unique unknown var void while with yield abstract asserts`.split(/\s+/),
);

/** A name that TypeScript takes for a type, and that shadows none of the `globals` in use. */
export function identifier(name: string, globals: ReadonlySet<string>): string {
  const joined = (name.match(/[\p{ID_Continue}$]+/gu) ?? []).join("_").replace(/[\p{Cf}\u30fb\uff65]/gu, "");
  const started = /^[\p{ID_Start}$_]/u.test(joined) ? joined : `_${joined}`;
  return RESERVED.has(started) || globals.has(started) ? `${started}_` : started;
}
