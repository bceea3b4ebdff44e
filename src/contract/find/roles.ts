import { type Contract, plainName, type Role } from "../terms/contract.js";
import { fitsPattern } from "./patterns.js";

/**
 * Gives exports their roles by patterns over their names, with `*` for any text. They override any other role.
 *
 * @example
 * const options: ContractOptions = { requests: ["Create*"], responses: ["*Response"] };
 */
export interface ContractOptions {
  /** The exports that clients send: the new schema must take and keep all that the old one took. */
  readonly requests?: readonly string[] | undefined;
  /** The exports that clients read: an old reader must know all that the new schema returns. */
  readonly responses?: readonly string[] | undefined;
}

const ROLES: Readonly<Record<Role, readonly string[]>> = {
  request: ["input", "inputSchema", "request", "body", "query", "params", "pathParams", "headers"],
  response: ["output", "outputSchema", "response", "responses"],
};

/** The role of what is under a key of a plain object. */
export function roleUnder(key: string): Role | undefined {
  return (["request", "response"] as const).find((role) => ROLES[role].includes(key));
}

export function withRoles(contract: Contract, { requests = [], responses = [] }: ContractOptions): Contract {
  const entries = [...contract.schemas].map(([name, entry]) => {
    const isIn = (patterns: readonly string[]): boolean =>
      patterns.some((pattern) => fitsPattern(name, pattern) || fitsPattern(plainName(name, entry.from), pattern));
    const roles = (["request", "response"] as const).filter((role) => isIn(role === "request" ? requests : responses));
    return [name, roles.length > 0 ? { ...entry, roles } : entry] as const;
  });
  return { ...contract, schemas: new Map(entries) };
}
