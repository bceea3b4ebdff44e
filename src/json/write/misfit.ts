import type { RawIssue } from "../../zod/parsing.js";
import type { AnySchema } from "../../zod/schema.js";
import { finalized, SECRET_INPUT } from "../errors.js";
import { fieldOf } from "../form/keys.js";
import type { Path } from "../form/path.js";

/** A value that does not fit its schema. It is no `Error`, since a union throws and catches many. */
export class Misfit {
  /** A message, or an issue of zod's, which is worded last. Only then is it known whether its input may be secret. */
  readonly reason: string | RawIssue;
  readonly path: PropertyKey[];
  /** Present if the value fits as far as was seen, but has no JSON. Those are the parts of it that were seen. */
  readonly seen: ReadonlySet<Path> | undefined;

  constructor(reason: string | RawIssue, path: PropertyKey[] = [], seen?: ReadonlySet<Path>) {
    this.reason = reason;
    this.path = path;
    this.seen = seen;
  }

  message(secret: boolean): string {
    if (typeof this.reason === "string") return this.reason;
    return finalized([{ ...this.reason, [SECRET_INPUT]: secret }])[0]?.message ?? "";
  }
}

/** The misfit of a value that is of its schema's type, but has no JSON. */
export function unwritable(reason: string | RawIssue, path: PropertyKey[] = []): Misfit {
  return new Misfit(reason, path, new Set());
}

/** The misfit for an issue that zod raised. A refinement that names a field does so by its key. */
export function misfitOf(schema: AnySchema, issue: RawIssue): Misfit {
  const misfit = new Misfit({ schema, ...issue });
  const field = fieldOf(schema, issue.path?.[0]);
  if (field) misfit.path.push(field.name, ...(issue.path?.slice(1) ?? []));
  return misfit;
}

/** Writes what lies under a name in JSON, if it has one. */
export function below<Result>(name: PropertyKey | undefined, write: () => Result): Result {
  try {
    return write();
  } catch (error) {
    if (error instanceof Misfit && name !== undefined) error.path.unshift(name);
    throw error;
  }
}
