import * as z from "zod";
import type { TextSchema } from "../../types/scalars.js";
import { type ErrorParams, scalar } from "../schema/scalar.js";

/**
 * `uuid::Uuid`: any 128 bits in the hyphenated form, whatever their version and variant.
 *
 * @example
 * rust.uuid().parse("00000000-0000-0000-0000-000000000001");
 */
export function uuid(params?: ErrorParams): TextSchema<"Uuid"> {
  return scalar("string", "Uuid", z.guid(params));
}
