import type { RawIssue } from "../../zod/parsing.js";
import type { AnySchema } from "../../zod/schema.js";
import { finalized } from "../errors.js";
import { fieldOf } from "../form/keys.js";

/** A value that does not fit its schema. It is no `Error`, since a union throws and catches many. */
export class Misfit {
  readonly message: string;
  readonly path: PropertyKey[];

  constructor(message: string, path: PropertyKey[] = []) {
    this.message = message;
    this.path = path;
  }
}

/** The misfit for an issue that zod raised. A refinement that names a field does so by its key. */
export function misfitOf(schema: AnySchema, issue: RawIssue): Misfit {
  const misfit = new Misfit(finalized([{ schema, ...issue }])[0]?.message ?? "");
  const field = fieldOf(schema, issue.path?.[0]);
  if (field) misfit.path.push(field.name, ...(issue.path?.slice(1) ?? []));
  return misfit;
}
