// A tool for the AI SDK whose input is the JSON of a Rust service. The model is a mock.
import { generateText, tool } from "ai";
import { MockLanguageModelV3 } from "ai/test";
import * as d from "describer";
import { debug } from "describer/format";
import { wire } from "describer/json";

const Action = d.enum("Action", [d.variant("Cancel"), d.variant("Retry", { attempts: d.u8() })]);
const Command = d.struct("Command", [d.field("job_id", d.u64()), d.field("action", Action)], {
  renameAll: "camelCase",
});

const input = '{"jobId":"18446744073709551615","action":{"Retry":{"attempts":3}}}';
const model = new MockLanguageModelV3({
  doGenerate: {
    content: [{ type: "tool-call", toolCallId: "1", toolName: "command", input }],
    finishReason: { unified: "tool-calls", raw: undefined },
    usage: {
      inputTokens: { total: 0, noCache: 0, cacheRead: 0, cacheWrite: 0 },
      outputTokens: { total: 0, text: 0, reasoning: 0 },
    },
    warnings: [],
  },
});

await generateText({
  model,
  prompt: "Try the last job three more times.",
  tools: {
    command: tool({ inputSchema: wire(Command), execute: (command) => console.log(`Ran ${debug(Command, command)}`) }),
  },
});

for (const sent of model.doGenerateCalls[0]?.tools ?? []) {
  if (sent.type === "function") console.log(`The model was given ${JSON.stringify(sent.inputSchema)}`);
}
