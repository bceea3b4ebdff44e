import { decode } from "../../json/text/decode.js";
import { widthNamed } from "../build/checks.js";
import { keeps } from "../formats.js";
import { narrowedRange } from "../ranges.js";
import {
  ABSENT,
  type Contract,
  isList,
  isRange,
  type Keyed,
  keyed,
  list,
  literal,
  literals,
  NEVER,
  type Range,
  type Reference,
  type Rule,
  range,
  STRING,
  type Term,
  tuple,
  UNKNOWN,
  union,
} from "../terms.js";
import { Tokens } from "./tokens.js";
import { FIRST_LINE, LAST_LINE } from "./write.js";

const DEEPEST = 512;

const CONSTANTS = new Map<string, unknown>([
  ["true", true],
  ["false", false],
  ["null", null],
  ["undefined", undefined],
  ["NaN", Number.NaN],
  ["Infinity", Infinity],
  ["-Infinity", -Infinity],
]);

/** Reads a snapshot. It evaluates nothing, and anything amiss is a `SyntaxError` with its line. */
export function readSnapshot(input: string | Uint8Array): Contract {
  const lines = decode(input).split(/\r\n?|\n/);
  const fail = (line: number, problem: string): never => {
    throw new SyntaxError(`The snapshot is damaged at line ${line}: ${problem}`);
  };
  const marker = lines.findIndex((line) => /^(<{7}|={7}|>{7}|\|{7})/.test(line));
  if (marker >= 0) fail(marker + 1, "it has a merge marker");
  const [first = "", end] = [lines[0]?.trim(), lines.findLastIndex((line) => line.trim() !== "")];
  if (first !== FIRST_LINE)
    fail(
      1,
      /^# describer contract, format \d+$/.test(first)
        ? "it is in a later format, so upgrade describer"
        : `it does not start with '${FIRST_LINE}'`,
    );
  if (lines[end]?.trim() !== LAST_LINE) fail(end + 1, `it is cut short, and does not end with '${LAST_LINE}'`);
  const text = ["", ...lines.slice(1, end)].join("\n");
  return new Reader(text, (offset, problem) => fail(text.slice(0, offset).split("\n").length, problem)).contract();
}

class Reader extends Tokens {
  readonly #types = new Map<string, Term>();
  /** Each name, with the place where it is first used. */
  readonly #references = new Map<string, { term: Reference; offset: number }>();
  #depth = 0;

