import { checkerOf } from "../../model/checks.js";
import { isSame } from "../../model/defaults.js";
import { hidesKeys, holdsLiteral } from "../../model/hidden.js";
import { ANYTHING, read } from "../../model/read.js";
import { asyncFor } from "../../model/rebuild.js";
import { ITEMS, type Step } from "../../model/shadows.js";
import { isOfType } from "../../model/values.js";
import { valueAt } from "../../text/keys.js";
import { isSealed } from "../../text/secret.js";
import { newContext, type Outcome, type Payload, run } from "../../zod/parsing.js";
import type { AnySchema } from "../../zod/schema.js";
import { expectation, kindOf, shownPath } from "../errors.js";
import { formOf } from "../form/form.js";
import type { Field, Form, ObjectForm } from "../form/kinds.js";
import { scalarForm } from "../form/scalars.js";
import { readParsed } from "../read/reader.js";
import { DEEPEST, parse } from "../text/parse.js";
import { stringJson } from "../text/scalars.js";
import { TOO_DEEP, type Tree, textOf } from "../text/tree.js";
import { type Attempt, intersectionJson, pipeJson, unionJson } from "./choices.js";
import { Misfit, misfitOf } from "./misfit.js";
import { entriesJson, objectJson, tupleJson, variantJson } from "./objects.js";
import { schemaFor } from "./untyped.js";

/** Thrown for a value that holds itself. No other member of a union could do better, so none catches it. */
export const CYCLIC: unique symbol = /* @__PURE__ */ Symbol("cyclic");

/** One walk over a value, which gives its JSON. */
export class Writer {
  /** Whether the schema's own checks and functions run. */
  readonly judges: boolean = true;
  /** What each union and intersection made of each object, so that nested ones take linear time. */
  readonly tried = new Map<Form, Map<unknown, Attempt>>();
  /** How many keys have been left out because no field has them. */
  dropped = 0;
  /** The object whose keys the sides of an intersection are sharing. */
  shared: unknown;
  /** The values that hold the one being written. */
  protected readonly holders: unknown[];
  readonly #quotesLargeIntegers: boolean;

  constructor(settings: { holders?: unknown[]; quotesLargeIntegers?: boolean } = {}) {
    this.holders = settings.holders ?? [];
    this.#quotesLargeIntegers = settings.quotesLargeIntegers ?? false;
  }

  write(schema: AnySchema, value: unknown): Tree {
    try {
      const tree = this.body(schema, formOf(schema), value);
      const issue = this.judges && checkerOf(schema)?.(value);
      if (issue) throw misfitOf(schema, issue);
      return tree;
    } catch (error) {
      if (!(error instanceof Misfit)) throw error;
      // What `catch` puts in the place of bad input need not be valid, and is put there again on reading.
      if (schema._zod.def.type === "catch" && this.parsesTo(schema, value, value)) return this.write(ANYTHING, value);
      // The keys inside a secret are secret too.
      if (!hidesKeys(schema)) throw error;
      throw new Misfit(holdsLiteral(schema) ? expectation(schema) : error.reason);
    }
  }

  /** Writes a part of `holder`. `step` leads to it in memory, and `name`, if it has one there, in JSON. */
  part(holder: unknown, _step: Step, name: string | number | undefined, schema: AnySchema, value: unknown): Tree {
    const { holders } = this;
    if (holders.push(holder) > 4 * DEEPEST) throw TOO_DEEP;
    try {
      if (this.judges && typeof value === "object" && value !== null && holders.includes(value)) throw CYCLIC;
      return this.write(schema, value);
    } catch (error) {
      if (error instanceof Misfit && name !== undefined) error.path.unshift(name);
      throw error;
    } finally {
      holders.pop();
    }
  }

  /** The items of a collection that are to be written. */
  each<Item>(items: Iterable<Item>): Iterable<Item> {
    return items;
  }

