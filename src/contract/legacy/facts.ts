import { overwriteName } from "../../zod/steps.js";
import { widthSteps, type ZodCheck } from "../build/checks.js";
import { escapedPattern, formatParts } from "../terms/formats.js";
import { stepFacts } from "../terms/identity.js";
import { isNow } from "../terms/ranges.js";
import { isList, isRange, type Step, type Term } from "../terms/terms.js";
import { ruleOfFacts } from "../text/format-1.js";

// Format 1 stated a check only right on a text, a number or a list. Anywhere else, it wrote the values in the check.

const ON_RANGES = ["greater_than", "less_than", "multiple_of", "number_format", "bigint_format"];
const ON_SIZES = ["min_length", "max_length", "length_equals", "min_size", "max_size", "size_equals"];
const FACTS = ["format", "value", "minimum", "maximum", "size", "length", "mime", "property", "pattern"];

/** A bound of now counts as stated anywhere, since its value is new at each run. */
export function wasStated({ _zod: { def } }: ZodCheck, base: Term): boolean {
  const core = base.kind === "chain" ? base.inner : base;
  if (ON_RANGES.includes(def.check)) return isRange(core) || isNow(Reflect.get(def, "value"));
  if (ON_SIZES.includes(def.check)) return core.kind === "string" || isList(core);
  const isKnownFormat = def.check === "string_format" && (!("fn" in def) || Reflect.get(def, "pattern") !== undefined);
  return isKnownFormat && core.kind === "string";
}

/** What was written of a check that was not stated, which is the one at `position` among `all` on its schema. */
export function unstatedSteps(check: ZodCheck, position: number, all: readonly ZodCheck[]): Step[] {
  const { def } = check._zod;
  if (isEdit(check)) {
    const name = overwriteName(def as Parameters<typeof overwriteName>[0]);
    const edit: Step = name ? { kind: "edit", name, position } : { kind: "overwrite", position };
    return all.slice(position).every(isEdit) ? [] : [edit];
  }
  const facts = FACTS.map((key): unknown => Reflect.get(def, key))
    .filter((fact) => fact !== undefined)
    .map((fact) => String(fact instanceof Date ? fact.getTime() : fact));
  return [facts.length > 0 ? ruleOfFacts(facts.join(" ")) : { kind: "refine" }];
}

/** Whether a step from a snapshot in format 2 may be of the check of which these facts were written. */
export function mayHaveFacts(step: Step, facts: string): boolean {
  if (widthSteps(facts)?.some((own) => stepFacts(own) === stepFacts(step))) return true;
  switch (step.kind) {
    case "rule":
      return step.name === `format ${facts}` || step.name === `property ${facts}`;
    case "format":
      return facts.split(" ")[0] === formatParts(step.text)[0];
    case "pattern":
      return facts.endsWith(` ${step.text}`);
    case "startsWith":
      return facts === `starts_with ${new RegExp(`^${escapedPattern(step.text)}.*`)}`;
    case "endsWith":
      return facts === `ends_with ${new RegExp(`.*${escapedPattern(step.text)}$`)}`;
    case "includes":
      return facts === `includes ${new RegExp(escapedPattern(step.text))}`;
    default:
      return "value" in step && facts === String(step.value);
  }
}

function isEdit(check: ZodCheck): boolean {
  return check._zod.def.check === "overwrite";
}
