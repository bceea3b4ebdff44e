import type * as z from "zod";
import { newContext, type Payload, run, unlessAsync } from "./parsing.js";
import type { AnySchema } from "./schema.js";

// zod's own steps that change a value are plain functions in a definition. They are known by their source, so that no
// function of the user's is called, and their settings by what they do.

const METHOD = /^\(?(\w+)\)? ?=> ?\1\.(trim|toLowerCase|toUpperCase|normalize)\(\w*\)$/;
const SLUGIFY = /^\(?(\w+)\)? ?=> ?(?:\(0, ?)?(?:\w+\.)?slugify\)?\(\1\)$/;

/** Each of Unicode's four forms makes another text of this one. */
const UNNORMALIZED = "\u1e9b\u0323";
const FORMS = ["NFC", "NFD", "NFKC", "NFKD"] as const;

type OverwriteName = "trim" | "toLowerCase" | "toUpperCase" | "slugify" | (typeof FORMS)[number];

/** Which of zod's methods made an `overwrite` check. For `normalize` it is the form. */
export function overwriteName({ tx }: z.core.$ZodCheckOverwriteDef<string>): OverwriteName | undefined {
  if (SLUGIFY.test(String(tx))) return tx(" A_b.c ") === "a-bc" ? "slugify" : undefined;
  const method = METHOD.exec(String(tx))?.[2];
  if (method !== "normalize") return method as OverwriteName | undefined;
  return FORMS.find((form) => UNNORMALIZED.normalize(form) === tx(UNNORMALIZED));
}

/** The settings of a `z.stringbool`. Nothing for any other schema. */
export function wordsOf(schema: AnySchema): { truthy: string[]; falsy: string[]; caseSensitive: boolean } | undefined {
  const { transform } = schema._zod.def as Partial<z.core.$ZodCodecDef>;
  if (!transform || !/expected: ?["'`]stringbool/.test(String(transform))) return undefined;
  const decoded = (text: string): Payload => {
    const payload: Payload = { value: text, issues: [] };
    payload.value = transform(text, payload as never);
    return payload;
  };
  const [issue] = decoded("\0").issues;
  const words = issue?.code === "invalid_value" ? [...new Set(issue.values.map(String))].sort() : [];
  const meaning = (truth: boolean): string[] => words.filter((word) => decoded(word).value === truth);
  const caseSensitive = words.some(
    (word) =>
      word !== word.toLowerCase() || decoded(word.replace(/[a-z]/, (first) => first.toUpperCase())).issues.length > 0,
  );
  return { truthy: meaning(true), falsy: meaning(false), caseSensitive };
}

/** The value of a `catch`. It throws if a function makes that from the input or the error. */
export function caughtValue(schema: AnySchema): unknown {
  const refuse = (): never => {
    throw new TypeError("The value depends on what was caught");
  };
  const context = new Proxy({}, { get: refuse, has: refuse, ownKeys: refuse });
  return (schema._zod.def as z.core.$ZodCatchDef).catchValue(context as never);
}

/** What a schema makes of a value. Nothing if a function of the user's throws, or waits. */
export function attempt(schema: AnySchema, value: unknown): Payload | undefined {
  try {
    // Told not to wait, zod would drop a function's promise, and its rejection would end the process.
    return unlessAsync(run(schema, value, { ...newContext(undefined), jitless: true }));
  } catch {
    return undefined;
  }
}

/** Whether a check runs only when a function of the user's says so. zod's own only look for a length or a size. */
export function isConditional({ when }: z.core.$ZodCheckDef): boolean {
  return when !== undefined && !/\.(length|size) ?!== ?(undefined|void 0)/.test(String(when));
}

/** A check as it would read with no `when`. It is not to be run. */
export function withoutCondition({ _zod }: z.core.$ZodCheck<never>): z.core.$ZodCheck<never> {
  return { _zod: { ..._zod, def: { ..._zod.def, when: undefined } } };
}