  contract(): Contract {
    const entries = new Map<string, Term>();
    while (this.token !== "") {
      const exported = this.take("export");
      const named = (): string => (this.token === "=" ? "" : this.key());
      const defines = this.take("type");
      if (!exported && !defines) this.unexpected("'export' or 'type'");
      // An export may itself be called `type`.
      const [name, isType] = defines && exported && this.token === "=" ? ["type", false] : [named(), defines];
      if ((exported && entries.has(name)) || (isType && this.#types.has(name)))
        this.fail(this.taken, `'${name}' is there twice`);
      this.expect("=");
      const term = this.#union();
      if (isType) this.#types.set(name, term);
      if (exported) entries.set(name, isType ? this.#reference(name) : term);
    }
    for (const [name, { offset }] of this.#references)
      if (!this.#types.has(name)) this.fail(offset, `there is no type '${name}'`);
    return entries.size > 0 ? entries : this.fail(this.end, "it has no export");
  }

  #union(): Term {
    if (++this.#depth > DEEPEST) this.fail(this.taken, "it is nested too deeply");
    this.take("|");
    const members: Term[] = [];
    do {
      const sides = [this.#annotated()];
      while (this.take("&")) sides.push(this.#annotated());
      members.push(sides.length === 1 ? (sides[0] as Term) : { kind: "both", members: sides });
    } while (this.take("|"));
    this.#depth--;
    return union(members);
  }

  #annotated(): Term {
    let term = this.#primary();
    while (this.take("@")) {
      const name = this.next();
      term = this.#annotation(term, name) ?? this.fail(this.taken, `'@${name}' cannot stand here`);
    }
    return term;
  }

  #annotation(term: Term, name: string): Term | undefined {
    const sized = term.kind === "string" || isList(term) ? term : undefined;
    const noted = (more: object): Term => ({ kind: "noted", inner: term, ...more });
    const number = (): number => Number(this.number());
    switch (name) {
      case "refine":
        return noted({ guards: [{ name }] });
      case "function":
        return noted({
          guards: [this.within(() => ({ name: this.string(), result: this.take(",") ? this.#union() : undefined }))],
        });
      case "not":
        return noted({ nots: [this.within(() => this.#union())] });
      case "sensitive":
        return noted({ sensitive: true });
      case "default":
        // A value that is more than one token is quoted, after `=`.
        return noted({
          fallback:
            this.token === "("
              ? this.within(() => (this.token.startsWith('"=') ? this.string().slice(1) : this.next()))
              : "",
        });
      case "secret":
      case "dropped":
        return term.kind === "literal" ? { ...term, [name]: true } : undefined;
      case "strict":
      case "plain":
        return term.kind === "object"
          ? { ...term, ...(name === "plain" ? { plain: true } : { strips: false }) }
          : undefined;
      case "minLength":
      case "maxLength":
        return sized && { ...sized, [name === "minLength" ? "least" : "most"]: this.within(number) };
      case "length":
        return sized && this.within(() => ({ ...sized, least: number(), most: this.expect(",") && number() }));
      case "min":
      case "gt":
      case "max":
      case "lt":
      case "multipleOf": {
        if (!isRange(term)) return undefined;
        const value = this.within(() => this.number());
        const bound = { [name === "min" || name === "gt" ? "min" : "max"]: { value, open: name.endsWith("t") } };
        return narrowedRange(term, { ...range(term.kind), ...(name === "multipleOf" ? { steps: [value] } : bound) });
      }
      case "digits":
      case "pattern":
      case "format":
      case "startsWith":
      case "endsWith":
      case "includes":
        return term.kind === "string"
          ? { ...term, rules: [...term.rules, this.within(() => this.#rule(name))] }
          : undefined;
      default:
        return undefined;
    }
  }

  #rule(name: Rule["name"]): Rule {
    if (name === "digits") {
      const term = this.#annotated();
      return isRange(term) ? { name, range: term } : this.fail(this.taken, "digits need a type of number");
    }
    const rule = { name, text: this.string() };
    try {
      keeps("", rule);
      return rule;
    } catch {
      return this.fail(this.taken, `the ${name} is not valid`);
    }
  }

  #primary(): Term {
    const token = this.token;
    if (token.startsWith('"')) return literal(this.string());
    if (/^-?\d/.test(token)) return literal(this.number());
    if (token === "(") return this.within(() => this.#union());
    if (this.take("{")) return this.#object();
    if (!/^[-[A-Za-z_$]/.test(token) || token === "-" || token === "export" || token === "type")
      this.unexpected("a type");
    this.next();
    if (CONSTANTS.has(token)) return literal(CONSTANTS.get(token));
    switch (token) {
      case "[": {
        const item = this.#union();
        return this.expect("]") && list("array", item);
      }
      case "never":
      case "unknown":
      case "absent":
        return { never: { ...NEVER }, unknown: UNKNOWN, absent: ABSENT }[token];
      case "String":
        return { ...STRING };
      case "bool":
        return literals([false, true]);
      case "set":
      case "map":
        return list(
          token,
          this.within(() => this.#union()),
        );
      case "instance":
        return { kind: "instance", name: this.within(() => this.string()) };
      case "named":
        return this.#reference(this.within(() => this.string()));
      case "one":
      case "tuple":
        return this.within(() => {
          const items: Term[] = [];
          while (this.token !== ")" && this.token !== ".." && items.push(this.#union()) && this.take(","));
          return token === "one"
            ? { kind: "union", members: items, exclusive: true }
            : tuple(items, items.length, this.take("..") ? this.#union() : undefined);
        });
      default: {
        const width: Range | undefined = widthNamed(token);
        return width ? { ...width } : this.#reference(token);
      }
    }
  }

  #object(): Keyed {
    const fields = new Map<string, Term>();
    const rules: { key: Term; value: Term }[] = [];
    let loose = false;
    while (!this.take("}")) {
      if (this.take("..")) loose = true;
      else if (this.take("["))
        rules.push({ key: this.#union(), value: this.expect("]") && this.expect(":") && this.#union() });
      else {
        const key = this.key();
        if (fields.has(key)) this.fail(this.taken, `the field '${key}' is there twice`);
        // `undefined` comes last, so that an example has a real value if it can.
        const nones = this.take("??") ? [ABSENT] : this.take("?") ? [ABSENT, literal(undefined)] : [];
        fields.set(key, this.expect(":") && union([...nones.slice(0, 1), this.#union(), ...nones.slice(1)]));
      }
      this.expect(",");
    }
    const others = loose ? STRING : rules.length > 0 ? union(rules.map(({ key }) => key)) : NEVER;
    return { ...keyed(fields, "strip"), rules, others, strips: others === NEVER };
  }

  #reference(name: string): Reference {
    const known = this.#references.get(name) ?? {
      term: { kind: "reference", name, target: () => this.#types.get(name) as Term },
      offset: this.taken,
    };
    this.#references.set(name, known);
    return known.term;
  }
}
