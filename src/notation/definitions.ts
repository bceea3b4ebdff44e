import { rootsFrom, shapeBehind } from "../model/roots.js";
import { compactNotation } from "./definitions/lister.js";
import { listing } from "./definitions/listing.js";
import { styleFrom } from "./options.js";
import type { DescribeOptions } from "./style.js";
import { typeScriptNotation } from "./typescript/typescript.js";

/**
 * Lists every named type that the schemas reach, each once and roots first, one referring to another
 * by name. Given an object, such as a module namespace, it names unnamed schemas after their keys.
 *
 * @example
 * const Address = d.struct("Address", { zip: d.u32() });
 * d.definitions({ Order: z.object({ to: Address }) }); // "Order { to: Address }\nAddress { zip: u32 }"
 */
export function definitions(schemas: object, options?: Omit<DescribeOptions, "hideName" | "nested">): string {
  const style = styleFrom(options, "definitions");
  const roots = rootsFrom(schemas, "definitions").map((root) =>
    style.io === "input" ? { ...root, schema: shapeBehind(root.schema) } : root,
  );
  return listing(roots, style, style.style === "typescript" ? typeScriptNotation(style) : compactNotation(style));
}
