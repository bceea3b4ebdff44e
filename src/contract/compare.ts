import { expectOptions, TEXTS } from "../schema/arguments.js";
import { contractOf } from "./build/contract-of.js";
import type { Change } from "./change.js";
import { diff } from "./diff/diff.js";
import { underNewNames } from "./diff/names.js";
import type { Entry, Policy } from "./diff/report.js";
import { withoutUnchanged } from "./diff/unchanged.js";
import type { Api } from "./find/api.js";
import { apiOf } from "./find/find.js";
import { type ContractOptions, withRoles } from "./find/roles.js";
import { termsInFormat1 } from "./legacy/builders.js";
import { diffInFormat1, writtenLike } from "./legacy/legacy.js";
import type { Contract } from "./terms/contract.js";
import { readSnapshot } from "./text/read.js";
import { snapshotText } from "./text/write.js";

/**
 * The contract of a schema, or of an object of them such as a module namespace, as a text to review and to commit.
 *
 * @example
 * snapshot({ Age: d.u8() }); // "# describer contract, format 2\n\nexport type Age = u8\n\n# end\n"
 */
export function snapshot(schemas: object, options?: ContractOptions | number): string {
  // `modules.map(snapshot)` gives an index in the place of the options.
  const roles = typeof options === "number" ? {} : checked(options, "snapshot");
  return recorded(apiOf(schemas, "snapshot"), roles).text;
}

/**
 * How a contract has changed, the worst first. Each side is what `snapshot` takes, or a snapshot's text or bytes.
 *
 * @example
 * compare(d.u16(), d.u16().max(100))[0]?.message; // "the maximum went from 65535 to 100"
 */
export function compare(before: object | string, after: object | string, options?: ContractOptions): Change[] {
  const roles = checked(options, "compare");
  const policy: Policy = { directions: ["backward"], ignores: () => false };
  return changesBetween(withRoles(contractIn(before), roles), withRoles(contractIn(after), roles), policy).map(
    ({ change }) => change,
  );
}

/** A snapshot's text, and the contract that it is read back as. A live schema is compared by that, so the two cannot disagree. */
export function recorded(
  api: Api,
  roles: ContractOptions = {},
): { readonly text: string; readonly contract: Contract } {
  const text = snapshotText(withRoles(contractOf(api), roles));
  try {
    return { text, contract: { ...readSnapshot(text), inFormat1: () => termsInFormat1(api) } };
  } catch (error) {
    const line = Number(Reflect.get(Object(error), "line"));
    const place = text.split("\n")[line - 1]?.trim().slice(0, 80);
    throw new TypeError(`A schema holds what no snapshot can record, such as a bound that is NaN: ${place}`, {
      cause: error,
    });
  }
}

export function changesBetween(before: Contract, after: Contract, policy: Policy): Entry[] {
  const [old, now] = [writtenLike(before, after), writtenLike(after, before)];
  const named = withoutUnchanged({ before: namedLike(old, now), after: namedLike(now, old) });
  const contracts = { ...named, before: underNewNames(named) };
  return before.format === 1 || after.format === 1 ? diffInFormat1(contracts, policy) : diff(contracts, policy);
}

function checked(options: unknown, caller: string): ContractOptions {
  return expectOptions<ContractOptions>(options, { requests: TEXTS, responses: TEXTS }, caller);
}

function contractIn(given: object | string): Contract {
  return typeof given === "string" || given instanceof Uint8Array
    ? readSnapshot(given)
    : recorded(apiOf(given, "compare")).contract;
}

/** A single schema stands for the other side's only export. */
function namedLike(contract: Contract, other: Contract): Contract {
  const single = contract.schemas.size === 1 ? contract.schemas.get("") : undefined;
  const [name, more] = other.schemas.keys();
  return single && name !== undefined && more === undefined
    ? { ...contract, schemas: new Map([[name, single]]) }
    : contract;
}
