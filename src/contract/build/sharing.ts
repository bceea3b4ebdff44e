import { mayVanish, takesNull } from "../../json/form/absence.js";
import { coreOf, layersOf, untaggedPayloads } from "../../json/form/form.js";
import { claimOf, isUnit } from "../../json/form/keys.js";
import type { Form, VariantsForm } from "../../json/form/kinds.js";
import { splitChecks } from "../../model/checks.js";
import { catches, preprocesses } from "../../model/rebuild.js";
import type { AnySchema } from "../../zod/schema.js";
import { keysIn } from "./leaves.js";
import { takesAbsent } from "./probes.js";

// Which parts can share an object of JSON with others, and still be judged by a term of that object.

/** A part with none of its keys is `None` or its default, which must then pass its checks. */
export function flattensPlainly(schema: AnySchema): boolean {
  return sharesPlainly(schema) && (!mayVanish(schema) || takesNull(schema) || takesAbsent(schema));
}

/** What a variant holds beside its tag is read even if it has no keys. */
export function joinsTagPlainly(form: VariantsForm): boolean {
  return payloadsBesideTag(form).every((payload) => isUnit(payload) || (sharesPlainly(payload) && !mayVanish(payload)));
}

function payloadsBesideTag({ tag, content, variants }: VariantsForm): AnySchema[] {
  if (tag === undefined || content !== undefined) return [];
  return variants.flatMap(({ payload, untagged }) => (payload && !untagged ? [payload] : []));
}

/**
 * Whether a schema, given only its own keys of an object, takes what it would if they were that object's fields.
 * Among `rivals`, it is also given the keys of those.
 */
function sharesPlainly(schema: AnySchema, rivals: readonly Form[] = []): boolean {
  const [core, layers] = [coreOf(schema), [...layersOf(schema)]];
  const isChanged = ([layer, { kind }]: readonly [AnySchema, Form]): boolean =>
    kind === "pipe" || catches(layer) || preprocesses(layer);
  if (rivals.includes(core) || layers.some(isChanged)) return false;
  const isPlain = (member: AnySchema): boolean => sharesPlainly(member, [...rivals, core]);
  switch (core.kind) {
    case "object":
      return !core.closed || rivals.length === 0;
    case "entries":
      return rivals.length === 0 && keysIn(core.key) === undefined;
    case "variants": {
      const isNamedByKey = core.tag === undefined && core.variants.some(({ untagged }) => !untagged);
      if (isNamedByKey && rivals.length > 0) return false;
      const hasChecks = layers.some(([layer]) => splitChecks(layer)[1].length > 0);
      const payloads = [...payloadsBesideTag(core), ...untaggedPayloads(core)];
      return !hasChecks && joinsTagPlainly(core) && payloads.every(isPlain);
    }
    case "union":
      return !core.exclusive && core.members.every(isPlain);
    case "intersection":
      return core.members.every(isPlain) && !shareKeys(core.members);
    default:
      return rivals.length === 0;
  }
}

function shareKeys([left, right]: readonly AnySchema[]): boolean {
  const [own, theirs] = [left, right].map((side) => side && claimOf(side));
  return !own || !theirs || own.rest || theirs.rest || own.keys.some((key) => theirs.keys.includes(key));
}
