import { type Brackets, type Doc, group, join, sequence } from "../layout/doc.js";
import type {
  AnySchema,
  EnumNode,
  ListNode,
  MapNode,
  Member,
  Node,
  RangeNode,
  Side,
  StructNode,
  TupleNode,
} from "../model/node.js";
import { read } from "../model/read.js";
import { wrappersOf } from "../model/walk.js";
import { documented } from "./annotations.js";
import type { Style } from "./options.js";
import { escapeUnsafe, quoteName } from "./quote.js";

/** What the text of a bracketed type needs from the walk. */
export interface Writer {
  readonly style: Style;
  /** The whole text of a type inside this one. */
  readonly type: (schema: AnySchema) => Doc;
}

export type Bracketed = Node & {
  kind:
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
    | "template";
};

/** The text of a type that has brackets. `name` is the one to show, if any. */
export function shapeOf(node: Bracketed, name: string | undefined, isRoot: boolean, writer: Writer): Doc {
  const { style, type } = writer;
  switch (node.kind) {
    case "array":
    case "set":
      return group(listBrackets(node, style), [type(node.item)]);
    case "map":
    case "record":
      return mapShape(node, writer);
    case "result":
      return group(style.style === "graphql" ? list("Result<", ">", style) : list("!{", "}", style), [
        type(node.value),
        type(node.error),
      ]);
    case "range":
      return rangeShape(node, writer);
    case "tuple":
      return tupleShape(node, name, writer);
    case "struct":
      if (node.argument) return group(list(`${node.name}<`, ">", style), [type(node.argument)]);
      return structShape(node, name, isRoot, writer);
    case "enum":
      return enumShape(node, name, writer);
    case "promise":
      return group(list("Promise<", ">", style), [type(node.inner)]);
    case "function": {
      const input = read(node.input);
      const parameters =
        input.kind === "tuple"
          ? items(input, writer)
          : [sequence("..", type(input.kind === "array" ? input.item : node.input))];
      return sequence(group(list("fn(", ")", style), parameters), " -> ", type(node.output));
    }
    case "template":
      return join([
        "`",
        ...node.parts.map((part) => (typeof part === "string" ? templateText(part) : sequence("${", type(part), "}"))),
        "`",
      ]);
  }
}

function list(open: string, close: string, { separator }: Style): Brackets {
  return { open, close, separator, after: separator.trimEnd() };
}

function listBrackets({ kind, container }: ListNode, style: Style): Brackets {
  if (style.explicitCollections && container !== "slice") return list(`${container}<`, ">", style);
  if (kind === "set" && style.style !== "graphql") return list("#{", "}", style);
  return list(container === "BinaryHeap" ? "^[" : "[", "]", style);
}

function mapShape({ kind, container, key, value }: MapNode, { style, type }: Writer): Doc {
  const parts = [type(key), type(value)] as const;
  if (style.explicitCollections) return group(list(`${container}<`, ">", style), parts);
  if (style.style === "graphql") return group(list("{", "}", style), parts);
  return group(kind === "map" ? list("<", ">", style) : list("{", "}", style), [
    sequence(parts[0], style.keyval, parts[1]),
  ]);
}

function rangeShape({ bound, start, end }: RangeNode, { type }: Writer): Doc {
  if (!bound) return "..";
  const close = { none: "..", exclusive: "[", inclusive: "]" }[end];
  return group({ open: start ? "[" : "..", close, separator: "" }, [type(bound)]);
}

function tupleShape(node: Pick<TupleNode, "members" | "rest" | "name">, name: string | undefined, writer: Writer): Doc {
  const shown = items(node, writer);
  if (name !== undefined && shown.length === 0) return name;
  // As in Rust, a comma tells a tuple of one from a type in parentheses.
  const tail = node.name === undefined && shown.length === 1 && !node.rest ? "," : "";
  return group({ ...list(`${name ?? ""}(`, ")", writer.style), tail }, shown);
}

function items({ members, rest }: Pick<TupleNode, "members" | "rest">, writer: Writer): Doc[] {
  const shown = members.filter(({ options }) => !options.skip).map((member) => memberType(member, writer));
  return rest ? [...shown, sequence("..", writer.type(rest))] : shown;
}

function structShape(
  node: Pick<StructNode, "members" | "rest">,
  name: string | undefined,
  isRoot: boolean,
  writer: Writer,
): Doc {
  const { style } = writer;
  const shown = node.members
    .filter(({ options, schema }) => !options.skip && !(isRoot && style.hideOptional && isOptional(schema, style.io)))
    .map((member) =>
      documented(sequence(quoteName(member.name) + style.keyval, memberType(member, writer)), member.schema, style),
    );
  if (node.rest) {
    const rest = read(node.rest);
    shown.push(rest.kind === "scalar" && rest.type === "unknown" ? ".." : sequence("..", writer.type(node.rest)));
  }
  return braced(name, "{", list("", "", style), shown, style);
}

function enumShape({ variants }: EnumNode, name: string | undefined, writer: Writer): Doc {
  const { style } = writer;
  const shown = variants
    .filter(({ options }) => !options.skip)
    .map((variant) =>
      variant.shape === "struct"
        ? structShape(variant, quoteName(variant.name), false, writer)
        : tupleShape(variant, quoteName(variant.name), writer),
    );
  const bars = { open: "", close: "", separator: `${style.spacing}|${style.spacing}`, before: "| " };
  return braced(name, "#{", style.style === "graphql" ? list("", "", style) : bars, shown, style);
}

function braced(
  name: string | undefined,
  brace: string,
  between: Brackets,
  shown: readonly Doc[],
  { spacing }: Style,
): Doc {
  if (name !== undefined && shown.length === 0) return name;
  return group(
    { ...between, open: name === undefined ? brace : name + spacing + brace, close: "}", padding: spacing },
    shown,
  );
}

function memberType({ schema, options }: Member, { type }: Writer): Doc {
  return options.with ?? type(schema);
}

/** Whether a type's description ends in `?`. */
function isOptional(schema: AnySchema, io: Side): boolean {
  for (const [, node] of wrappersOf(schema, io)) {
    if (node.kind === "optional") return true;
    if (node.kind === "default") return io === "input";
    if (node.kind === "required" || "name" in node) return false;
    if (node.kind === "union" && node.members.length === 1) return node.members.some((only) => isOptional(only, io));
  }
  return false;
}

function templateText(text: string): string {
  return escapeUnsafe(text.replace(/[`\\]|\$\{/g, "\\$&"));
}
