import { config } from "zod/v4/core";
import { isInherited, isKeyed, valueAt } from "./keys.js";

/** Part of a string being built: fixed text, or the code of an expression. */
export type Part = string | { readonly code: string };

/** Thrown while writing a program that cannot be written, and by one that meets a value it was not written for. */
export const GIVE_UP: unique symbol = /* @__PURE__ */ Symbol("give up");

export function giveUp(): never {
  throw GIVE_UP;
}

/**
 * JavaScript written for one schema, which an engine runs several times faster than a walk.
 * Nothing from a schema becomes code: text goes in through `literal`, and all else through `constant`.
 */
export class Program {
  readonly #constants = new Map<unknown, string>([[GIVE_UP, "GIVE_UP"]]);
  readonly #names = new Map<unknown, string>();
  readonly #functions: string[] = [];

  /** Writes a program and returns the value of the expression that `write` gives, or nothing where that cannot be. */
  static run<Result>(write: (program: Program) => string): Result | undefined {
    if (config().jitless || forbidden) return undefined;
    const program = new Program();
    try {
      const result = write(program);
      const source = `"use strict";\n${program.#functions.join("\n")}\nreturn ${result};`;
      return new Function(...program.#constants.values(), source)(...program.#constants.keys());
    } catch (error) {
      forbidden ||= error instanceof EvalError;
      if (error === GIVE_UP || forbidden) return undefined;
      throw error;
    }
  }

  /** The name under which the code sees a value. */
  constant(value: unknown): string {
    const name = this.#constants.get(value) ?? `constant${this.#constants.size}`;
    this.#constants.set(value, name);
    return name;
  }

  /** The code that reads a key of `value`. */
  property(key: string): string {
    return isInherited(key) ? `${this.constant(valueAt)}(value, ${literal(key)})` : `value[${literal(key)}]`;
  }

  /** The code that tests whether `value` keeps its data under keys. It throws on `null`. */
  isKeyed(): string {
    return `typeof value === "object" && (value.constructor === Object || ${this.constant(isKeyed)}(value))`;
  }

  /** The name of the function for a key, written on first use. Its parameters are `value`, `depth` and `holders`. */
  define(key: unknown, body: () => string): string {
    let name = this.#names.get(key);
    if (name === undefined) {
      if (this.#names.size >= MOST_FUNCTIONS) throw GIVE_UP;
      name = `function${this.#names.size}`;
      this.#names.set(key, name);
      this.#functions.push(`function ${name}(value, depth, holders) {\n${body()}\n}`);
    }
    return name;
  }
}

const MOST_FUNCTIONS = 400;

// Under a content security policy each attempt is reported, so there is only one.
let forbidden = false;

export function literal(text: string): string {
  return JSON.stringify(text);
}

/** The code that joins some parts. Neighbouring texts are joined here and now. */
export function concat(parts: readonly Part[]): string {
  const terms: string[] = [];
  let text = "";
  for (const part of parts) {
    if (typeof part === "string") {
      text += part;
    } else {
      if (text !== "" || terms.length === 0) terms.push(literal(text));
      terms.push(part.code);
      text = "";
    }
  }
  if (text !== "" || terms.length === 0) terms.push(literal(text));
  return `(${terms.join(" + ")})`;
}
