import { COUNT, expectOptions, FLAG, type Rules } from "../schema/arguments.js";
import { type DescribeOptions, LITERAL_RULES, type Style, styleOf } from "./style.js";

const MORE_RULES: Rules = { style: ["default", "graphql", "typescript"], width: COUNT, docs: FLAG, constraints: FLAG };

const COMPACT_ONLY = ["exact", "hideOptional", "hideName", "explicitCollections", "tokens"] as const;

/** The style for any options of `describe`, and for those of the caller's `own`. */
export function styleFrom(given: unknown, caller: string, own?: Rules): Style {
  const options = expectOptions<DescribeOptions>(given, { ...LITERAL_RULES, ...MORE_RULES, ...own }, caller);
  const unfit = options.style === "typescript" && COMPACT_ONLY.find((name) => options[name]);
  if (unfit) throw new TypeError(`The option '${unfit}' of ${caller} has no meaning under style "typescript"`);
  return styleOf(options);
}
