import { gzipSync } from "node:zlib";
import { bundle as bundled } from "../test/support/bundle.js";
import { CONSUMER } from "../test/support/install.js";
import type { Row } from "./measure.js";

const size = (program: string) => gzipSync(bundled(program, CONSUMER).text, { level: 9 }).length;

export function bundle(): Row[] {
  const zod = size(
    'import * as z from "zod"; console.log(z.object({ id: z.uint32(), tags: z.array(z.string()).nullish() }));',
  );
  const struct = `import * as d from "describer";
    const User = d.struct("User", [d.field("id", d.u32()), d.field("tags", d.option(d.array(d.string())))]);
    console.log(d.describe(User));`;
  const programs = {
    "struct and describe": struct,
    "the same with schema": `${struct} console.log(d.schema("u8"));`,
    "the same with debug": `${struct} import { debug } from "describer/format"; console.log(debug(User, {}));`,
    "the same with toJson and fromJson": `${struct} import * as json from "describer/json"; console.log(json.toJson, json.fromJson);`,
  };
  return Object.entries(programs).map(([what, program], index) => ({
    what: `${what}, gzipped, added to zod`,
    ours: size(program) - zod,
    unit: "B",
    ...(index === 0
      ? { peer: "the budget", theirs: 8000, target: 1 }
      : { peer: "the same struct in zod", theirs: zod }),
  }));
}
