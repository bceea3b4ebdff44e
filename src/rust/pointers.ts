import * as z from "zod";
import type { Pointer } from "../../types/layer.js";
import type { SomeSchema } from "../../types/members.js";
import type { TextSchema } from "../../types/scalars.js";
import { expectSchema } from "../schema/arguments.js";
import { type ErrorParams, scalar } from "../schema/scalar.js";
import { layer } from "../schema/stamp.js";

/**
 * `&str`, held in a string.
 *
 * @example
 * d.describe(rust.str()); // "str"
 */
export function str(params?: ErrorParams): TextSchema<"str"> {
  return scalar("string", "str", z.string(params));
}

/**
 * `Box<T>`, which validates as `T`.
 *
 * @example
 * d.describe(rust.box(d.u8())); // "*u8"
 */
export function box<Inner extends SomeSchema>(inner: Inner): Pointer<"*", Inner> {
  return pointer("Box", "*", inner);
}

/**
 * `Arc<T>`, which validates as `T`.
 *
 * @example
 * d.describe(rust.arc(d.u8())); // "arc u8"
 */
export function arc<Inner extends SomeSchema>(inner: Inner): Pointer<"arc ", Inner> {
  return pointer("Arc", "arc ", inner);
}

/**
 * `Rc<T>`, which validates as `T`.
 *
 * @example
 * d.describe(rust.rc(d.u8())); // "rc u8"
 */
export function rc<Inner extends SomeSchema>(inner: Inner): Pointer<"rc ", Inner> {
  return pointer("Rc", "rc ", inner);
}

/**
 * `Cow<T>`, which validates as `T`.
 *
 * @example
 * d.describe(rust.cow(d.u8())); // "~u8"
 */
export function cow<Inner extends SomeSchema>(inner: Inner): Pointer<"~", Inner> {
  return pointer("Cow", "~", inner);
}

/**
 * `Cell<T>`, which validates as `T`.
 *
 * @example
 * d.describe(rust.cell(d.u8())); // "&u8"
 */
export function cell<Inner extends SomeSchema>(inner: Inner): Pointer<"&", Inner> {
  return pointer("Cell", "&", inner);
}

/**
 * `RefCell<T>`, which validates as `T`.
 *
 * @example
 * d.describe(rust.refCell(d.u8())); // "&u8"
 */
export function refCell<Inner extends SomeSchema>(inner: Inner): Pointer<"&", Inner> {
  return pointer("RefCell", "&", inner);
}

/**
 * `Mutex<T>`, which validates as `T`.
 *
 * @example
 * d.describe(rust.mutex(d.u8())); // "u8"
 */
export function mutex<Inner extends SomeSchema>(inner: Inner): Pointer<"", Inner> {
  return pointer("Mutex", "", inner);
}

/**
 * `RwLock<T>`, which validates as `T`.
 *
 * @example
 * d.describe(rust.rwLock(d.u8())); // "u8"
 */
export function rwLock<Inner extends SomeSchema>(inner: Inner): Pointer<"", Inner> {
  return pointer("RwLock", "", inner);
}

function pointer<Result>(container: string, prefix: string, given: unknown): Result {
  const inner = expectSchema(given, `The type in a ${container}`);
  return layer(inner, { kind: "pointer", container, prefix, inner });
}
