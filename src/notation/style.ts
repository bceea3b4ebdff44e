import type { Node, Side } from "../model/node.js";
import { read } from "../model/read.js";
import { readExact } from "../model/read-exact.js";
import { FLAG, type Rules, SIDE, TEXT } from "../schema/arguments.js";
import type { AnySchema } from "../zod/schema.js";

/**
 * The options of `describe` under which its text has a literal type.
 *
 * @example
 * const response = { exact: true, io: "output" } satisfies d.DescribeOptions;
 */
export interface LiteralOptions {
  /** Leaves out what TypeScript cannot see of zod's own schemas, so that their text has a literal type too. */
  readonly exact?: boolean | undefined;
  /** `"graphql"` ends required types in `!` and leaves optional ones bare. */
  readonly style?: "default" | "graphql" | undefined;
  /** Leaves out the root's optional fields. */
  readonly hideOptional?: boolean | undefined;
  /** Leaves out the root's name. */
  readonly hideName?: boolean | undefined;
  /** Writes collections by name, as `Vec<T>` or `HashMap<K, V>`. */
  readonly explicitCollections?: boolean | undefined;
  /** Replacements for `", "`, `" "` and `": "`. */
  readonly tokens?: {
    readonly separator?: string | undefined;
    readonly spacing?: string | undefined;
    readonly keyval?: string | undefined;
  };
  /** `"name"` shows named types below the root as their names. */
  readonly nested?: "full" | "name" | undefined;
  /** `"output"` describes what parsing returns, not what it accepts. */
  readonly io?: "input" | "output" | undefined;
}

export const LITERAL_RULES: Rules = {
  exact: FLAG,
  style: ["default", "graphql"],
  hideOptional: FLAG,
  hideName: FLAG,
  explicitCollections: FLAG,
  tokens: { separator: TEXT, spacing: TEXT, keyval: TEXT },
  nested: ["full", "name"],
  io: SIDE,
};

/**
 * The options of `describe` and `definitions`. Under `width`, `docs`, `constraints` or the TypeScript style, the text's
 * type is `string`.
 *
 * @example
 * const forPrompts = { docs: true, constraints: true, width: 100 } satisfies d.DescribeOptions;
 */
export interface DescribeOptions extends Omit<LiteralOptions, "style"> {
  /** `"graphql"` ends required types in `!` and leaves optional ones bare. `"typescript"` writes the real shape of the data. */
  readonly style?: "default" | "graphql" | "typescript" | undefined;
  /** Breaks lines that are longer than this. */
  readonly width?: number | undefined;
  /** Shows zod descriptions as comments. */
  readonly docs?: boolean | undefined;
  /** Shows checks and defaults, as `@min(1)`. */
  readonly constraints?: boolean | undefined;
}

/** The options with their defaults filled in. */
export interface Style extends Omit<DescribeOptions, "tokens"> {
  readonly io: Side;
  /** Reads one level of a schema, as much of it as is to be shown. */
  readonly read: (schema: AnySchema) => Node;
  readonly separator: string;
  readonly spacing: string;
  readonly keyval: string;
}

export function styleOf({ tokens, ...options }: DescribeOptions): Style {
  const defaults = { io: "input", separator: ", ", spacing: " ", keyval: ": " };
  return { ...defaults, read: options.exact ? readExact : read, ...options, ...tokens } as Style;
}
