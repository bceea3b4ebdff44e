import { encoderOf } from "../../model/conversion.js";
import { memoize } from "../../model/memoize.js";
import type { NodeOf, UnionNode } from "../../model/node.js";
import { isAnything } from "../../model/read.js";
import { callsUser } from "../../model/rebuild.js";
import { isKeyed, valueAt } from "../../text/keys.js";
import { tagsOf } from "../../zod/derived.js";
import type { AnySchema } from "../../zod/schema.js";
import { expectation, UNKNOWN_KEY } from "../errors.js";
import { isConverted, seenBy } from "../form/keys.js";
import type { Form } from "../form/kinds.js";
import type { Entries, Tree } from "../text/tree.js";
import { Misfit, misfitOf } from "./misfit.js";
import { FOREIGN } from "./objects.js";
import type { Writer } from "./writer.js";

/** What came of writing an object by a union or an intersection, and how many of its keys that left out. */
export type Attempt = { readonly tree: Tree; readonly dropped: number } | Misfit;

export function unionJson(writer: Writer, schema: AnySchema, form: UnionNode, value: unknown): Tree {
  const picked =
    isKeyed(value) && form.discriminator !== undefined && membersByTag(form).get(valueAt(value, form.discriminator));
  if (picked) return writer.write(picked, value);
  const tree = once(
    writer,
    form,
    value,
    () => best(writer, form.members, value) ?? new Misfit(expectation(schema, "the value fits none of its members")),
  );
  return form.exclusive && !(writer.shared === value && isKeyed(value)) ? writer.confirm(schema, tree) : tree;
}

const membersByTag = /* @__PURE__ */ memoize(
  ({ members, discriminator = "" }: UnionNode) =>
    new Map(members.flatMap((member) => tagsOf(member, discriminator).map((tag) => [tag, member] as const))),
);

/** The first member that fits and leaves out no key, or else the one that leaves out the fewest. */
function best(writer: Writer, members: readonly AnySchema[], value: unknown): Attempt | undefined {
  let found: Exclude<Attempt, Misfit> | undefined;
  for (const member of members) {
    const tried = attempt(writer, () => writer.write(member, value));
    if (!(tried instanceof Misfit) && tried.dropped < (found?.dropped ?? Infinity)) found = tried;
    if (found?.dropped === 0) break;
  }
  return found;
}

/** Each side writes the keys that it knows. One that both refuse is an error, unless a further side takes it. */
export function intersectionJson(
  writer: Writer,
  schema: AnySchema,
  form: NodeOf<"intersection">,
  value: unknown,
): Tree {
  const outer = writer.shared;
  const write = (): Tree => {
    const [left, right] = form.members.map((side, index) => {
      const seen = seenBy(side, form.members[1 - index] as AnySchema, value);
      writer.shared = seen;
      try {
        return writer.write(side, seen);
      } finally {
        writer.shared = outer;
      }
    });
    const tree = merged(left as Tree, right as Tree);
    if (outer === value && isKeyed(value)) return tree;
    if (tree instanceof Map && [...tree.values()].includes(FOREIGN)) throw new Misfit(UNKNOWN_KEY);
    return writer.confirm(schema, tree);
  };
  return once(writer, form, value, () => {
    const tried = attempt(writer, write);
    if (tried instanceof Misfit || !(tried.tree instanceof Map)) return tried;
    const { tree } = tried;
    return { tree, dropped: Object.keys(value as object).filter((key) => !tree.get(key)).length };
  });
}

/** As zod merges values: objects by key, and arrays by position. */
function merged(first: Tree, second: Tree): Tree {
  if (Array.isArray(first) && Array.isArray(second))
    return first.map((item, index) => merged(item, second[index] ?? item));
  if (!(first instanceof Map && second instanceof Map)) return first === FOREIGN ? second : first;
  const entries: Entries = new Map();
  for (const key of new Set([...first.keys(), ...second.keys()])) {
    const [one, other] = [first.get(key), second.get(key)];
    if (one !== undefined && other !== undefined) entries.set(key, merged(one, other));
    else if (one || other) entries.set(key, (one || other) as Tree);
  }
  return entries;
}

/** A codec is written as its input. Any other pipe is written by the side that gives what both sides read. */
export function pipeJson(writer: Writer, schema: AnySchema, { input, output }: NodeOf<"pipe">, value: unknown): Tree {
  const encode = encoderOf(schema);
  if (encode) {
    const { value: encoded, issues } = encode(value);
    if (issues[0]) throw misfitOf(output, issues[0]);
    return writer.write(input, encoded);
  }
  const by = (side: AnySchema): Tree => {
    const tree = writer.write(side, value);
    return writer.shared === value && isKeyed(value) ? tree : writer.confirm(schema, tree);
  };
  if (isAnything(output) && (isConverted(input) || callsUser(input))) return by(input);
  try {
    return by(output);
  } catch (error) {
    if (!(error instanceof Misfit) || !(isAnything(output) || isConverted(input))) throw error;
    return by(input);
  }
}

function attempt(writer: Writer, write: () => Tree): Attempt {
  const before = writer.dropped;
  try {
    const tree = write();
    return { tree, dropped: writer.dropped - before };
  } catch (error) {
    if (error instanceof Misfit) return error;
    throw error;
  } finally {
    writer.dropped = before;
  }
}

function once(writer: Writer, form: Form, value: unknown, make: () => Attempt): Tree {
  const known = writer.tried.get(form) ?? new Map<unknown, Attempt>();
  const repeats = typeof value === "object" && writer.shared !== value;
  const tried = (repeats && known.get(value)) || make();
  if (repeats) writer.tried.set(form, known.set(value, tried));
  if (tried instanceof Misfit) throw new Misfit(tried.reason, [...tried.path]);
  writer.dropped += tried.dropped;
  return tried.tree;
}
