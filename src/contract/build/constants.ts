import { fixedDefault } from "../../model/defaults.js";
import { defaultText, valueText } from "../../notation/describe/annotations.js";
import { REDACTED } from "../../text/printing.js";
import type { AnySchema } from "../../zod/schema.js";
import { holdsPassword, isData } from "../terms/constants.js";
import { type Constant, HIDDEN } from "../terms/terms.js";

/** The value of a default or a `catch`. It is hidden wherever a description would hide it. */
export function constantOf(schema: AnySchema, value: () => unknown, secret: boolean): Constant {
  const node = { kind: "default", inner: schema, value } as const;
  const text = defaultText(schema, node, secret);
  const fixed = text === undefined || text === REDACTED ? undefined : fixedDefault(node);
  if (!fixed || holdsPassword(fixed.value)) return HIDDEN;
  return isData(fixed.value) ? { kind: "data", value: fixed.value } : { kind: "shown", text: valueText(fixed.value) };
}
