import { isSecret } from "../../model/hidden.js";
import { standIn } from "../../model/mask.js";
import type { Node } from "../../model/node.js";
import { ANYTHING, isAnything, read } from "../../model/read.js";
import {
  hides,
  NO_SHADOWS,
  type Shadows,
  shadowsAt,
  shadowsOf,
  shownKey,
  shownText,
  withShadows,
} from "../../model/shadows.js";
import { variantOf } from "../../model/values.js";
import { expected } from "../../notation/describe/expected.js";
import { type FormatContext, KEEPS_LINES } from "../../schema/options.js";
import { firstCodeUnits } from "../../text/code-points.js";
import { addressOf } from "../../text/credentials.js";
import { valueAt } from "../../text/keys.js";
import { CUT, CYCLE, invalid, MAX_DEPTH, MAX_LENGTH, REDACTED, THREW } from "../../text/printing.js";
import { inThisRealm } from "../../text/realms.js";
import { isSealed } from "../../text/secret.js";
import type { AnySchema } from "../../zod/schema.js";
import { layersOf } from "../form/form.js";
import type { Field, Form, ObjectForm } from "../form/kinds.js";
import { stringJson } from "../text/scalars.js";
import { prettified, type Tree, textOf } from "../text/tree.js";
import { Misfit } from "./misfit.js";
import { schemaFor } from "./untyped.js";
import { Writer } from "./writer.js";

/**
 * A format for the `debug` and `display` options: the value's JSON, with secrets and `literal` fields replaced, and skipped fields gone.
 *
 * @example
 * const Login = d.struct("Login", { token: d.field(d.string(), { sensitive: true }) }, { display: asJson });
 * display(Login, { token: "t" }); // "{\"token\":\"[REDACTED]\"}"
 */
export function asJson(value: unknown, context: FormatContext): string {
  const { schema, shadows = NO_SHADOWS } = context as FormatContext & { shadows?: Shadows };
  // JSON allows these as they are, but a terminal or a log viewer would act on them.
  return textOf(new RedactingWriter(shadows).write(schema, value)).replace(
    /[\x7f-\x9f\u2028\u2029\p{Bidi_Control}]/gu,
    (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}

/**
 * `asJson` on several lines, as serde_json's pretty printer writes it.
 *
 * @example
 * debug(d.struct("Point", { x: d.u8() }, { debug: asPrettyJson }), { x: 1 }); // "{\n  \"x\": 1\n}"
 */
export const asPrettyJson: (value: unknown, context: FormatContext) => string = /* @__PURE__ */ Object.assign(
  (value: unknown, context: FormatContext) => prettified(asJson(value, context)),
  { [KEEPS_LINES]: true },
);

/** A writer under the rules of printing: it hides secrets, runs none of the schema's functions, and stays bounded. */
class RedactingWriter extends Writer {
  override readonly judges = false;
  #shadows: Shadows;
  #room = MAX_LENGTH;
  /** While a union tries a member, a misfit must reach it. */
  #trying = 0;

  constructor(shadows: Shadows) {
    super();
    this.#shadows = shadows;
  }

  override write(schema: AnySchema, value: unknown): Tree {
    const node = read(schema);
    const shadows = this.#shadows;
    const chooses = node.kind === "union";
    this.#shadows = withShadows(shadows, shadowsOf(schema, node));
    if (chooses) this.#trying++;
    try {
      const replaced = this.#inPlaceOf(schema, node, value);
      if (replaced !== undefined) return replaced;
      const tree = super.write(
        schema,
        typeof value === "string" && node.kind === "scalar" ? firstCodeUnits(value, MAX_LENGTH) : value,
      );
      this.#room -= node.kind === "scalar" && typeof tree === "string" ? tree.length : 0;
      return tree;
    } catch (error) {
      if (error instanceof Misfit && this.#trying > (chooses ? 1 : 0)) throw error;
      return stringJson(error instanceof Misfit ? invalid(expected(schema)) : THREW);
    } finally {
      this.#shadows = shadows;
      if (chooses) this.#trying--;
    }
  }

  /** What is written where a value is not written as its schema says. */
  #inPlaceOf(schema: AnySchema, node: Node, value: unknown): Tree | undefined {
    if (isSecret(schema, node) || hides(this.#shadows)) return stringJson(standIn(schema, () => value, this.#shadows));
    if (typeof value === "object" && value !== null && this.holders.includes(value)) return stringJson(CYCLE);
    if (this.holders.length > MAX_DEPTH || this.#room < 0) return stringJson(CUT);
    if (node.kind === "pipe") return this.write(node.output, value);
    if (node.kind === "same" && node.options?.skip) return "null";
    if (node.kind === "same" && node.options && "literal" in node.options)
      return this.write(ANYTHING, node.options.literal);
    if (node.kind === "scalar" && ["opaque", "instance", "headers"].includes(node.type))
      return stringJson(`<${node.name}>`);
    const text = typeof value === "string" ? shownText(value, schema, this.#shadows) : undefined;
    if (text !== undefined && text !== value) return stringJson(firstCodeUnits(text, MAX_LENGTH));
    const variant = node.kind === "enum" ? variantOf(node, value) : undefined;
    return variant?.options.skip ? stringJson(variant.name) : undefined;
  }

  override part(...[holder, step, ...others]: Parameters<Writer["part"]>): Tree {
    const shadows = this.#shadows;
    this.#shadows = shadowsAt(shadows, step);
    this.#room--;
    try {
      return super.part(holder, step, ...others);
    } finally {
      this.#shadows = shadows;
    }
  }

  override *each<Item>(items: Iterable<Item>): Generator<Item> {
    for (const item of items) {
      yield item;
      if (this.#room < 0) return;
    }
  }

  override freeKey(key: string): string {
    return shownKey(key, this.#shadows);
  }

  override fieldsOf(form: ObjectForm, value: unknown): readonly Field[] {
    return super
      .fieldsOf(form, value)
      .filter(({ key, options }) => !options.skip && !options.skipIf?.(valueAt(value, key), value as never))
      .map((field) => (field.options.sensitive ? { ...field, flatten: false, options: {} } : field));
  }

  protected override body(schema: AnySchema, form: Form, value: unknown): Tree {
    return super.body(schema, schema === schemaFor({}) ? form : declaredOnly(form), value);
  }

  /** `toJSON` is passed over: it may give out anything. */
  protected override untyped(value: unknown): Tree | undefined {
    if (isSealed(value)) return stringJson(REDACTED);
    if (typeof value !== "object" || value === null) return this.byType(value);
    const address = addressOf(value);
    if (address !== undefined) return stringJson(address);
    if (value instanceof Error) return this.byType({ name: value.name, message: value.message, cause: value.cause });
    return this.byType(
      ArrayBuffer.isView(value) ? Array.prototype.slice.call(value, 0, MAX_LENGTH) : inThisRealm(value),
    );
  }
}

/** A form without the parts that declare nothing, and that would let any key print. */
function declaredOnly(form: Form): Form {
  const declares = (part: AnySchema): boolean => ![...layersOf(part)].some(([schema]) => isAnything(schema));
  if (form.kind === "object")
    return { ...form, strict: false, rest: form.rest && declares(form.rest) ? form.rest : undefined };
  const [only, ...more] = form.kind === "intersection" ? form.members.filter(declares) : [];
  return only && more.length === 0 ? { kind: "same", inner: only } : form;
}
