// The bounds of printed text, and what stands in it for a part that is not shown.

export const MAX_DEPTH = 64;
export const MAX_LENGTH = 1_000_000;

export const CUT = "...";
export const CYCLE = "<cycle>";
/** Stands for whatever threw. It has no message, since a message may quote a secret. */
export const THREW = "<error>";

export function invalid(expected: string): string {
  return `<invalid: expected ${expected}>`;
}

export const REDACTED = "[REDACTED]";