  /** The text of a key that no field declares. */
  freeKey(key: string): string {
    return key;
  }

  /** The fields that go into the JSON. */
  fieldsOf({ fields }: ObjectForm, _value: unknown): readonly Field[] {
    return fields.filter(({ isWritten }) => isWritten);
  }

  /** Whether parsing some input gives this very value. */
  parsesTo(schema: AnySchema, input: unknown, value: unknown): boolean {
    const outcome = this.judges && unlessAsync(run(schema, input, newContext(asyncFor(schema))));
    return !!outcome && outcome.issues.length === 0 && isSame(outcome.value, value);
  }

  /** Has the reader judge a tree, where only zod knows the rule. */
  confirm(schema: AnySchema, tree: Tree): Tree {
    if (!this.judges) return tree;
    const { value, exact } = parse(textOf(tree), DEEPEST);
    const source = this.#quotesLargeIntegers ? "parsed" : exact ? "exact text" : "text";
    const [issue] = unlessAsync(readParsed(schema, value, source, asyncFor(schema)))?.issues ?? [];
    if (issue) throw new Misfit(issue, shownPath(issue));
    return tree;
  }

  protected body(schema: AnySchema, form: Form, value: unknown): Tree {
    const misfit = (detail = `found ${kindOf(value)}`) => new Misfit(expectation(schema, detail));
    switch (form.kind) {
      case "optional":
      case "nullable":
        return value === (form.kind === "optional" ? undefined : null) ? "null" : this.write(form.inner, value);
      case "required":
      case "default":
        if (value === undefined) throw misfit();
        return this.write(form.inner, value);
      case "same":
        return this.write(form.inner, value);
      case "pipe":
        return pipeJson(this, schema, form, value);
      case "union":
        return unionJson(this, schema, form, value);
      case "intersection":
        return intersectionJson(this, schema, form, value);
    }
    if (!isOfType(form.kind === "scalar" ? form : read(schema), value)) throw misfit();
    switch (form.kind) {
      case "scalar": {
        const large = this.#quotesLargeIntegers && form.type === "bigint" && !Number.isSafeInteger(Number(value));
        const tree =
          form.type === "unknown"
            ? this.untyped(value)
            : large
              ? `"${value}"`
              : scalarForm(schema, form)?.write(value as never);
        if (tree === undefined)
          throw misfit(`JSON cannot hold this ${typeof value === "object" ? "value" : typeof value}`);
        return form.type === "unknown" && schema._zod.def.type === "custom" ? this.confirm(schema, tree) : tree;
      }
      case "template":
        if (!form.pattern.test(value as string)) throw misfit();
        return stringJson(value as string);
      case "literal":
        return this.write(ANYTHING, value);
      case "list":
        return Array.from(this.each(form.items(value)), (item, index) =>
          this.part(value, form.make ? ITEMS : index, index, form.item, item),
        );
      case "tuple":
        return tupleJson(this, form, value as unknown[]);
      case "entries":
        return entriesJson(this, schema, form, value);
      case "object":
        return objectJson(this, schema, form, value as Record<string, unknown>);
      case "variants":
        return variantJson(this, schema, form, value);
    }
  }

  /** Data under `unknown`, by its own type. */
  protected untyped(value: unknown): Tree | undefined {
    // Its `toJSON` would put the placeholder in the place of data.
    if (isSealed(value)) return undefined;
    const toJSON = typeof value === "object" && value !== null ? valueAt(value, "toJSON") : undefined;
    return this.byType(typeof toJSON === "function" ? toJSON.call(value) : value);
  }

  protected byType(data: unknown): Tree | undefined {
    const schema = schemaFor(data);
    return schema && this.body(schema, formOf(schema), data);
  }
}

/** An asynchronous refinement passes. */
function unlessAsync(outcome: Outcome): Payload | undefined {
  if (!(outcome instanceof Promise)) return outcome;
  outcome.catch(() => undefined);
  return undefined;
}
