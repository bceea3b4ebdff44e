import { type Brackets, type Doc, group, join, sequence } from "../../layout/doc.js";
import type { NodeOf, Side, StructNode } from "../../model/node.js";
import { isAnything } from "../../model/read.js";
import { wrappersOf } from "../../model/walk.js";
import type { AnySchema } from "../../zod/schema.js";
import { escapeUnsafe, quoteName } from "../quote.js";
import type { Style } from "../style.js";

type Bracketed = NodeOf<
  | "array"
  | "set"
  | "map"
  | "record"
  | "result"
  | "range"
  | "tuple"
  | "struct"
  | "enum"
  | "promise"
  | "function"
  | "template"
>;

type Members = Pick<StructNode, "members" | "rest">;

/** Writes what lies inside brackets. */
interface PartWriter {
  doc(schema: AnySchema): Doc;
  documented(field: Doc, schema: AnySchema): Doc;
}

/** The text of a type that has brackets. `name` is the one to show, if any. */
export function shapeOf(
  node: Bracketed,
  name: string | undefined,
  isRoot: boolean | undefined,
  style: Style,
  writer: PartWriter,
): Doc {
  const type = (schema: AnySchema): Doc => writer.doc(schema);
  const { separator, spacing, keyval, explicitCollections } = style;
  const graphql = style.style === "graphql";

  const list = (open: string, parts: readonly Doc[], close: string, more?: Partial<Brackets>): Doc =>
    group({ open, close, separator, after: separator.trimEnd(), ...more }, parts);

  const generic = (container: string | undefined, ...parts: AnySchema[]): Doc =>
    list(`${container}<`, parts.map(type), ">");

  const braced = (label: string | undefined, brace: string, parts: readonly Doc[], more?: Partial<Brackets>): Doc =>
    label !== undefined && parts.length === 0
      ? label
      : list(label === undefined ? brace : label + spacing + brace, parts, "}", { padding: spacing, ...more });

  /** The fields, if `named`, or else the items. */
  function shown({ members, rest }: Members, named?: boolean, hideOptional?: boolean): Doc[] {
    const docs = members
      .filter(({ options, schema }) => !options.skip && !(hideOptional && isOptional(schema, style.io)))
      .map((member) => {
        const doc = member.options.with ?? type(member.schema);
        return named ? writer.documented(sequence(quoteName(member.name) + keyval, doc), member.schema) : doc;
      });
    if (rest) docs.push(sequence("..", named && isAnything(rest) ? "" : type(rest)));
    return docs;
  }

  const tuple = (label: string | undefined, parts: readonly Doc[], tail = ""): Doc =>
    label !== undefined && parts.length === 0 ? label : list(`${label ?? ""}(`, parts, ")", { tail });

  switch (node.kind) {
    case "array":
    case "set":
      if (explicitCollections && node.container !== "slice") return generic(node.container, node.item);
      if (node.kind === "set" && !graphql) return list("#{", [type(node.item)], "}");
      return list(node.container === "BinaryHeap" ? "^[" : "[", [type(node.item)], "]");
    case "map":
    case "record": {
      if (explicitCollections) return generic(node.container, node.key, node.value);
      if (graphql) return list("{", [type(node.key), type(node.value)], "}");
      const entry = [sequence(type(node.key), keyval, type(node.value))];
      return node.kind === "map" ? list("<", entry, ">") : list("{", entry, "}");
    }
    case "result":
      return graphql
        ? generic("Result", node.value, node.error)
        : list("!{", [type(node.value), type(node.error)], "}");
    case "range":
      if (!node.bound) return "..";
      return list(
        node.start ? "[" : "..",
        [type(node.bound)],
        { none: "..", exclusive: "[", inclusive: "]" }[node.end],
        { after: "" },
      );
    case "tuple": {
      const items = shown(node);
      // As in Rust, a comma tells a tuple of one from a type in parentheses.
      return tuple(name, items, node.name === undefined && items.length === 1 && !node.rest ? "," : "");
    }
    case "struct":
      return node.argument
        ? generic(node.name, node.argument)
        : braced(name, "{", shown(node, true, isRoot && style.hideOptional));
    case "enum": {
      const variants = node.variants
        .filter(({ options }) => !options.skip)
        .map((variant) =>
          variant.shape === "struct"
            ? braced(quoteName(variant.name), "{", shown(variant, true))
            : tuple(quoteName(variant.name), shown(variant)),
        );
      return braced(
        name,
        "#{",
        variants,
        graphql ? {} : { separator: `${spacing}|${spacing}`, before: "| ", after: "" },
      );
    }
    case "promise":
      return generic("Promise", node.item);
    case "function": {
      const input = style.read(node.input);
      const parameters =
        input.kind === "tuple" ? input : { members: [], rest: input.kind === "array" ? input.item : node.input };
      return sequence(list("fn(", shown(parameters), ")"), " -> ", type(node.output));
    }
    case "template": {
      const parts = node.parts.map((part) =>
        typeof part === "string" ? escapeUnsafe(part.replace(/[`\\]|\$\{/g, "\\$&")) : sequence("${", type(part), "}"),
      );
      return join(["`", ...parts, "`"]);
    }
  }
}

/** Whether a type's description ends in `?`. */
function isOptional(schema: AnySchema, io: Side): boolean {
  for (const [, node] of wrappersOf(schema, io)) {
    if (node.kind === "optional") return true;
    if (node.kind === "default") return io === "input";
    if (node.kind === "required" || "name" in node || "secret" in node) break;
    if (node.kind === "union") return node.members.length === 1 && isOptional(node.members[0] as AnySchema, io);
  }
  return false;
}
