import { encoderOf, holdsCodec } from "../../model/conversion.js";
import { memoize } from "../../model/memoize.js";
import type { NodeOf } from "../../model/node.js";
import { isAnything, read } from "../../model/read.js";
import { holdsCatch } from "../../model/rebuild.js";
import { reachable } from "../../model/walk.js";
import { isKeyed } from "../../text/keys.js";
import { backward, type Payload } from "../../zod/parsing.js";
import type { AnySchema } from "../../zod/schema.js";
import { formOf, jsonSide } from "../form/form.js";
import { claimOf, isConverted, refusesSomeKeys } from "../form/keys.js";
import type { Tree } from "../text/tree.js";
import { adopt, attempt } from "./attempts.js";
import { liesUnder } from "./compare.js";
import { Misfit, misfitOf } from "./misfit.js";
import { addNote } from "./notes.js";
import { readBack } from "./read-back.js";
import type { Walk } from "./walk.js";

/** A codec is written as its input. Any other pipe is written by the first of its sides whose JSON is read back. */
export function pipeJson(walk: Walk, schema: AnySchema, form: NodeOf<"pipe">, value: unknown): Tree {
  const { input, output } = form;
  const asInput = ({ value: encoded, issues: [issue] }: Payload): Tree => {
    if (issue) throw misfitOf(output, issue);
    return walk.write(input, encoded);
  };
  const encode = encoderOf(schema);
  if (encode) return asInput(encode(value));
  const by = (side: AnySchema): Tree => {
    if (side === output) return walk.write(side, value);
    const { dropped } = walk;
    const tree = holdsCodec(output) ? asInput(backward(output, value)) : walk.write(side, value);
    if (!walk.judges || walk.dropped === dropped || isAnything(output)) return tree;
    if (holdsChoiceOfObjects(input)) noteKeysOf(walk, output, value);
    // A key that the first half leaves out may have come from a fallback.
    if (holdsCatch(output)) addNote(walk.notes, "kept", walk.path);
    return tree;
  };
  keepKeysIfStopped(walk, input, value);

  const refusals: Misfit[] = [];
  for (const side of sidesToTry(schema, form)) {
    const tried = attempt(walk, () => readBack(walk, schema, value, () => by(side)));
    if (!(tried instanceof Misfit)) return adopt(walk, tried);
    refusals.push(tried);
  }
  const { reason, path } = refusals[0] as Misfit;
  throw new Misfit(reason, path, refusals.find(({ seen }) => seen)?.seen);
}

const holdsChoiceOfObjects = /* @__PURE__ */ memoize((schema: AnySchema): boolean =>
  reachable(schema).schemas.some((part) => {
    const node = read(part);
    return node.kind === "union" && node.members.filter((member) => claimOf(member)).length > 1;
  }),
);

/** A key that one member of the first half leaves out may have come through another, if the second half declares it. */
function noteKeysOf(walk: Walk, output: AnySchema, value: unknown): void {
  const tried = attempt(walk, () => walk.write(output, value));
  const paths = tried instanceof Misfit ? tried.seen : tried.notes?.written;
  for (const path of paths ?? []) addNote(walk.notes, "written", path);
}

/** A record stops its pipe at a key that it does not take. In an intersection, zod then returns its entries as they are. */
function keepKeysIfStopped(walk: Walk, input: AnySchema, value: unknown): void {
  if (walk.shared !== value || !isKeyed(value) || !liesUnder((part) => refusesSomeKeys(formOf(part)), [input], []))
    return;
  for (const key of Object.keys(value)) addNote(walk.notes, "kept", walk.path?.to(key));
}

/** The output comes first where it can, since its numbers are spelled as their final type. */
function sidesToTry(schema: AnySchema, form: NodeOf<"pipe">): AnySchema[] {
  const { input, output } = form;
  if (jsonSide(schema, form) === output) return [output];
  if (isAnything(output) || holdsCodec(input)) return [input];
  return isConverted(schema) ? [input, output] : [output, input];
}
