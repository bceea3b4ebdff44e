import { cpus } from "node:os";
import { setup } from "../test/support/install.js";
import { bundle } from "./bundle.js";
import { checker } from "./checker.js";
import { contracts } from "./contracts.js";
import { growth } from "./growth.js";
import { json } from "./json.js";
import { loading } from "./loading.js";
import type { Row } from "./measure.js";
import { printing } from "./printing.js";
import { tokens } from "./tokens.js";
import { validation } from "./validation.js";

const SECTIONS: Record<string, () => Row[]> = {
  validation,
  printing,
  json,
  contracts,
  tokens,
  checker,
  loading,
  bundle,
  growth,
};

const wanted = process.argv.slice(2);
const amount = (value: number, unit: string) => `${Math.round(value).toLocaleString("en")} ${unit}`;

setup();
console.log(`Node ${process.versions.node}, ${cpus().length} cores of ${cpus()[0]?.model}. A ratio below 1 is a win.`);
for (const [name, section] of Object.entries(SECTIONS)) {
  if (wanted.length > 0 && !wanted.includes(name)) continue;
  console.log(`\n| ${name} | against | ours | theirs | ratio | target |\n| --- | --- | --: | --: | --: | --- |`);
  for (const { what, peer, ours, theirs, unit, target } of section()) {
    const verdict = target === undefined ? "" : `${target}, ${ours / theirs <= target ? "met" : "MISSED"}`;
    console.log(
      `| ${what} | ${peer} | ${amount(ours, unit)} | ${amount(theirs, unit)} | ${(ours / theirs).toFixed(2)} | ${verdict} |`,
    );
  }
}
