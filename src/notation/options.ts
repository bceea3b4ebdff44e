import type { Node } from "../model/node.js";
import { read } from "../model/read.js";
import { readExact } from "../model/read-exact.js";
import { COUNT, expectOptions, FLAG, type Rules, TEXT } from "../schema/arguments.js";
import type { AnySchema } from "../zod/schema.js";

/**
 * The options of `describe` and `definitions`. The checker follows all but `io`, `width`, `docs` and `constraints`.
 *
 * @example
 * const forPrompts = { docs: true, constraints: true, width: 100 } satisfies d.DescribeOptions;
 */
export interface DescribeOptions {
  /** Leaves out what the checker cannot see of zod's own schemas, so that their text has a literal type too. */
  readonly exact?: boolean | undefined;
  /** `"graphql"` ends required types in `!` and leaves optional ones bare. `"typescript"` writes the real shape of the data. */
  readonly style?: "default" | "graphql" | "typescript" | undefined;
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
  /** Breaks lines that are longer than this. */
  readonly width?: number | undefined;
  /** Shows zod descriptions as comments. */
  readonly docs?: boolean | undefined;
  /** Shows checks and defaults, as `@min(1)`. */
  readonly constraints?: boolean | undefined;
}

/** The options with their defaults filled in. */
export interface Style extends Omit<DescribeOptions, "tokens"> {
  readonly io: "input" | "output";
  /** Reads one level of a schema, as much of it as is to be shown. */
  readonly read: (schema: AnySchema) => Node;
  /** Whether the values of a sensitive literal are hidden, as they are in an error. */
  readonly discreet?: boolean;
  readonly separator: string;
  readonly spacing: string;
  readonly keyval: string;
}

const RULES: Rules = {
  exact: FLAG,
  style: ["default", "graphql", "typescript"],
  hideOptional: FLAG,
  hideName: FLAG,
  explicitCollections: FLAG,
  tokens: { separator: TEXT, spacing: TEXT, keyval: TEXT },
  nested: ["full", "name"],
  io: ["input", "output"],
  width: COUNT,
  docs: FLAG,
  constraints: FLAG,
};

const COMPACT_ONLY = ["exact", "hideOptional", "hideName", "explicitCollections", "tokens"] as const;

export function styleFrom(given: unknown, caller: string): Style {
  const { tokens, ...options } = expectOptions<DescribeOptions>(given, RULES, caller);
  const unfit = options.style === "typescript" && COMPACT_ONLY.find((name) => ({ tokens, ...options })[name]);
  if (unfit) throw new TypeError(`The option '${unfit}' of ${caller} has no meaning under style "typescript"`);
  return {
    io: "input",
    read: options.exact ? readExact : read,
    separator: ", ",
    spacing: " ",
    keyval: ": ",
    ...options,
    ...tokens,
  } as Style;
}
