import { contractOf } from "./build/contract-of.js";
import { type Change, worstFirst } from "./change.js";
import { changesBetween } from "./diff/differ.js";
import type { Contract } from "./terms.js";
import { readSnapshot } from "./text/read.js";
import { snapshotText } from "./text/write.js";

/**
 * The contract of a schema, or of an object of them such as a module namespace, as a text to review and to commit.
 *
 * @example
 * snapshot({ Age: d.u8() }); // "# describer contract, format 1\n\nexport type Age = u8\n\n# end\n"
 */
export function snapshot(schemas: object): string {
  return snapshotText(contractOf(schemas, "snapshot"));
}

/**
 * How a contract has changed, the worst first. Each side is what `snapshot` takes, or a snapshot's text or bytes.
 *
 * @example
 * compare(d.u16(), d.u16().max(100))[0]?.message; // "the maximum went from 65535 to 100"
 */
export function compare(before: object | string, after: object | string): Change[] {
  const [old, now] = [contractIn(before), contractIn(after)];
  const changes = worstFirst(changesBetween(keyedLike(old, now), keyedLike(now, old)), ["backward"]);
  // A field beside a union is met once for each member.
  const said = new Set<string>();
  return changes.filter(({ examples: _, ...line }) => said.size < said.add(JSON.stringify(line)).size);
}

/** A live schema goes through its snapshot too, so that the two cannot disagree. */
function contractIn(given: object | string): Contract {
  return readSnapshot(
    typeof given === "string" || given instanceof Uint8Array ? given : snapshotText(contractOf(given, "compare")),
  );
}

/** A single schema stands for the other side's only export. */
function keyedLike(contract: Contract, other: Contract): Contract {
  const [single, [key, more]] = [contract.get(""), [...other.keys()]];
  return single && contract.size === 1 && key !== undefined && more === undefined ? new Map([[key, single]]) : contract;
}
