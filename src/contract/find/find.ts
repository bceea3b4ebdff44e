import { rootsFrom } from "../../model/roots.js";
import { foreignKind } from "../../schema/arguments.js";
import { isObject, isSchema } from "../../zod/schema.js";
import { type Operation, qualifiedName, type Role } from "../terms/contract.js";
import { type Api, type FoundSchema, joinedName, type Offer } from "./api.js";
import { isAnySchema, offersOf, type Sight, sightsIn } from "./walk.js";

/** What wants one name: a schema, or an operation with its schemas. */
interface Claim {
  readonly name: string;
  /** The module and the export that it is from. They are said only if something else wants the name too. */
  readonly from: string;
  /** The exported value, which counts once however often it is exported. */
  readonly source: unknown;
  readonly operation?: Operation;
  readonly parts: readonly { readonly name: string; readonly value: unknown; readonly role: Role | undefined }[];
  readonly unchecked?: string;
}

/** What `snapshot` or `compare` was given: a schema, an array of them, or an object such as a module. */
export function apiOf(given: unknown, caller: string): Api {
  const isModule = isObject(given) && !isAnySchema(given) && !("_zod" in given) && !(Symbol.iterator in given);
  const roots = isModule ? [] : rootsFrom(given, caller);
  const listed = roots.map(
    ({ schema }, index) => [Array.isArray(given) ? `${index}` : "", { schema, roles: [] }] as const,
  );
  const api = isModule
    ? apiIn(new Map([["", given]]))
    : { schemas: new Map(listed), operations: new Map(), unchecked: new Map() };
  if (api.schemas.size + api.operations.size === 0)
    throw new TypeError(`${caller} found no schema in what it was given${whyNone(api)}`);
  return api;
}

/** What was found in the place of any schema, as the end of a sentence. */
export function whyNone({ unchecked }: Api): string {
  const [first] = unchecked;
  return first ? `: '${first[0]}' is ${first[1]}` : "";
}

/** All that some modules offer, by their paths. A name does not say which module it is from, unless two have it. */
export function apiIn(modules: ReadonlyMap<string, object>): Api {
  const api = {
    schemas: new Map<string, FoundSchema>(),
    operations: new Map<string, Operation>(),
    unchecked: new Map<string, string>(),
  };
  const isTaken = (name: string): boolean =>
    api.schemas.has(name) || api.operations.has(name) || api.unchecked.has(name);

  function record({ name, operation, parts, unchecked }: Claim, from: string | undefined): void {
    if (operation) api.operations.set(qualifiedName(name, from), { ...operation, from });
    if (unchecked) api.unchecked.set(qualifiedName(name, from), unchecked);
    for (const { name: own, value, role } of parts) {
      if (isSchema(value))
        api.schemas.set(qualifiedName(own, from), { schema: value, roles: role ? [role] : [], from });
      else api.unchecked.set(qualifiedName(own, from), foreignKind(value) ?? "no zod schema");
    }
  }

  for (const claims of claimsByName(modules).values())
    for (const claim of claims) {
      const isContested = claims.length > 1 || claim.parts.some(({ name }) => isTaken(name));
      record(claim, isContested ? claim.from : undefined);
    }
  return api;
}

function claimsByName(modules: ReadonlyMap<string, object>): Map<string, Claim[]> {
  const rivals = new Map<string, Claim[]>();
  for (const [path, module] of modules)
    for (const claim of sightsIn(module).flatMap((sight) => claimsOf(sight, modules.size > 1 ? path : ""))) {
      const others = rivals.get(claim.name) ?? [];
      if (!others.some((other) => other.source === claim.source)) rivals.set(claim.name, [...others, claim]);
    }
  return rivals;
}

function claimsOf(sight: Sight, module: string): Claim[] {
  const { path, key, value, role } = sight;
  const claimed = (name: string): Pick<Claim, "name" | "from" | "source"> => {
    const isByPath = module !== "" && name.startsWith(path);
    return { name, from: isByPath ? module : `${module} ${path}`.trim(), source: value };
  };
  // In one module, only a key with a dot in it can have the name of a nested schema.
  if (isAnySchema(value)) return [{ ...claimed(path), from: module || key, parts: [{ name: path, value, role }] }];
  const what = Array.isArray(value) ? "an array, whose items have no names" : "no plain object, but holds a schema";
  const offers = offersOf(value, sight) ?? [{ kind: "unchecked", name: path, what }];
  return offers.map((offer) => ({ ...claimed(offer.name), ...partsIn(offer) }));
}

function partsIn(offer: Offer): Pick<Claim, "operation" | "parts" | "unchecked"> {
  if (offer.kind === "unchecked") return { parts: [], unchecked: offer.what };
  const partsOf = (slots: Readonly<Record<string, unknown>>, role: Role): Claim["parts"] =>
    Object.entries(slots).flatMap(([slot, value]) =>
      value === undefined ? [] : [{ name: joinedName(offer.name, slot), value, role }],
    );
  return {
    operation: offer.operation,
    parts: [...partsOf(offer.requests, "request"), ...partsOf(offer.responses, "response")],
  };
}
