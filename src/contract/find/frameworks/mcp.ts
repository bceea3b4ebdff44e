import { isObject } from "../../../zod/schema.js";
import { at, type Framework, type Offer } from "../api.js";

/** The tools and prompts of an `McpServer`. One that is disabled cannot be called. */
export const mcp: Framework = ({ _registeredTools: tools, _registeredPrompts: prompts }) => {
  if (!isObject(tools) || !isObject(prompts)) return undefined;
  const enabledIn = (all: object): [string, unknown][] =>
    Object.entries(all).filter(([, each]) => at(each, "enabled") !== false);
  return [
    ...enabledIn(tools).map(
      ([name, tool]): Offer => ({
        kind: "operation",
        name,
        operation: { kind: "tool" },
        requests: { input: at(tool, "inputSchema") },
        responses: { output: at(tool, "outputSchema") },
      }),
    ),
    ...enabledIn(prompts).map(
      ([name, prompt]): Offer => ({
        kind: "operation",
        name: `prompt ${name}`,
        operation: { kind: "prompt" },
        requests: { input: at(prompt, "argsSchema") },
        responses: {},
      }),
    ),
  ];
};
