import { type Brackets, type Doc, group, join, line, prefixed, styled } from "../../layout/doc.js";
import { flat, print } from "../../layout/print.js";
import type { NodeOf, RangeNode, ScalarNode, Wrapper } from "../../model/node.js";
import { firstCodeUnits } from "../../text/code-points.js";
import { valueAt } from "../../text/keys.js";
import { CUT, THREW } from "../../text/printing.js";
import { choose } from "../choose/choose.js";
import { listParts, mapParts, type Part, partAt } from "../choose/parts.js";
import type { Present } from "../choose/place.js";
import type { Trail } from "../choose/trail.js";
import { aligned } from "../template/numbers.js";
import { type Argument, DEBUG, fill, isColumnCount, type Spec, type Template } from "../template/template.js";
import { defused } from "../text/escape.js";
import { scalarText } from "../text/scalars.js";
import { LIST, SET, STRUCT, TUPLE } from "./brackets.js";
import { printComposite } from "./fields.js";

const COLORS = { name: "\x1b[1m", text: "\x1b[32m", number: "\x1b[33m", other: "\x1b[36m", placeholder: "\x1b[31m" };

/** One walk over a value, which gives its Debug or Display text. */
export class Printer {
  readonly trail: Trail;
  /** Whether the text stays on one line, so that plain strings can stand in for documents. */
  readonly oneLine: boolean;
  readonly hidesNone: boolean;
  readonly #colors: boolean;

  constructor(trail: Trail, oneLine: boolean, colors = false, hidesNone = false) {
    this.hidesNone = hidesNone;
    this.trail = trail;
    this.oneLine = oneLine;
    this.#colors = colors;
  }

  /** Never throws. */
  part({ schema, shadows, read }: Part, spec: Spec): Doc {
    return this.guard(() => {
      const { shown, some, misfit } = choose({ schema, shadows, value: read() });
      if (misfit) this.trail.stopped = true;
      if (shown === undefined) return this.debugText(spec, () => this.token("None", "name"));
      const inner = (spec: Spec): Doc =>
        typeof shown === "string" ? this.placeholder(shown, spec) : this.#present(shown, spec);
      return some ? this.debugText(spec, (debug) => this.call("Some", inner(debug))) : inner(spec);
    });
  }

  /** What a placeholder of a template gives: no colours, and several lines only under `{:#?}`. */
  text(spec: Spec, write: (printer: Printer) => Doc): string {
    const expanded = spec.debug && spec.alternate;
    const { room } = this.trail;
    const doc = write(new Printer(this.trail, !expanded, false, this.hidesNone));
    return expanded ? print(doc, 0, room) : flat(doc);
  }

  /** A template of a schema, filled in. A width or precision that is no count is ignored. */
  fill(
    template: Template,
    write: (printer: Printer, argument: Argument, spec: Spec) => Doc,
    count: (argument: Argument) => unknown,
  ): string {
    const { room } = this.trail;
    const filled = fill(
      template,
      (argument, spec) => (this.trail.room < 0 ? CUT : this.text(spec, (inner) => write(inner, argument, spec))),
      (argument) => [count(argument)].find(isColumnCount),
    );
    this.trail.room = Math.min(this.trail.room, room - filled.length);
    return filled;
  }

  scalar(node: ScalarNode, value: unknown, spec: Spec): Doc {
    return this.token(scalarText(node, value, spec, this.trail.room), kindOf(value));
  }

  /** The text that `#[derive(Debug)]` gives, of a name and the texts of the fields or items. */
  derived(name: Doc | undefined, named: boolean, items: readonly Doc[]): Doc {
    if (name === undefined && named) return this.group(STRUCT, items);
    if (name === undefined) return this.group(items.length === 1 ? { ...TUPLE, tail: "," } : TUPLE, items);
    if (items.length === 0) return name;
    return named ? this.sequence(name, " ", this.group(STRUCT, items)) : this.sequence(name, this.group(TUPLE, items));
  }

  placeholder(text: string, spec: Spec): Doc {
    // A mask's text may hold some of the data.
    const safe = defused(firstCodeUnits(text, Math.max(this.trail.room, 0) + 1000));
    return this.token(spec.debug ? safe : aligned(safe, spec, "<"), "placeholder");
  }

  guard(write: () => Doc): Doc {
    try {
      return write();
    } catch {
      return this.token(THREW, "placeholder");
    }
  }

