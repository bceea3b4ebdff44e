import { REDACTED } from "./printing.js";

/**
 * A value that no log can reach. `secret` parses into one.
 *
 * @example
 * const key: d.Secret<string> = d.secret(d.string()).parse("hunter2");
 * key.expose(); // "hunter2"
 */
export interface Secret<Value> {
  /** The only way to the content. */
  expose(): Value;
}

// Registered, so that two copies of this library know each other's secrets.
const BRAND: unique symbol = /* @__PURE__ */ Symbol.for("describer.secret");
const INSPECT: unique symbol = /* @__PURE__ */ Symbol.for("nodejs.util.inspect.custom");

/** A private field is seen by no reflection, spread or clone. */
export function sealed<Value>(value: Value): Secret<Value> {
  Sealed ??= class Secret {
    readonly #value: unknown;

    constructor(value: unknown) {
      this.#value = value;
    }

    expose(): unknown {
      return this.#value;
    }

    toString(): string {
      return REDACTED;
    }

    toJSON(): string {
      return REDACTED;
    }

    [INSPECT](): string {
      return REDACTED;
    }

    [BRAND](): void {}
  };
  return new Sealed(value) as Secret<Value>;
}

// A class with computed keys stays in every bundle unless it is made on first use.
let Sealed: (new (value: unknown) => Secret<unknown>) | undefined;

export function isSealed(value: unknown): value is Secret<unknown> {
  return typeof value === "object" && value !== null && BRAND in value;
}
