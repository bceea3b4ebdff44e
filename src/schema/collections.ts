import * as z from "zod";
import { DISCREET } from "../zod/error-maps.js";
import { OwnKeysRecord } from "../zod/own-keys.js";
import type { AnySchema } from "../zod/schema.js";
import { expectSchema } from "./arguments.js";
import type { Member } from "./mark.js";
import { stamp } from "./stamp.js";

// The collections that `describer` and `describer/rust` share. The container is the Rust type's name.

export function arrayOf<Result>(container: string, given: unknown): Result {
  const item = expectSchema(given, "The item of an array");
  return stamp(z.array(item), { kind: "array", container, item });
}

export function setOf<Result>(container: string, given: unknown): Result {
  const item = expectSchema(given, "The item of a set");
  return stamp(z.set(item), { kind: "set", container, item });
}

export function recordOf<Result>(container: string, givenKey: unknown, givenValue: unknown): Result {
  const key = expectSchema(givenKey, "The key of a record");
  const value = expectSchema(givenValue, "The value of a record");
  const keyType = (key._zod.def.type === "bigint" ? digitsOf(key) : key) as z.core.$ZodRecordKey;
  const schema = new OwnKeysRecord(z.partialRecord(keyType, value).def);
  return stamp(schema, { kind: "record", container, key, value });
}

export function tupleOf(members: readonly Member[]): z.ZodType {
  return z.tuple(members.map((member) => member.schema) as [AnySchema]);
}

/** An object's keys are strings, and zod reads them back as numbers but not as bigints. */
function digitsOf(key: AnySchema): AnySchema {
  return z
    .string()
    .refine((text) => /^(0|-?[1-9]\d{0,999})$/.test(text) && z.safeParse(key, BigInt(text), DISCREET).success);
}
