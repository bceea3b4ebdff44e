import { gzipSync } from "node:zlib";
import { bundle as bundled } from "../test/support/bundle.js";
import { CONSUMER } from "../test/support/install.js";
import type { Row } from "./measure.js";

const size = (program: string, external?: string[]) =>
  gzipSync(bundled(program, CONSUMER, external).text, { level: 9 }).length;

export function bundle(): Row[] {
  const struct = `import * as d from "describer";
    const User = d.struct("User", [d.field("id", d.u32()), d.field("tags", d.option(d.array(d.string())))]);
    console.log(d.describe(User));`;
  const programs = {
    "struct and describe": struct,
    "the same with schema": `${struct} console.log(d.schema("u8"));`,
    "the same with debug": `${struct} import { debug } from "describer/format"; console.log(debug(User, {}));`,
    "the same with toJson and fromJson": `${struct} import * as json from "describer/json"; console.log(json.toJson, json.fromJson);`,
  };
  const mini = 'import * as z from "zod/mini"; const User = z.object({ id: z.string() }); console.log(User);';
  return [
    ...Object.entries(programs).map(([what, program], index) => ({
      what: `${what}, gzipped, zod external`,
      ours: size(program, ["zod"]),
      peer: "the limit for the first",
      theirs: 20_000,
      unit: "B",
      target: index === 0 ? 1 : undefined,
    })),
    {
      what: "zod/mini and describe, gzipped",
      ours: size(`${mini} import { describe } from "describer"; console.log(describe(User));`),
      peer: "zod/mini alone",
      theirs: size(mini),
      unit: "B",
    },
    {
      what: "what all of describer/mini adds to zod/mini, gzipped",
      ours:
        size(`${mini} import * as d from "describer/mini"; console.log(d.describe, d.assertDescription);`) - size(mini),
      peer: "its budget",
      theirs: 9_000,
      unit: "B",
      target: 1,
    },
  ];
}
