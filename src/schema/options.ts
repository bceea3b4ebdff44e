import type * as z from "zod";
import type { FormatsByName, FormatsByType, KeyOf } from "../../types/options.js";
import type { Case } from "./rename.js";

/**
 * How a value prints: a template in the syntax of Rust's `format!`, or a function.
 *
 * @example
 * const years: d.Format<number> = "{} years";
 * const stars: d.Format<string> = (text) => "*".repeat(text.length);
 */
export type Format<Value = unknown> = string | ((value: Value, context: FormatContext) => string);

/**
 * What a format function is told besides the value.
 *
 * @example
 * const typed = (value: number, context: d.FormatContext) => `${value}: ${d.describe(context.schema)}`;
 */
export interface FormatContext {
  /** The schema of the value. */
  readonly schema: z.core.$ZodType;
  /** For a field, the value that holds it. */
  readonly parent: unknown;
}

/**
 * The options of `field`.
 *
 * @example
 * const secret = { sensitive: true } satisfies d.FieldOptions;
 */
export interface FieldOptions<Value = unknown> {
  /** Leaves the field out of descriptions and Debug text. It is still validated, and still in JSON. */
  readonly skip?: boolean | undefined;
  /** The field's name in descriptions, Debug text and JSON. The key in memory stays. */
  readonly rename?: string | undefined;
  /** Text that descriptions show in place of the field's type. */
  readonly with?: string | undefined;
  /** Prints `[REDACTED]` in place of the value, wherever the field ends up. */
  readonly sensitive?: boolean | undefined;
  /** Gives the text that stands in place of `[REDACTED]`. It makes the field sensitive. */
  mask?(value: NonNullable<Value>): string;
  /** Leaves the field out of Debug text when this returns true. */
  skipIf?(value: Value, parent: Readonly<Record<string, unknown>>): boolean;
  /** How the field prints. In a template, `{}` is the field. `redact` ignores it, so to hide a part use `mask`. */
  readonly format?: Format<Value> | undefined;
  /** A value to print in place of the field's own. */
  readonly literal?: unknown;
  /** Prints only this many items of a collection. */
  readonly take?: number | undefined;
  /** Prints only this many code points of the field's text. */
  readonly truncate?: number | undefined;
  /** serde's field attributes. */
  readonly json?: {
    /** `true` for both ways, or the one way in which the field is passed over. */
    readonly skip?: boolean | "read" | "write" | undefined;
    readonly skipIfNone?: boolean | undefined;
    readonly skipIfEmpty?: boolean | undefined;
    /** Other names under which it is read. */
    readonly alias?: readonly string[] | undefined;
    readonly flatten?: boolean | undefined;
  };
  /** Data of your own, which `fieldMeta` returns. */
  readonly meta?: Readonly<Record<string, unknown>> | undefined;
}

/** The options that decide how a whole struct, enum or variant prints. */
export interface WholeOptions<Value = unknown, Key extends string = string> {
  /** The Debug text. In a template, `{name}` and `{0}` are fields. */
  readonly debug?: Format<Value> | undefined;
  /** The Display text. In a template, `{name}` and `{0}` are fields. */
  readonly display?: Format<Value> | undefined;
  /** Prints as the only field, or as the one with this key or position. */
  readonly delegate?: boolean | Key | number | undefined;
}

/** The options that structs of every shape share with enums. */
export interface TypeOptions<Value, Member> extends WholeOptions<Value, KeyOf<Member> | `${number}`> {
  /** Formats for fields by key. A field's own `format` wins. */
  readonly formatByName?: FormatsByName<Member> | undefined;
  /** Formats for fields by the description of their type. `format` and `formatByName` win. */
  readonly formatByType?: FormatsByType<Member> | undefined;
}

export interface TupleStructOptions<Value, Member> extends TypeOptions<Value, Member> {
  /** Fields that Debug text shows after the declared ones. */
  readonly computed?: { readonly [name: string]: (value: Value) => unknown } | undefined;
}

export interface StructOptions<Value, Member> extends TupleStructOptions<Value, Member> {
  /** The case of the fields' outward names. */
  readonly renameAll?: Case | undefined;
  /** serde's container attributes. */
  readonly json?: { readonly denyUnknownFields?: boolean | undefined };
}

export interface EnumOptions<Value, Member> extends TypeOptions<Value, Member> {
  /** The case of the variants' outward names. */
  readonly renameAll?: Case | undefined;
  /** The key that holds the variant's name in memory, in place of `"type"`. */
  readonly tag?: string | undefined;
  /** serde's enum representation. Without it the enum is externally tagged. */
  readonly json?: { readonly tag: string; readonly content?: string } | { readonly untagged: boolean };
}

export interface VariantOptions<Value = unknown, Key extends string = string> extends WholeOptions<Value, Key> {
  /** Leaves the variant out of descriptions, and its fields out of Debug text. */
  readonly skip?: boolean | undefined;
  /** The variant's name in descriptions, Debug text and JSON. The name in memory stays. */
  readonly rename?: string | undefined;
  /** The case of its fields' outward names. */
  readonly renameAll?: Case | undefined;
  /** serde's variant attributes. */
  readonly json?: {
    /** Other names under which it is read. */
    readonly alias?: readonly string[] | undefined;
    /** It has no tag, and is tried after the variants that have. */
    readonly untagged?: boolean | undefined;
    /** It holds nothing, and is read for any unknown name. */
    readonly other?: boolean | undefined;
  };
  /** Data of your own, which `fieldMeta` returns. */
  readonly meta?: Readonly<Record<string, unknown>> | undefined;
}

/** The options of any struct, enum or variant, as a schema stores them. */
export interface StoredOptions extends Omit<VariantOptions, "json"> {
  readonly tag?: string;
  readonly formatByName?: Readonly<Record<string, Format | undefined>> | undefined;
  readonly formatByType?: Readonly<Record<string, Format | undefined>> | undefined;
  readonly computed?: Readonly<Record<string, (value: unknown) => unknown>>;
  readonly json?:
    | {
        readonly denyUnknownFields?: boolean;
        readonly tag?: string;
        readonly content?: string;
        readonly untagged?: boolean;
        readonly alias?: readonly string[];
        readonly other?: boolean;
      }
    | undefined;
}

/** The options that still make sense when a struct's fields change. The others speak of the whole. */
export function optionsForPart({ renameAll, json, formatByName, formatByType }: StoredOptions): StoredOptions {
  return { renameAll, json, formatByName, formatByType };
}

/** A key on a format function whose line breaks are its own, and none of them from the data. */
export const KEEPS_LINES: unique symbol = /* @__PURE__ */ Symbol.for("describer.keepsLines");
