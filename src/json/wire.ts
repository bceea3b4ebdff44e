import * as z from "zod";
import type { SomeSchema } from "../../types/members.js";
import { memoize } from "../model/memoize.js";
import { asyncFor } from "../model/rebuild.js";
import { expectSchema } from "../schema/arguments.js";
import { stamp } from "../schema/stamp.js";
import { presentAs } from "../zod/json-schema.js";
import { andThen, type Payload, type RawIssue } from "../zod/parsing.js";
import type { AnySchema } from "../zod/schema.js";
import { finalized, type Issue } from "./errors.js";
import { verifyReadable, verifyWritable } from "./form/verify.js";
import { readParsed } from "./read/reader.js";
import { describedShapeOf, encodedShapeOf, shapeOf, withEnd } from "./schema/shape.js";
import { written } from "./write/to-json.js";
import { Writer } from "./write/writer.js";

/**
 * A zod schema from parsed JSON to the value, and back with `z.encode`, for frameworks that parse
 * the body themselves. A 64-bit integer is a safe number or a string of digits there.
 *
 * @example
 * typeof wire(d.u64()).parse("18446744073709551615"); // "bigint"
 * z.encode(wire(d.dateTime()), new Date(0)); // "1970-01-01T00:00:00.000Z"
 */
export function wire<Schema extends SomeSchema>(schema: Schema): z.ZodType<z.output<Schema>, unknown> {
  return wireOf(expectSchema(schema, "The argument of wire")) as z.ZodType<z.output<Schema>, unknown>;
}

const wireOf = /* @__PURE__ */ memoize((schema: AnySchema): z.ZodType => {
  verifyReadable(schema);
  const async = asyncFor(schema);
  // The reader validates, so both ends take anything. Their marks let them be described and printed.
  const input = stamp<z.ZodUnknown>(z.unknown(), { kind: "lazy", target: () => describedShapeOf(schema) });
  const output = stamp<z.ZodUnknown>(z.unknown(), { kind: "same", inner: schema });
  // A JSON Schema can only be of JSON, so that of the output is of the JSON that it is encoded as.
  presentAs(input, () => shapeOf(withEnd(schema)));
  presentAs(output, () => encodedShapeOf(withEnd(schema)));
  return z.codec(input, output, {
    decode: (json, payload) =>
      andThen(readParsed(schema, json, "parsed", async), ({ value, issues }) => {
        report(payload, finalized(issues));
        return value;
      }),
    encode(value, payload) {
      verifyWritable(schema);
      const text = written(new Writer({ quotesLargeIntegers: true }), schema, value);
      return typeof text === "string" ? JSON.parse(text) : report(payload, [text]);
    },
  });
});

function report(payload: Payload, issues: readonly Issue[]): undefined {
  for (const issue of issues) payload.issues.push({ ...issue, input: undefined } as RawIssue);
}
