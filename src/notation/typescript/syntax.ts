import { type Doc, group, join, sequence } from "../../layout/doc.js";
import { type Comment, commentLines, inlineComment, merged } from "./comments.js";
// TypeScript's types as layout documents.

/** A type, as the members of a union, with what its comment is to say. */
export interface Type {
  readonly members: readonly Alternative[];
  readonly comment?: Comment | undefined;
}

/** One member of a union. Unless it is an atom, some places need it in parentheses. */
export interface Alternative {
  readonly doc: Doc;
  readonly binding?: "&" | "=>" | "readonly";
  readonly comment?: Comment | undefined;
}

const COMMAS = { separator: ", ", after: ",", afterLast: "" };

export const NEVER: Type = { members: [] };

export function atom(...parts: Doc[]): Type {
  return { members: [{ doc: parts.length === 1 ? (parts[0] as Doc) : join(parts) }] };
}

export function generic(name: string, ...types: Type[]): Type {
  return atom(list(`${name}<`, types.map(commented), ">"));
}

/** A list in which an object that comes last keeps its brace beside the brackets. */
export function list(open: string, items: readonly Doc[], close: string): Doc {
  const last = items.at(-1);
  const hugs = typeof last === "object" && last.kind === "group" && last.brackets.open === "{";
  if (!hugs || !items.slice(0, -1).every((item) => typeof item === "string"))
    return group({ open, close, ...COMMAS }, items);
  return sequence(open, ...items.slice(0, -1).flatMap((item) => [item, ", "]), last, close);
}

/** An array or a tuple. */
export function listType(doc: Doc, isReadonly: boolean | undefined): Type {
  return isReadonly ? { members: [{ doc: sequence("readonly ", doc), binding: "readonly" }] } : atom(doc);
}

export function object(fields: readonly Doc[]): Type {
  return atom(group({ open: "{", close: "}", separator: "; ", padding: " ", after: ";" }, fields));
}

/** A comment on one of the types stays with its members. */
export function union(types: readonly Type[]): Type {
  if (types.length === 1) return types[0] as Type;
  const all = types.flatMap(({ members, comment }) =>
    members.map((member, index) =>
      index === 0 && comment ? { ...member, comment: merged(comment, member.comment) } : member,
    ),
  );
  return { members: distinct(all) };
}

/** A type or one more word, such as `null`, under the type's comment. */
export function or(type: Type, word: string): Type {
  return type.members.at(-1)?.doc === "unknown"
    ? type
    : { ...type, members: distinct([...type.members, { doc: word }]) };
}

export function defined(type: Type): Type {
  return { ...type, members: type.members.filter(({ doc }) => doc !== "undefined") };
}

export function intersection(types: readonly Type[]): Type {
  const docs = types.map((type) =>
    type.members.length === 1 && type.members[0]?.binding === "&" ? commented(type) : tight(type, true),
  );
  return { members: [{ doc: join(docs.flatMap((doc, index) => (index > 0 ? [" & ", doc] : [doc]))), binding: "&" }] };
}

/** A type that can stand before `[]` or `?`. */
export function tight(type: Type, keepsComment = false): Doc {
  const [first, second] = type.members;
  const bare = !second && !first?.binding && (keepsComment || !(type.comment ?? first?.comment));
  return bare ? commented(type) : group({ open: "(", close: ")", separator: "" }, [commented(type)]);
}

/** A type after its comment, on one line with it. */
export function commented(type: Type): Doc {
  return type.comment ? sequence(inlineComment(type.comment), docOf(type)) : docOf(type);
}

/** A declaration of a type, below the type's comment. */
export function declared(start: string, type: Type, end = ""): Doc {
  return join([...commentLines(type.comment), start, docOf(type), end]);
}

function docOf({ members }: Type): Doc {
  const docs = members.map(({ doc, binding, comment }) => {
    const bound = binding === "=>" && members.length > 1 ? sequence("(", doc, ")") : doc;
    return comment ? sequence(inlineComment(comment), bound) : bound;
  });
  if (docs.length <= 1) return docs[0] ?? "never";
  // `{ … } | null` reads best with the word after the brace.
  const words = members.slice(1).every(({ doc, comment }) => (doc === "null" || doc === "undefined") && !comment);
  if (words && members.length <= 3) return join(docs.flatMap((doc, index) => (index > 0 ? [" | ", doc] : [doc])));
  const forced = members.some(({ comment }) => comment?.text);
  return group({ open: "", close: "", separator: " | ", before: "| ", leads: true, forced }, docs);
}

/** A member with a comment stays, even if it is there twice. */
function distinct(members: readonly Alternative[]): Alternative[] {
  const seen = new Set<Doc>();
  return members.filter(({ doc, comment }) => {
    if (comment) return true;
    const isNew = !seen.has(doc);
    seen.add(doc);
    return isNew;
  });
}
