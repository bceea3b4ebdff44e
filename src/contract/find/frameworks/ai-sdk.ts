import { foreignKind } from "../../../schema/arguments.js";
import { isSchema } from "../../../zod/schema.js";
import { at, type Framework } from "../api.js";

const WRAPPED = /* @__PURE__ */ Symbol.for("vercel.ai.schema");

/** A tool of the AI SDK, which is called by the key that it stands under. */
export const aiSdk: Framework = (value, { key }) => {
  const { inputSchema, outputSchema, execute, description } = value;
  const hasInput = isSchema(inputSchema) || foreignKind(inputSchema) !== undefined || at(inputSchema, WRAPPED) === true;
  if (!hasInput || (typeof execute !== "function" && typeof description !== "string")) return undefined;
  // An object of the user's own may look like a tool, and hold more.
  const others = Object.entries(value).filter(([name]) => name !== "inputSchema" && name !== "outputSchema");
  if (others.some(([, each]) => isSchema(each))) return undefined;
  const [requests, responses] = [{ input: inputSchema }, { output: outputSchema }];
  return [{ kind: "operation", name: key, operation: { kind: "tool" }, requests, responses }];
};
