import type { NodeOf, ScalarNode } from "../../model/node.js";
import { isMarked } from "../../model/read.js";
import { traitsOf, underLayers } from "../../model/rebuild.js";
import { withParse } from "../../zod/parsing.js";
import { type AnySchema, isObject } from "../../zod/schema.js";
import { mismatch } from "../errors.js";
import { withoutSymbols } from "../text/parse.js";
import { dateFrom, headersFrom, integerFrom, MOST_DIGITS, nearF32, regexFrom } from "../text/scalars.js";

/** Where the data comes from: `parse`, with or without symbols for numbers, or someone else's JSON.parse. */
export type Source = "text" | "exact text" | "parsed";

/** Why a value cannot be converted. */
class Refusal {
  readonly reason: string;

  constructor(reason: string) {
    this.reason = reason;
  }
}

type Convert = (value: unknown) => unknown;

/** A scalar or literal that takes its JSON form. */
export function scalarReader(schema: AnySchema, node: ScalarNode | NodeOf<"literal">, source: Source): AnySchema {
  const lenient = traitsOf(schema).takesAnything && !isMarked(underLayers(schema));
  const convert =
    node.kind === "scalar" && (!lenient || node.type === "bigint")
      ? scalarConverter(node, source)
      : otherConverter(node, source);
  if (!convert) return schema;
  return withParse(schema, (parse) => (payload, context) => {
    const value = convert(payload.value);
    if (value instanceof Refusal) {
      payload.issues.push(mismatch(schema, payload.value, value.reason));
      return payload;
    }
    payload.value = value;
    return parse(payload, context);
  });
}

function scalarConverter({ type, name }: ScalarNode, source: Source): Convert | undefined {
  const fromText =
    (make: (text: string) => unknown, reason: string): Convert =>
    (value) =>
      typeof value === "string" ? (make(value) ?? new Refusal(reason)) : value;
  switch (type) {
    case "bigint":
      return (value) => bigintFrom(value, source);
    case "float":
      if (name === "f32") return (value) => nearF32(numberFrom(value));
      return source === "exact text" ? numberFrom : undefined;
    case "date":
      return fromText(dateFrom, "the text is not an RFC 3339 date and time");
    case "regex":
      return fromText(regexFrom, "the pattern is not valid");
    case "bytes":
      return (value) =>
        Array.isArray(value) && value.every((item) => item === (Number(item) & 255))
          ? Uint8Array.from(value)
          : new Refusal("a list of integers from 0 to 255");
    case "headers":
      return (value) =>
        isObject(value) && !(value instanceof Headers)
          ? (headersFrom(value) ?? new Refusal("a header is not valid"))
          : value;
    case "undefined":
      return (value) => value ?? undefined;
    default:
      return undefined;
  }
}

function otherConverter(node: ScalarNode | NodeOf<"literal">, source: Source): Convert | undefined {
  if (node.kind === "scalar") return source === "exact text" ? withoutSymbols : undefined;
  const { values } = node;
  if (values.every((value) => typeof value !== "bigint" && value !== undefined) && source !== "exact text")
    return undefined;
  return (value) => {
    const meanings = [value, bigintFrom(value, source), numberFrom(value), value ?? undefined];
    const index = meanings.findIndex((meaning) => values.includes(meaning));
    return index < 0 ? value : meanings[index];
  };
}

function numberFrom(value: unknown): unknown {
  return typeof value === "symbol" ? Number(value.description) : typeof value === "bigint" ? Number(value) : value;
}

function bigintFrom(value: unknown, source: Source): unknown {
  if (typeof value === "bigint") return value;
  if (typeof value === "symbol") return integerFrom(`${value.description}`) ?? value;
  if (Number.isSafeInteger(value)) return BigInt(value as number);
  if (source !== "parsed") return Number.isInteger(value) ? integerFrom(String(value)) : value;
  if (Number.isInteger(value))
    return new Refusal("JSON.parse may have rounded this number, so send it as a string of digits");
  return typeof value === "string" && value.length <= MOST_DIGITS && /^-?\d+$/.test(value) ? BigInt(value) : value;
}
