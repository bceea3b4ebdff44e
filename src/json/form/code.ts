import { checkerOf } from "../../model/checks.js";
import type { ScalarNode } from "../../model/node.js";
import { integerType } from "../../model/values.js";
import { giveUp, type Program } from "../../text/program.js";
import type { AnySchema } from "../../zod/schema.js";
import type { ObjectForm } from "./kinds.js";

// What the generated reader and the generated writer share.

/** The code that tests whether `value` is a scalar whose JSON it can be as it stands. */
export function scalarTest(node: ScalarNode): string | undefined {
  if (node.type === "string") return 'typeof value === "string"';
  if (node.type === "bool") return 'typeof value === "boolean"';
  if (node.type === "float") return node.name === "f32" ? undefined : "Number.isFinite(value)";
  if (node.type !== "integer" && node.type !== "bigint") return undefined;
  const { least, most } = integerType(node);
  const [from, to] = [least, most].map((limit) => (typeof limit === "bigint" ? `${limit}n` : limit));
  return `${node.type === "bigint" ? 'typeof value === "bigint"' : "Number.isInteger(value)"} && value >= ${from} && value <= ${to}`;
}

/** The code of an expression that gives `access` if it passes the schema's own checks, and else gives up. */
export function checked(program: Program, schema: AnySchema, access: string): string {
  const checker = checkerOf(schema);
  return checker ? `${program.constant((value: unknown) => (checker(value) ? giveUp() : value))}(${access})` : access;
}

/** Whether each field of an object is read and written under one name of its own, and there are no others. */
export function hasPlainFields({ fields, rest }: ObjectForm): boolean {
  return (
    !rest &&
    fields.every(
      (field) =>
        field.isRead &&
        field.isWritten &&
        !field.flatten &&
        field.names.length === 1 &&
        !field.options.json?.skipIfEmpty,
    )
  );
}
