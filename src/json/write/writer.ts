import { checkerOf } from "../../model/checks.js";
import { hidesKeys, holdsLiteral } from "../../model/hidden.js";
import type { ScalarNode } from "../../model/node.js";
import { ANYTHING, read } from "../../model/read.js";
import { catches } from "../../model/rebuild.js";
import { ITEMS, type Step } from "../../model/shadows.js";
import { isOfType } from "../../model/values.js";
import { valueAt } from "../../text/keys.js";
import { isSealed } from "../../text/secret.js";
import type { AnySchema } from "../../zod/schema.js";
import { expectation, kindOf } from "../errors.js";
import { refinesNull } from "../form/absence.js";
import { formOf } from "../form/form.js";
import type { Field, Form, ObjectForm } from "../form/kinds.js";
import type { Path } from "../form/path.js";
import { quotedIfLarge, scalarForm } from "../form/scalars.js";
import { DEEPEST } from "../text/parse.js";
import { stringJson } from "../text/scalars.js";
import { TOO_DEEP, type Tree } from "../text/tree.js";
import { intersectionJson, unionJson } from "./choices.js";
import { entriesJson, tupleJson } from "./collections.js";
import { isInexact } from "./compare.js";
import { catchJson } from "./fallbacks.js";
import { passedJson } from "./merge.js";
import { below, Misfit, misfitOf, unwritable } from "./misfit.js";
import { addNote, type Notes } from "./notes.js";
import { objectJson, variantJson } from "./objects.js";
import { pipeJson } from "./pipes.js";
import { readBack } from "./read-back.js";
import { schemaFor } from "./untyped.js";
import type { Walk } from "./walk.js";

/** Thrown for a value that holds itself. No other member of a union could do better, so none catches it. */
export const CYCLIC: unique symbol = /* @__PURE__ */ Symbol("cyclic");

/** One walk over a value, which gives its JSON. */
export class Writer implements Walk {
  readonly judges: boolean = true;
  readonly quotesLargeIntegers: boolean;
  dropped = 0;
  shared: unknown;
  spared: readonly AnySchema[] = [];
  takesFirstMember = false;
  path: Path | undefined;
  notes: Notes | undefined;
  tried: Walk["tried"] = new Map();
  /** The values that hold the one being written. */
  protected readonly holders: unknown[];
  readonly #checks: boolean;

  constructor(settings: { holders?: unknown[]; quotesLargeIntegers?: boolean; checks?: boolean } = {}) {
    this.#checks = settings.checks ?? true;
    this.holders = settings.holders ?? [];
    this.quotesLargeIntegers = settings.quotesLargeIntegers ?? false;
  }

  write(schema: AnySchema, value: unknown): Tree {
    try {
      const form = formOf(schema);
      if (this.notes && isInexact(schema, form)) addNote(this.notes, "inexact", this.path);
      const tree = this.body(schema, form, value);
      const issue = this.judges && this.#checks && checkerOf(schema)?.(value);
      if (issue) throw misfitOf(schema, issue);
      return tree;
    } catch (error) {
      if (!(error instanceof Misfit)) throw error;
      // The keys inside a secret are secret too.
      if (!hidesKeys(schema)) throw error;
      throw new Misfit(holdsLiteral(schema) ? expectation(schema) : error.reason, [], error.seen);
    }
  }

  part(holder: unknown, step: Step, name: string | number | undefined, schema: AnySchema, value: unknown): Tree {
    const { holders, path } = this;
    if (holders.push(holder) > 4 * DEEPEST) throw TOO_DEEP;
    try {
      if (this.judges && typeof value === "object" && value !== null && holders.includes(value)) throw CYCLIC;
      this.path = path?.to(step);
      addNote(this.notes, "written", this.path);
      return below(name, () => this.write(schema, value));
    } finally {
      this.path = path;
      holders.pop();
    }
  }

  uncheckedJson(schema: AnySchema, value: unknown): Tree {
    return new Writer({ quotesLargeIntegers: this.quotesLargeIntegers, checks: false }).write(schema, value);
  }

  each<Item>(items: Iterable<Item>): Iterable<Item> {
    return items;
  }

  freeKey(key: string): string {
    return key;
  }

  fieldsOf({ fields }: ObjectForm, _value: unknown): readonly Field[] {
    return fields.filter(({ isWritten }) => isWritten);
  }

  protected body(schema: AnySchema, form: Form, value: unknown): Tree {
    const misfit = () => new Misfit(expectation(schema, `found ${kindOf(value)}`));
    switch (form.kind) {
      case "optional":
        if (value !== undefined) return this.write(form.inner, value);
        return refinesNull(form.inner) ? readBack(this, schema, value, () => "null") : "null";
      case "nullable":
        return value === null ? "null" : this.write(form.inner, value);
      case "required":
      case "default":
        if (value === undefined) throw misfit();
        return this.write(form.inner, value);
      case "same":
        return this.judges && catches(schema)
          ? catchJson(this, schema, form.inner, value)
          : this.write(form.inner, value);
      case "pipe":
        return pipeJson(this, schema, form, value);
      case "union":
        return unionJson(this, schema, form, value);
      case "intersection":
        return intersectionJson(this, schema, form, value);
    }
    if (!isOfType(form.kind === "scalar" ? form : read(schema), value)) throw misfit();
    switch (form.kind) {
      case "scalar":
        return form.type === "unknown" ? this.#unknown(schema, value) : this.#scalar(schema, form, value);
      case "template":
        if (!form.pattern.test(value as string)) throw misfit();
        return stringJson(value as string);
      case "literal":
        return this.byType(value) ?? cannotHold(schema, value);
      case "list":
        return Array.from(this.each(form.items(value)), (item, index) =>
          this.part(value, form.make ? ITEMS : index, index, form.item, item),
        );
      case "tuple":
        return tupleJson(this, form, value as unknown[]);
      case "entries":
        return entriesJson(this, schema, form, value as object);
      case "object":
        return objectJson(this, schema, form, value as object);
      case "variants":
        return variantJson(this, schema, form, value);
    }
  }

  #scalar(schema: AnySchema, node: ScalarNode, value: unknown): Tree {
    if (this.quotesLargeIntegers && quotedIfLarge(value) !== value) return `"${value}"`;
    return scalarForm(schema, node)?.write(value as never) ?? cannotHold(schema, value);
  }

  #unknown(schema: AnySchema, value: unknown): Tree {
    // A custom check must take the data as it is read.
    if (this.judges && schema._zod.def.type === "custom")
      return readBack(this, schema, value, () => this.write(ANYTHING, value));
    if (this.judges && this.shared !== undefined) return passedJson(this, value, this.path);
    addNote(this.notes, "untyped", this.path);
    return this.untyped(value) ?? cannotHold(schema, value);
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

function cannotHold(schema: AnySchema, value: unknown): never {
  throw unwritable(expectation(schema, `JSON cannot hold this ${typeof value === "object" ? "value" : typeof value}`));
}
