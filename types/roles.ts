import type { Zod } from "./exact.js";
import type { Layer, Peeled, TopLayer } from "./layer.js";
import type { AnyNode, Marked } from "./node.js";
import type { At, IsPreprocess, TargetOf } from "./parts.js";
import type { Read } from "./read.js";

// The twin of src/notation/describe/roles.ts, which says what each role is.

export type Role = "named" | "object" | "choice" | "unnamed" | "carrier" | "container" | "lazy" | "none";

export type EndsHead = "named" | "object" | "unnamed" | "choice";

export type RoleOf<Schema> = IsOurs<Schema> extends true ? OurRole<Read<Schema>> : ZodRole<DefOf<Schema>>;

/** Whether a schema is read by its node, and not by zod's definition. An option's node hides its `null`. */
export type IsOurs<Schema> = Schema extends Marked | Layer
  ? Read<Schema>["kind"] extends "unknown" | "optional"
    ? false
    : true
  : false;

export type DefOf<Schema> = Schema extends Zod ? Schema["_zod"]["def"] : { type: string };

type OurRole<Node extends AnyNode> = Node["kind"] extends "struct" | "tupleStruct" | "enum"
  ? At<Node, "name"> extends undefined
    ? "unnamed"
    : "named"
  : "none";

type ZodRole<Def> =
  At<ZodRoles<Def> & Record<string, unknown>, At<Def, "type">> extends infer Found extends Role ? Found : "none";

interface ZodRoles<Def>
  extends Record<"record" | "tuple" | "map" | "set" | "promise" | "function" | "nonoptional", "container"> {
  object: "object";
  union: At<At<Def, "options">, "length"> extends 1 ? "carrier" : "choice";
  intersection: "choice";
  success: "carrier";
  pipe: IsPreprocess<Def> extends true ? "none" : "carrier";
  lazy: IsNameable<WithoutOptions<TargetOf<Def>>> extends true ? "lazy" : "carrier";
}

type IsNameable<Schema> = [IsOurs<Schema>, DefOf<Schema>] extends [false, { type: "lazy" }]
  ? false
  : RoleOf<Schema> extends "none"
    ? false
    : true;

type WithoutOptions<Schema> = Schema extends Layer ? Peeled<Schema, PastOptions<TopLayer<Schema>>> : Schema;

type PastOptions<Top> = Top extends Layer<"field", unknown, string, infer Below> ? PastOptions<Below> : Top;
