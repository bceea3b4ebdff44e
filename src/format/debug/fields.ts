import type { Doc } from "../../layout/doc.js";
import type { EnumNode, Member, StructNode, TupleNode } from "../../model/node.js";
import type { Shadows } from "../../model/shadows.js";
import { type FormatContext, KEEPS_LINES } from "../../schema/options.js";
import { firstCodePoints, firstCodeUnits } from "../../text/code-points.js";
import { CUT } from "../../text/printing.js";
import { choose, isHidden } from "../choose/choose.js";
import { type Composite, compositeOf, concealed, isSkipped, labelOf, type Part, untypedPart } from "../choose/parts.js";
import type { Present } from "../choose/place.js";
import { aligned } from "../template/numbers.js";
import { DEBUG, type Spec } from "../template/template.js";
import { defused } from "../text/escape.js";
import { type FormatFunction, type Formats, formatsOf, memberFor, type Whole } from "./formats.js";
import type { Printer } from "./printer.js";
import { taken } from "./take.js";

/** A struct, a tuple or a variant, under its options. */
export function printComposite(
  printer: Printer,
  present: Present,
  node: StructNode | TupleNode | EnumNode,
  spec: Spec,
): Doc {
  const composite = compositeOf(present, node);
  const fields = new Fields(printer, present, composite, formatsOf(node, composite.owner));
  return printer.trail.within(present, () => fields.whole(spec));
}

class Fields {
  readonly #printer: Printer;
  readonly #present: Present;
  readonly #composite: Composite;
  readonly #formats: Formats;

  constructor(printer: Printer, present: Present, composite: Composite, formats: Formats) {
    this.#printer = printer;
    this.#present = present;
    this.#composite = composite;
    this.#formats = formats;
  }

  whole(spec: Spec): Doc {
    const formats = this.#formats;
    const printer = this.#printer;
    const display = spec.style === "" ? formats.display : formats.numeric;
    const whole = spec.debug ? formats.debug : display;
    if (!whole) return spec.debug ? this.#derived(spec) : printer.debugText(spec, (debug) => this.whole(debug));
    if ("delegate" in whole) return whole.delegate ? this.#value(printer, whole.delegate, spec) : "";
    const text = this.#formatted(whole);
    return printer.lines(spec.debug ? text : aligned(text, spec, "<"));
  }

  #formatted(whole: Exclude<Whole, { delegate: unknown }>): string {
    const { schema, value } = this.#present;
    if (typeof whole === "function")
      return this.#call(whole, value, { schema, parent: undefined }, this.#present.shadows);
    const member = (argument: string | number): Member => memberFor(this.#composite.owner.members, argument) as Member;
    return this.#printer.fill(
      whole.template,
      (inner, argument, spec) => this.#value(inner, member(argument), spec),
      (argument) => {
        const part = this.#composite.part(member(argument));
        return isHidden(part.schema, part.shadows) ? undefined : part.read();
      },
    );
  }

  /** The text that `#[derive(Debug)]` gives. */
  #derived(spec: Spec): Doc {
    const printer = this.#printer;
    const { owner, named } = this.#composite;
    const name =
      owner.name === undefined ? undefined : printer.token(defused(firstCodeUnits(owner.name, 1000)), "name");
    const items = owner.options.skip
      ? []
      : printer.trail.each<Member, Doc>(this.#composite.members(), CUT, (member) => this.#item(member, spec));
    for (const [key, compute] of Object.entries(owner.options.computed ?? {})) {
      const doc = printer.part(
        untypedPart(() => compute(this.#present.value)),
        spec,
      );
      items.push(named ? printer.sequence(printer.token(`${defused(key)}: `), doc) : doc);
    }
    return printer.derived(name, named, items);
  }

  #item(member: Member, spec: Spec): Doc | undefined {
    const printer = this.#printer;
    if (isSkipped(member, this.#composite, this.#present)) return undefined;
    if (!this.#composite.named) return this.#value(printer, member, spec);
    if (printer.hidesNone && this.#isNone(member)) return undefined;
    const label = printer.token(defused(labelOf(member, printer.trail.room)));
    let count = "";
    const doc = this.#value(printer, member, spec, (shown, total) => {
      count = `(${shown}/${total})`;
    });
    return printer.sequence(label, count, printer.token(": "), doc);
  }

  /** A secret never is, since even that would tell something. */
  #isNone(member: Member): boolean {
    try {
      const { schema, shadows, read } = this.#composite.part(member);
      return (
        !member.options.sensitive &&
        !("literal" in member.options) &&
        choose({ schema, shadows, value: read() }).shown === undefined
      );
    } catch {
      return false;
    }
  }

  /** A field's value under the field's options, wherever it shows. A secret comes before them all. */
  #value(printer: Printer, member: Member, spec: Spec, onTake?: (shown: number, total: number) => void): Doc {
    return printer.guard(() => {
      const { options } = member;
      let part = this.#composite.part(member);
      const hidden = concealed(member, part);
      if (hidden !== undefined) return printer.placeholder(hidden, spec);
      if ("literal" in options) part = untypedPart(() => options.literal);
      if (options.take !== undefined) part = taken(part, options.take, onTake);
      if (options.truncate === undefined) return this.#formattedField(printer, member, part, spec);

      const { trail } = printer;
      const { room } = trail;
      trail.room = Math.min(room, 2 * options.truncate + 2);
      const text = printer.text(DEBUG, (inner) => this.#formattedField(inner, member, part, spec));
      const kept = firstCodePoints(text, options.truncate);
      trail.room = room;
      return printer.token(kept.length < text.length ? kept + CUT : text);
    });
  }

  #formattedField(printer: Printer, member: Member, part: Part, spec: Spec): Doc {
    const format = this.#formats.formats.get(member);
    if (!format || "literal" in member.options) return printer.part(part, spec);
    const text =
      typeof format === "function"
        ? this.#call(format, part.read(), { schema: member.schema, parent: this.#present.value }, part.shadows)
        : printer.fill(
            format,
            (inner, _, own) => inner.part(part, own),
            () => undefined,
          );
    return printer.lines(spec.debug ? text : aligned(text, spec, "<"));
  }

  /** A function may pass data on as it is, so its result is escaped like data. */
  #call(format: FormatFunction, value: unknown, context: FormatContext, shadows: Shadows): string {
    const printer = this.#printer;
    // asJson needs the shadows, to hide what the members of a union around it mark.
    Object.defineProperty(context, "shadows", { value: shadows });
    const text = firstCodeUnits(String(format(value, context)), Math.max(printer.trail.room, 0) + 2);
    printer.trail.room -= text.length;
    return printer.oneLine && !(KEEPS_LINES in format) ? defused(text) : text.split("\n").map(defused).join("\n");
  }
}
