import {
  type Contract,
  type Export,
  type Operation,
  qualifiedName,
  type Role,
  type Spelling,
} from "../terms/contract.js";
import { WIDTHS } from "../terms/ranges.js";
import {
  type Field,
  type Keyed,
  keyed,
  list,
  literal,
  literals,
  NEVER,
  type Reference,
  STRING,
  type Term,
  tuple,
  UNKNOWN,
  union,
} from "../terms/terms.js";
import { damaged, type Tokens, VALUES } from "./tokens.js";

/** Where the two formats differ. */
export interface Dialect {
  readonly format: Contract["format"];
  /** Reads what follows an annotation's name, and puts it on a term. Nothing if it cannot stand there. */
  readonly annotated: (term: Term, name: string, grammar: Grammar) => Term | undefined;
}

const SIMPLE: ReadonlyMap<string, Term> = /* @__PURE__ */ new Map<string, Term>([
  ["never", NEVER],
  ["unknown", UNKNOWN],
  ["String", STRING],
  ["bool", literals([false, true])],
  ...WIDTHS,
  ...[...VALUES].map(([word, value]) => [word, literal(value)] as const),
]);

const KEYWORDS = ["export", "type", "instance", "named", "one", "tuple", "set", "map"];

/** Whether a word means something of its own, and so is the name of no type. */
export function isReserved(word: string): boolean {
  return SIMPLE.has(word) || [...KEYWORDS, "json", "shared", "operation", "unchecked", "from"].includes(word);
}

/** Reads the declarations between a snapshot's first line and its last. */
export class Grammar {
  readonly tokens: Tokens;
  readonly #dialect: Dialect;
  readonly #schemas = new Map<string, Export>();
  readonly #operations = new Map<string, Operation>();
  readonly #unchecked = new Map<string, string>();
  readonly #types = new Map<string, Term>();
  readonly #spellings = new Map<string, Spelling>();
  /** The types that the declaration under way has named. */
  #uses = new Set<string>();
  /** The types whose names were made up, and so are in no message. */
  readonly #unnamed = new Set<string>();
  /** Each name, with the line where it is first used. */
  readonly #references = new Map<string, { term: Reference; line: number }>();

  constructor(tokens: Tokens, dialect: Dialect) {
    this.tokens = tokens;
    this.#dialect = dialect;
  }

  contract(): Contract {
    while (this.tokens.ahead !== "") this.#declaration();
    for (const [name, { term, line }] of this.#references) {
      if (!this.#types.has(name)) damaged(line, `there is no type '${name}'`);
      if (this.#unnamed.has(name)) Object.assign(term, { name: undefined });
    }
    if (this.#schemas.size + this.#operations.size === 0) this.tokens.fail("it has no export");
    return {
      format: this.#dialect.format,
      schemas: this.#schemas,
      operations: this.#operations,
      unchecked: this.#unchecked,
      types: this.#spellings,
    };
  }

  #declaration(): void {
    const { tokens } = this;
    if (tokens.take("export")) this.#export();
    else if (tokens.take("type")) this.#define(tokens.key());
    else if (tokens.take("shared")) this.#unnamed.add(this.#define(tokens.key()));
    else if (tokens.take("operation")) this.#operation();
    else if (tokens.take("unchecked"))
      this.#unchecked.set(
        tokens.key(),
        this.#assigned(() => tokens.string()),
      );
    else tokens.unexpected("'export' or 'type'");
  }

  #export(): void {
    const { tokens } = this;
    const { line } = tokens;
    const saysType = tokens.take("type");
    const hasName = tokens.ahead !== "=" && tokens.ahead !== "(";
    // An export may itself be called `type`.
    const unnamed = saysType ? "type" : "";
    const own = hasName ? tokens.key() : unnamed;
    const from = this.#from();
    const name = this.#fresh(this.#schemas, qualifiedName(own, from));
    const roles = tokens.ahead === "(" ? tokens.within(() => tokens.list(() => this.#role(), ")")) : [];
    if (saysType && hasName) {
      const term = this.#reference(this.#define(name));
      this.#schemas.set(name, { term, spelling: this.#spellings.get(name), roles, from, line });
    } else this.#schemas.set(name, { ...this.#assignedTerm(), roles, from, line });
  }

  #role(): Role {
    if (this.tokens.take("request")) return "request";
    return this.tokens.take("response") ? "response" : this.tokens.unexpected("'request' or 'response'");
  }

  #from(): string | undefined {
    return this.tokens.take("from") ? this.tokens.string() : undefined;
  }

  #operation(): void {
    const { tokens } = this;
    const { line } = tokens;
    const [own, from] = [tokens.key(), this.#from()];
    const name = this.#fresh(this.#operations, qualifiedName(own, from));
    const kind = this.#assigned(() => tokens.key());
    const route = tokens.ahead === "(" ? tokens.within(() => tokens.string()) : undefined;
    this.#operations.set(name, { kind, route, from, line });
  }

