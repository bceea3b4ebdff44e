import type { Case } from "../src/schema/rename.js";
import type { OptionSchema } from "./containers.js";
import type { Field, FieldList, SomeSchema } from "./members.js";
import type { IsKnown, IsUnion } from "./text.js";

/** What `struct` returns, with or without checks. */
export interface SomeStruct<
  out Name extends string | undefined,
  out Fields extends FieldList,
  out RenameAll extends Case | undefined,
> {
  readonly "~node": { kind: "struct"; name: Name; members: Fields; renameAll: RenameAll };
}

/** The fields whose keys are among `Keys` if `Wanted` is true, and the others if it is false. */
export type Select<Fields extends FieldList, Keys extends readonly string[], Wanted extends boolean> = [
  number extends Fields["length"] | Keys["length"] ? true : false,
  { [Index in keyof Keys]: IsVague<Keys[Index]> }[number],
  { [Index in keyof Fields]: IsVague<Fields[Index]["key"]> }[number],
] extends false[]
  ? Filter<Fields, Keys[number], Wanted>
  : (Wanted extends true
      ? Extract<Fields[number], { key: Keys[number] }>
      : Exclude<Fields[number], { key: Keys[number] }>)[];

/** Whether a key could be one of several, so that TypeScript cannot tell which field it selects. */
type IsVague<Key extends string> = IsKnown<Key> extends true ? IsUnion<Key> : true;

type Filter<Fields, Key, Wanted, Done extends FieldList = readonly []> = Fields extends readonly [
  infer First extends Field<string, unknown>,
  ...infer Rest,
]
  ? Filter<
      Rest,
      Key,
      Wanted,
      (First["key"] extends Key ? true : false) extends Wanted ? readonly [...Done, First] : Done
    >
  : Done;

export type Optionals<Fields extends FieldList> = {
  [Index in keyof Fields]: Field<Fields[Index]["key"], OptionSchema<Extract<Fields[Index]["schema"], SomeSchema>>>;
};

/** `Fields`, each replaced in its place by the one of `More` with its key, and then the others of `More`. */
export type Extended<Fields extends FieldList, More> = More extends FieldList
  ? Appended<Fields, More, Select<More, { [Index in keyof Fields]: Fields[Index]["key"] }, false>>
  : never;

type Appended<Fields extends FieldList, More extends FieldList, Added> = Added extends FieldList
  ? number extends Added["length"]
    ? (Exclude<Fields[number], { key: More[number]["key"] }> | More[number])[]
    : readonly [
        ...{
          [Index in keyof Fields]: Fields[Index]["key"] extends More[number]["key"]
            ? Extract<More[number], { key: Fields[Index]["key"] }>
            : Fields[Index];
        },
        ...Added,
      ]
  : never;
