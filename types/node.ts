import type { Case } from "../src/schema/rename.js";
import type { NullableText } from "./describe.js";
import type { NoteOf, Read } from "./read.js";

/** A schema made by a combinator. The property exists only for TypeScript. */
export interface Marked<Node extends AnyNode = AnyNode> {
  readonly "~node": Node;
}

/**
 * The options of a field or variant that change its description.
 *
 * @example
 * const id: d.Layer<"field", d.Note<false, "ID", undefined>> = d.field(d.u8(), { rename: "ID" });
 */
export interface Note<
  out Skip extends boolean = boolean,
  out Rename extends string | undefined = string | undefined,
  out With extends string | undefined = string | undefined,
> {
  skip: Skip;
  rename: Rename;
  with: With;
}

export type NoNote = Note<false, undefined, undefined>;

/** What every node tells its parent. A flag that TypeScript cannot know is `boolean`. */
export interface AnyNode {
  kind: string;
  /** The description under default options. */
  text: string;
  /** Whether the text already ends in `?`. */
  optional: boolean;
  /** Whether the text needs parentheses under `?` or a prefix. */
  union: boolean;
  note: Note;
}

interface Atom<out Kind extends string, out Text extends string> {
  kind: Kind;
  text: Text;
  optional: false;
  union: false;
  note: NoNote;
}

export interface WordNode<out Text extends string> extends Atom<"word", Text> {}

export interface ListNode<out Container extends string, out Item, out Text extends string> extends Atom<"list", Text> {
  container: Container;
  item: Item;
}

/** A map, a record or a result. */
export interface PairNode<out Container extends string, out First, out Second, out Text extends string>
  extends Atom<"pair", Text> {
  container: Container;
  first: First;
  second: Second;
}

/** One type between texts that no option changes: a range or an HTTP message. */
export interface AroundNode<out Open extends string, out Inner, out Close extends string, out Text extends string>
  extends Atom<"around", Text> {
  open: Open;
  inner: Inner;
  close: Close;
}

export interface TupleNode<out Items, out Text extends string> extends Atom<"tuple", Text> {
  items: Items;
}

/** A struct of any shape, which may have no name, or an enum. */
export interface NamedNode<
  out Kind extends "struct" | "tupleStruct" | "enum",
  out Name extends string | undefined,
  out Members,
  out RenameAll extends Case | undefined,
  out Text extends string,
> extends Atom<Kind, Text> {
  name: Name;
  members: Members;
  renameAll: RenameAll;
}

/** One type between texts that take no mark of their own: the rest of a tuple, or parentheses. */
export interface AffixNode<out Open extends string, Inner, out Close extends string>
  extends Atom<"affix", `${Open}${Read<Inner>["text"]}${Close}`> {
  open: Open;
  inner: Inner;
  close: Close;
}

export interface FunctionNode<out Items, out Output, out Text extends string> {
  kind: "function";
  items: Items;
  output: Output;
  text: Text;
  optional: false;
  union: true;
  note: NoNote;
}

/** A recursive type where it gains its label: `T1 { … }` for an object, and `T1 = …` for any other. */
export interface LabelNode<out Kind extends "labelled" | "definition", out Label extends string, Inner> {
  kind: Kind;
  label: Label;
  inner: Inner;
  text: `${Label}${Kind extends "labelled" ? " " : " = "}${Read<Inner>["text"]}`;
  optional: false;
  union: Kind extends "labelled" ? false : true;
  note: NoteOf<Inner>;
}

/** The kinds whose text would take in what follows it, and so stands in parentheses in a union. */
export type OpenEnded = "function" | "definition";

/** A union or an open-ended type whose text is final, in whatever style was asked for. */
export interface WrittenNode<out Kind extends string, out Sign, out Text extends string, out Carried extends Note> {
  kind: Kind;
  sign: Sign;
  written: true;
  text: Text;
  optional: false;
  union: true;
  note: Carried;
}

/** A union, or with the sign `&` an intersection. */
export interface UnionNode<out Members, out Text extends string, out Sign extends string = "|"> {
  kind: "union";
  sign: Sign;
  members: Members;
  text: Text;
  optional: false;
  union: true;
  note: NoNote;
}

export interface OptionalNode<Inner, out Text extends string> {
  kind: "optional";
  inner: Inner;
  text: Text;
  optional: true;
  union: false;
  note: NoteOf<Inner>;
}

export interface NullableNode<Inner> {
  kind: "nullable";
  inner: Inner;
  text: NullableText<Inner>;
  optional: Read<Inner>["optional"];
  union: Not<Read<Inner>["optional"]>;
  note: NoteOf<Inner>;
}

export interface PointerNode<out Prefix extends string, Inner, out Text extends string> {
  kind: "pointer";
  prefix: Prefix;
  inner: Inner;
  text: Text;
  optional: Read<Inner>["optional"];
  union: false;
  note: NoteOf<Inner>;
}

/** A schema described as the one inside it. */
export interface SameNode<Inner, out Carried extends Note> {
  kind: "same";
  inner: Inner;
  text: Read<Inner>["text"];
  optional: Read<Inner>["optional"];
  union: Read<Inner>["union"];
  note: Carried;
}

/** A name that stands for the schema inside it. */
export interface AliasNode<out Name extends string, out Carried extends Note> {
  kind: "word";
  text: Name;
  optional: false;
  union: false;
  note: Carried;
}

export interface UnknownNode<out Optional extends boolean, out Carried extends Note> {
  kind: "unknown";
  text: string;
  optional: Optional;
  union: false;
  note: Carried;
}

type Not<Flag> = Flag extends true ? false : true;