  #define(name: string): string {
    this.#fresh(this.#types, name);
    const { term, spelling } = this.#assignedTerm();
    this.#types.set(name, term);
    this.#spellings.set(name, spelling);
    return name;
  }

  #assignedTerm(): { term: Term; spelling: Spelling } {
    this.#uses = new Set();
    const [term, text] = this.#assigned(() => this.tokens.spelled(() => this.term()));
    return { term, spelling: { text, uses: this.#uses } };
  }

  #fresh(known: ReadonlyMap<string, unknown>, name: string): string {
    return known.has(name) ? this.tokens.fail(`'${name}' is there twice`) : name;
  }

  #assigned<Value>(read: () => Value): Value {
    this.tokens.expect("=");
    return read();
  }

  term(): Term {
    return this.tokens.nested(() => {
      this.tokens.take("|");
      const members = [this.#intersection()];
      while (this.tokens.take("|")) members.push(this.#intersection());
      return union(members, this.#dialect.format === 1 ? "any" : "first");
    });
  }

  #intersection(): Term {
    const members = [this.#annotated()];
    while (this.tokens.take("&")) members.push(this.#annotated());
    return members.length === 1 ? (members[0] as Term) : { kind: "both", members };
  }

  #annotated(): Term {
    let term = this.#primary();
    while (this.tokens.take("@")) {
      const name = this.tokens.next();
      term = this.#annotation(term, name) ?? this.tokens.fail(`'@${name}' cannot stand here`);
    }
    return term;
  }

  #annotation(term: Term, name: string): Term | undefined {
    if (name === "strict") return term.kind === "object" ? { ...term, others: "refused" } : undefined;
    if (name === "plain") return term.kind === "object" ? { ...term, plain: true } : undefined;
    return this.#dialect.annotated(term, name, this);
  }

  #primary(): Term {
    const { tokens } = this;
    const { ahead } = tokens;
    if (ahead.startsWith('"')) return literal(tokens.string());
    if (/^-?\d/.test(ahead)) return literal(tokens.number());
    if (ahead === "(") return tokens.within(() => this.term());
    if (tokens.take("{")) return this.#object();
    if (tokens.take("[")) {
      const item = this.term();
      tokens.expect("]");
      return list("array", item);
    }
    if (!/^(-?[A-Za-z_$])/.test(ahead) || ahead === "export" || ahead === "type") tokens.unexpected("a type");
    const word = tokens.next();
    const simple = SIMPLE.get(word);
    // Each use is a term of its own, so that a change in it is told where it stands.
    if (simple) return { ...simple };
    return tokens.ahead === "(" ? tokens.within(() => this.#applied(word)) : this.#reference(word);
  }

  /** The kinds that are written as a word and its arguments. */
  #applied(word: string): Term {
    const { tokens } = this;
    switch (word) {
      case "set":
      case "map":
        return list(word, this.term());
      case "instance":
        return { kind: "instance", name: tokens.string() };
      case "named":
        return this.#reference(tokens.string());
      case "one":
        return { kind: "union", members: tokens.list(() => this.term(), ")"), picks: "one" };
      case "json": {
        const reads = this.term();
        return { kind: "json", reads, writes: tokens.take(",") ? this.term() : reads };
      }
      case "tuple":
        return this.#tuple();
      default:
        return tokens.fail(`'${word}' takes no arguments`);
    }
  }

  /** An item that may be missing has a `?` before it. */
  #tuple(): Term {
    const { tokens } = this;
    const items = tokens.list(() => ({ optional: tokens.take("?"), term: this.term() }), ")", "..");
    const least = items.findLastIndex(({ optional }) => !optional) + 1;
    return tuple(
      items.map(({ term }) => term),
      least,
      tokens.take("..") ? this.term() : NEVER,
    );
  }

  #object(): Keyed {
    const { tokens } = this;
    const fields = new Map<string, Field>();
    let rest: Keyed["rest"];
    let isLoose = false;
    while (!tokens.take("}")) {
      if (tokens.take("..")) isLoose = true;
      else if (!rest && tokens.take("[")) rest = this.#rest();
      else {
        const key = tokens.key();
        if (fields.has(key)) tokens.fail(`the field '${key}' is there twice`);
        fields.set(key, this.#field());
      }
      if (tokens.ahead !== "}") tokens.expect(",");
    }
    if (isLoose) return { ...keyed(fields, "kept"), rest };
    return { ...keyed(fields, rest ? "refused" : "dropped"), rest };
  }

  #rest(): Keyed["rest"] {
    const key = this.term();
    this.tokens.expect("]");
    this.tokens.expect(":");
    return { key, value: this.term() };
  }

  #field(): Field {
    const { line } = this.tokens;
    let missing: Field["missing"] = "refused";
    if (this.tokens.take("??")) missing = "passed";
    else if (this.tokens.take("?")) missing = "parsed";
    this.tokens.expect(":");
    const term = this.term();
    // Format 1 never says that such a field takes `undefined`.
    if (missing === "parsed" && this.#dialect.format === 1)
      return { term: union([term, literal(undefined)], "any"), missing, line };
    return { term, missing, line };
  }

  #reference(name: string): Reference {
    const known = this.#references.get(name) ?? {
      term: { kind: "reference", name, isDeclared: true, target: () => this.#types.get(name) as Term },
      line: this.tokens.line,
    };
    this.#references.set(name, known);
    this.#uses.add(name);
    return known.term;
  }
}
