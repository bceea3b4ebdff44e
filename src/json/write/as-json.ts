import type { Member, Node, StructNode } from "../../model/node.js";
import { ANYTHING, isAnything, read } from "../../model/read.js";
import { isSecret, REDACTED } from "../../model/secrets.js";
import { hides, NO_SHADOWS, type Shadows, type Step, shadowsAt, withShadows } from "../../model/shadows.js";
import { variantOf } from "../../model/values.js";
import { expected } from "../../notation/describe/expected.js";
import { type FormatContext, KEEPS_LINES } from "../../schema/options.js";
import { firstCodeUnits } from "../../text/code-points.js";
import { valueAt } from "../../text/keys.js";
import { CUT, CYCLE, invalid, MAX_DEPTH, MAX_LENGTH, THREW } from "../../text/printing.js";
import type { AnySchema } from "../../zod/schema.js";
import { jsonMembers, plainOf } from "../form/shapes.js";
import { prettified } from "../text/compact-json.js";
import { stringJson } from "../text/scalars.js";
import { Misfit } from "./misfit.js";
import { untypedNode } from "./untyped.js";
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
  return new RedactingWriter(shadows)
    .write(schema, value)
    .replace(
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
  #shadows: Shadows;
  #room = MAX_LENGTH;
  /** The objects that hold the one being written. */
  readonly #holders: unknown[] = [];
  #current: unknown;
  /** While a union tries a member, a misfit must reach it. */
  #trying = 0;

  constructor(shadows: Shadows) {
    super();
    this.#shadows = shadows;
  }

  override write(schema: AnySchema, value: unknown): string {
    const node = read(schema);
    const [shadows, current] = [this.#shadows, this.#current];
    const chooses = node.kind === "union";
    this.#shadows = withShadows(
      shadows,
      chooses || node.kind === "intersection" ? node.members : node.kind === "pipe" ? [node.input] : [],
    );
    this.#current = value;
    if (chooses) this.#trying++;
    try {
      if (isSecret(schema, node) || hides(this.#shadows)) return stringJson(REDACTED);
      if (typeof value === "object" && value !== null && this.#holders.includes(value)) return stringJson(CYCLE);
      if (this.#holders.length > MAX_DEPTH || this.#room < 0) return stringJson(CUT);
      if (node.kind === "pipe") return this.write(node.output, value);
      if (node.kind === "same" && node.options?.skip) return "null";
      if (node.kind === "same" && node.options && "literal" in node.options)
        return this.write(ANYTHING, node.options.literal);
      if (node.kind === "scalar" && (node.type === "opaque" || node.type === "instance"))
        return stringJson(`<${node.name}>`);
      const text = super.write(
        schema,
        typeof value === "string" && node.kind === "scalar" ? firstCodeUnits(value, MAX_LENGTH) : value,
      );
      this.#room -= node.kind === "scalar" && typeof value !== "object" ? text.length : 0;
      return text;
    } catch (error) {
      if (error instanceof Misfit && this.#trying > (chooses ? 1 : 0)) throw error;
      return stringJson(error instanceof Misfit ? invalid(expected(schema)) : THREW);
    } finally {
      [this.#shadows, this.#current] = [shadows, current];
      if (chooses) this.#trying--;
    }
  }

  protected override check(): void {}

  override part(step: Step | undefined, name: string | number | undefined, write: () => string): string {
    if (step === undefined) return write();
    const shadows = this.#shadows;
    this.#shadows = shadowsAt(shadows, step);
    this.#holders.push(this.#current);
    this.#room--;
    try {
      return super.part(step, name, write);
    } finally {
      this.#holders.pop();
      this.#shadows = shadows;
    }
  }

  override list<Item>(open: "[" | "{", items: Iterable<Item>, write: (item: Item, index: number) => string): string {
    return super.list(open, this.#whileRoom(items), write);
  }

  protected override body(schema: AnySchema, node: Node, value: unknown): string {
    if (node.kind === "enum") {
      const variant = variantOf(node, value);
      if (variant?.options.skip) return stringJson(variant.name);
    }
    if (node.kind === "scalar" && node.type === "headers") return '"<HeaderMap>"';
    return super.body(schema, declaredOnly(node), value);
  }

  override membersOf(node: StructNode, value: unknown): readonly Member[] {
    return jsonMembers(node)
      .filter(({ key, options }) => !options.skip && !options.skipIf?.(valueAt(value, key), value as never))
      .map((member) => (member.options.sensitive ? { ...member, options: {} } : member));
  }

  override undeclared(): string {
    return "";
  }

  /** `toJSON` is passed over: it may give out anything. */
  protected override untyped(value: unknown): string | undefined {
    let data = value;
    if (value instanceof Error) data = { name: value.name, message: value.message, cause: value.cause };
    else if (ArrayBuffer.isView(value)) data = Array.prototype.slice.call(value, 0, MAX_LENGTH);
    const node = untypedNode(data);
    return node && this.body(ANYTHING, node, data);
  }

  *#whileRoom<Item>(items: Iterable<Item>): Generator<Item> {
    for (const item of items) {
      yield item;
      if (this.#room < 0) return;
    }
  }
}

/** A node without the parts that declare nothing, and that would let any key print. */
function declaredOnly(node: Node): Node {
  const declares = (part: AnySchema): boolean => !isAnything(plainOf(part).schema);
  if (node.kind === "struct")
    return { ...node, strict: false, rest: node.rest && declares(node.rest) ? node.rest : undefined };
  return node.kind === "intersection" && node.members.some(declares)
    ? { ...node, members: node.members.filter(declares) }
    : node;
}
