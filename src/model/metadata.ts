import * as z from "zod";
import { stampOf } from "../schema/stamp.js";
import type { AnySchema } from "./node.js";

/** The schema and, nearest first, those it came from by gaining only checks and metadata. */
export function lineageOf(schema: AnySchema): AnySchema[] {
  const lineage = [schema];
  const stamped = stampOf(schema);
  for (let up = schema._zod.parent; up && stampOf(up) === stamped; up = up._zod.parent) lineage.push(up);
  return lineage;
}

/** The schema that stands for this one's type: the nearest in its lineage that has a name, else the first made. */
export function typeOf(schema: AnySchema, hasName: (schema: AnySchema) => boolean = hasId): AnySchema {
  const lineage = lineageOf(schema);
  return lineage.find(hasName) ?? lineage.at(-1) ?? schema;
}

export function hasId(schema: AnySchema): boolean {
  return z.globalRegistry.has(schema) && typeof z.globalRegistry.get(schema)?.id === "string";
}

/** The name given with `.meta({ id })`. */
export function idOf(schema: AnySchema): string | undefined {
  const holder = lineageOf(schema).find(hasId);
  return holder && z.globalRegistry.get(holder)?.id;
}

/** The schema's own metadata, such as the text given with `.describe()`. */
export function metaOf(schema: AnySchema): z.core.GlobalMeta {
  return z.globalRegistry.get(schema) ?? {};
}