  token(text: string, kind?: keyof typeof COLORS): Doc {
    this.trail.room -= text.length;
    if (!this.#colors || !kind) return text;
    return styled(COLORS[kind], text, kind === "name" ? "\x1b[22m" : "\x1b[39m");
  }

  /** Text that is already counted. Its further lines are indented with the value that holds it. */
  lines(text: string): Doc {
    if (this.oneLine || !text.includes("\n")) return text;
    return join(text.split("\n").map((part, index, all) => (index === all.length - 1 ? part : line(part))));
  }

  group(brackets: Brackets, items: readonly Doc[]): Doc {
    const { open, close, padding = "", tail = "" } = brackets;
    this.trail.room -= open.length;
    if (!this.oneLine || items.length === 0) return group(brackets, items);
    return (
      items.reduce<string>((text, item, index) => text + (index > 0 ? ", " : "") + flat(item), open + padding) +
      tail +
      padding +
      close
    );
  }

  labelled(label: string, doc: Doc): Doc {
    if (typeof doc !== "string" && doc.kind === "text") return prefixed(label, doc);
    return typeof doc === "string" || this.oneLine ? label + flat(doc) : join([label, doc]);
  }

  sequence(...parts: Doc[]): Doc {
    return this.oneLine ? parts.reduce((text: string, part) => text + flat(part), "") : join(parts);
  }

  /** A type with no Display text of its own shows its Debug text, which a width then pads as a whole. */
  debugText(spec: Spec, write: (spec: Spec) => Doc): Doc {
    return spec.debug ? write(spec) : aligned(flat(write(debugOf(spec))), spec, "<");
  }

  #present(present: Present, spec: Spec): Doc {
    const { node, value } = present;
    const { trail } = this;
    if (node.kind === "scalar") return this.scalar(node, value, spec);
    const nested = (write: (spec: Spec) => Doc): Doc =>
      this.debugText(spec, (debug) => trail.within(present, () => write(debug)));
    switch (node.kind) {
      case "struct":
      case "tuple":
      case "enum":
        return printComposite(this, present, node, spec);
      case "array":
      case "set":
        return nested((debug) =>
          this.group(
            node.kind === "set" ? SET : LIST,
            trail.each<Part, Doc>(listParts(present, node), CUT, (item) => this.part(item, debug)),
          ),
        );
      case "map":
      case "record":
        return nested((debug) =>
          this.group(
            SET,
            trail.each<readonly [Part, Part], Doc>(mapParts(present, node), CUT, ([key, item]) =>
              this.sequence(this.part(key, debug), this.token(": "), this.part(item, debug)),
            ),
          ),
        );
      case "result":
        return nested((debug) =>
          valueAt(value, "ok")
            ? this.call("Ok", this.part(partAt(present, "value", node.value), debug))
            : this.call("Err", this.part(partAt(present, "error", node.error), debug)),
        );
      case "range":
        return nested((debug) => this.#range(present, node, debug));
      case "pointer":
        return nested((debug) => this.#cell(present, node, debug));
      default:
        node.kind satisfies Wrapper | "union" | "intersection" | "literal" | "template" | "function" | "promise";
        return this.token(`<${node.kind}>`, "other");
    }
  }

  call(name: string, argument: Doc): Doc {
    return this.sequence(this.token(name, "name"), this.group(TUPLE, [argument]));
  }

  #range(present: Present, { bound, start, end }: RangeNode, spec: Spec): Doc {
    const side = (key: string, shown: boolean): Doc =>
      bound && shown ? this.part(partAt(present, key, bound), spec) : "";
    return this.sequence(
      side("start", start),
      this.token(end === "inclusive" ? "..=" : ".."),
      side("end", end !== "none"),
    );
  }

  #cell({ value, shadows }: Present, { container, inner }: NodeOf<"pointer">, spec: Spec): Doc {
    const name = this.token(container, "name");
    const held = this.part({ schema: inner, shadows, read: () => value }, spec);
    if (container.endsWith("Cell"))
      return this.sequence(name, " ", this.group(STRUCT, [this.sequence("value: ", held)]));
    const fields = [this.sequence("data: ", held), `poisoned: ${aligned("false", spec, "<")}`, ".."];
    return this.sequence(name, " ", this.group({ ...STRUCT, afterLast: "" }, fields));
  }
}

/** The Debug spec that stands in for a Display spec. A precision still applies to the floats inside. */
function debugOf({ precision }: Spec): Spec {
  return precision === undefined ? DEBUG : { ...DEBUG, precision };
}

function kindOf(value: unknown): keyof typeof COLORS {
  if (typeof value === "string") return "text";
  return typeof value === "number" || typeof value === "bigint" ? "number" : "other";
}
