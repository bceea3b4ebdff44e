import { holdsLiteral } from "../../model/hidden.js";
import { readUnmarked } from "../../model/read.js";
import { isMarkedSensitive } from "../../model/secrets.js";
import { andThen, type RawIssue, runOf, withParse, withRun } from "../../zod/parsing.js";
import type { AnySchema } from "../../zod/schema.js";
import { HIDDEN_STEPS, mismatch, SECRET_INPUT } from "../errors.js";

// Readers whose issues say nothing of a secret.

/** The keys inside a secret are secret too, so an issue's path is to end at it. Nor may an issue give the right answer. */
export function discreet(schema: AnySchema, reader: AnySchema): AnySchema {
  return withParse(
    reader,
    (parse) => (payload, context) =>
      andThen(parse(payload, context), (result) => {
        const tells = (issue: RawIssue): boolean => !issue.code.startsWith("too_") && holdsLiteral(schema);
        result.issues = result.issues.map((issue) =>
          tells(issue) ? mismatch(schema, undefined) : { ...issue, [HIDDEN_STEPS]: issue.path?.length },
        );
        return result;
      }),
  );
}

/** For a schema that holds a secret. It marks each issue but those of a plain field beside the secret. */
export function withSecretInputs(schema: AnySchema, reader: AnySchema): AnySchema {
  const isWhole = isMarkedSensitive(schema) || hasTwoSides(schema);
  const isSecret = ({ path, input, code }: RawIssue): boolean =>
    isWhole || !path?.length || Object(input) === input || (code === "custom" && schema._zod.def.type === "pipe");
  return withRun(reader, (payload, context) =>
    andThen(runOf(reader)(payload, context), (result) => {
      result.issues = result.issues.map((issue) => (isSecret(issue) ? { ...issue, [SECRET_INPUT]: true } : issue));
      return result;
    }),
  );
}

/** Whether one schema may raise an issue for what another marks. */
function hasTwoSides(schema: AnySchema): boolean {
  const node = readUnmarked(schema);
  if (node.kind === "pipe") return node.output._zod.def.type !== "transform";
  return node.kind === "intersection" || (node.kind === "union" && node.discriminator === undefined);
}
