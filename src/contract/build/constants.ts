import { withoutPassword } from "../../model/addresses.js";
import { fixedDefault } from "../../model/defaults.js";
import { defaultText, valueText } from "../../notation/describe/annotations.js";
import { REDACTED } from "../../text/printing.js";
import type { AnySchema } from "../../zod/schema.js";
import { isData } from "../terms/constants.js";
import { type Constant, HIDDEN } from "../terms/terms.js";

/** The value of a default or a `catch`. It is hidden wherever a description would hide it. */
export function constantOf(schema: AnySchema, value: () => unknown, secret: boolean): Constant {
  const node = { kind: "default", inner: schema, value } as const;
  const text = defaultText(schema, node, secret);
  const fixed = text === undefined || text === REDACTED ? undefined : fixedDefault(node);
  if (!fixed || holdsPassword(fixed.value)) return HIDDEN;
  return isData(fixed.value) ? { kind: "data", value: fixed.value } : { kind: "shown", text: valueText(fixed.value) };
}

/** Whether a value holds a URL with a password in it. */
function holdsPassword(value: unknown, depth = 0): boolean {
  if (typeof value === "string") return withoutPassword(value) !== value;
  if (typeof value !== "object" || value === null || depth > 16) return false;
  const parts = value instanceof Set || value instanceof Map ? [...value] : Object.values(value);
  return parts.some((part) => holdsPassword(part, depth + 1));
}
