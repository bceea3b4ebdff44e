import type * as z from "zod";

/**
 * Any zod schema: the constraint for writing a generic schema as a function.
 *
 * @example
 * const Page = <Item extends d.Schema>(item: Item) => d.struct("Page", [d.field("items", d.array(item))]);
 * d.describe(Page(d.uuid())); // "Page { items: [Uuid] }"
 */
export type Schema<Output = unknown, Input = unknown> = z.ZodType<Output, Input>;

/**
 * The type of a schema's values, as `z.infer` gives it.
 *
 * @example
 * const User = d.struct("User", { id: d.u64() });
 * const user: d.Infer<typeof User> = { id: 1n };
 */
export type Infer<From> = z.output<From>;
