import { ANYTHING } from "../../model/read.js";
import { expectString } from "../../schema/arguments.js";
import { isObject } from "../../zod/schema.js";
import { shownPlace } from "../choose/place.js";
import { printed } from "../debug/debug-text.js";
import { quoted } from "../text/escape.js";
import { floatText, padded } from "./numbers.js";
import { type Argument, fill, isColumnCount, MOST_COLUMNS, parseTemplate, type Spec } from "./template.js";

/**
 * Rust's `format!`. Names come from a last object, and a `show` value formats as its schema's type.
 *
 * @example
 * format("{:>6.2}|{:#x}|{name:?}", 3.14159, 255, { name: "pi" }); // "  3.14|0xff|\"pi\""
 */
export function format(template: string, ...values: readonly unknown[]): string {
  const parsed = parseTemplate(expectString(template, "The first argument of format"));
  const names = values.at(-1);

  function lookUp(argument: Argument): unknown {
    if (typeof argument === "number" && argument < values.length) return values[argument];
    if (typeof argument === "string" && isObject(names) && Object.hasOwn(names, argument)) return names[argument];
    throw new RangeError(`The template ${quoted(template)} names the argument '${argument}', which was not given`);
  }

  return fill(
    parsed,
    (argument, spec) => valueText(lookUp(argument), spec),
    (argument) => {
      const count = lookUp(argument);
      if (isColumnCount(count)) return count;
      throw new RangeError(
        `The argument '${argument}' of ${quoted(template)} must be a whole number up to ${MOST_COLUMNS}`,
      );
    },
  );
}

function valueText(value: unknown, spec: Spec): string {
  const shown = shownPlace(value);
  if (shown) return printed(shown.schema, shown.value, spec);
  if (typeof value === "string" && !spec.debug) return padded(value, spec);
  // JavaScript cannot tell 1.0 from 1, so a precision asks for a float.
  if (typeof value === "number" && spec.precision !== undefined) return floatText(value, 64, spec);
  return printed(ANYTHING, value, spec);
}
