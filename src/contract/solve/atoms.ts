import { isInRange, narrowedRange } from "../ranges.js";
import {
  ABSENT,
  type Guard,
  isList,
  isRange,
  type Keyed,
  type Leaf,
  later,
  NEVER,
  STRING,
  type Term,
  UNKNOWN,
  union,
} from "../terms.js";
import { isOfText } from "./texts.js";

/** One of the alternatives that a term comes to: a leaf, less what its guards and `nots` refuse. */
export type Atom = Leaf & { readonly guards?: readonly Guard[]; readonly nots?: readonly Term[] };

/**
 * How two objects meet. To zod's intersection a key is unknown only if it is so to both sides. Further `inside`, only a
 * side that drops keys lets the other's pass. Under `logic`, a value must be one of each.
 */
export type Meeting = "zod" | "inside" | "logic";

/** Set algebra on terms. Equal operations give the same term, so that a walk over recursive ones ends. */
export class Algebra {
  readonly #ids = new Map<object, number>();
  readonly #atoms = new Map<Term, readonly Atom[]>();
  readonly #made = new Map<string, Term>();
  readonly #operands = new Map<Term, readonly [Meeting, readonly Term[]]>();
  readonly #opened = new Set<Term>();
  readonly #expanding = new Set<Term>();

  readonly #spend: () => void;

  /** `spend` is told of each step that may multiply. */
  constructor(spend: () => void) {
    this.#spend = spend;
  }

  id(term: object): number {
    const id = this.#ids.get(term) ?? this.#ids.size;
    this.#ids.set(term, id);
    return id;
  }

  atomsOf(term: Term): readonly Atom[] {
    const known = this.#atoms.get(term);
    if (known) return known;
    // A union that holds itself gains nothing by that.
    if (this.#expanding.has(term)) return [];
    this.#expanding.add(term);
    const atoms = this.#expand(term);
    this.#expanding.delete(term);
    this.#atoms.set(term, atoms);
    return atoms;
  }

  #expand(term: Term): readonly Atom[] {
    switch (term.kind) {
      case "reference":
        return this.atomsOf(term.target());
      case "noted":
        return this.atomsOf(term.inner).map((atom) => restricted(atom, term.guards, term.nots));
      case "both":
        return this.atomsOf(this.meet(term.members, "zod"));
      case "union": {
        const { members, exclusive } = term;
        const others = (index: number): Term[] =>
          members.filter((_, at) => at !== index).map((member) => this.opened(member));
        return [
          ...new Set(
            members.flatMap((member, index) =>
              this.atomsOf(member).map((atom) => (exclusive ? restricted(atom, [], others(index)) : atom)),
            ),
          ),
        ];
      }
      default:
        return [term];
    }
  }

  /** A term stands for values that hold only what it keeps. Opened, it stands for all that it accepts. */
  opened(term: Term): Term {
    if (term === UNKNOWN || this.#opened.has(term)) return term;
    const open = (part: Term): Term => this.opened(part);
    const made = this.#once(`open ${this.id(term)}`, () =>
      union(
        this.atomsOf(term).map((atom): Term => {
          if (this.atomsOf(UNKNOWN).includes(atom)) return atom;
          if (atom.kind === "literal") return atom.dropped ? { ...atom, dropped: false } : atom;
          if (isList(atom)) return { ...atom, items: atom.items.map(open), rest: open(atom.rest) };
          if (atom.kind !== "object") return atom;
          const fields = new Map([...atom.fields].map(([key, field]) => [key, open(field)]));
          return {
            ...atom,
            fields,
            rules: atom.rules.map(({ key, value }) => ({ key, value: open(value) })),
            others: atom.strips ? STRING : atom.others,
          };
        }),
      ),
    );
    this.#opened.add(made);
    return made;
  }

  meet(terms: readonly Term[], how: Meeting): Term {
    const flat = terms.flatMap((term) => {
      const [was, operands] = this.#operands.get(term) ?? [];
      return was === how && operands ? operands : [term];
    });
    const operands = [...new Set(flat)].sort((first, second) => this.id(first) - this.id(second));
    if (operands.length === 1) return operands[0] as Term;
    const made = this.#once(`${how} ${operands.map((term) => this.id(term))}`, () => {
      // What is met with `unknown` stays itself, which the solver knows at a glance. Only a missing key is no value.
      const known = how === "logic" ? operands.filter((term) => term !== UNKNOWN) : operands;
      const lists = known.map((term) =>
        this.atomsOf(term).filter(
          (atom) => known.length === operands.length || atom.kind !== "literal" || atom.value !== ABSENT.value,
        ),
      );
      return union(
        lists.reduce((all, next) =>
          all.flatMap((first) => next.flatMap((second) => this.meetAtoms(first, second, how) ?? [])),
        ),
      );
    });
    this.#operands.set(made, [how, operands]);
    return made;
  }

  meetAtoms(first: Atom, second: Atom, how: Meeting): Atom | undefined {
    this.#spend();
    const leaf = first === second ? undefined : this.#meetLeaves(first, second, how === "zod" ? "inside" : how, how);
    if (!leaf) return first === second ? first : undefined;
    return {
      ...leaf,
      guards: [...(first.guards ?? []), ...(second.guards ?? [])],
      nots: [...new Set([...(first.nots ?? []), ...(second.nots ?? [])])],
    };
  }

  #meetLeaves(first: Atom, second: Atom, inside: Meeting, how: Meeting): Leaf | undefined {
    if (first.kind === "literal") return this.admits(second, first.value) ? first : undefined;
    if (second.kind === "literal" || (first.kind === "object" && second.kind !== "object"))
      return this.#meetLeaves(second, first, inside, how);
    if (second.kind === "object")
      return first.kind === "object"
        ? this.#meetObjects(first, second, inside, how)
        : this.takesInstance(second, first)
          ? first
          : undefined;
    if (first.kind === "instance")
      return second.kind !== "instance"
        ? undefined
        : first.name === second.name || second.name === "*"
          ? first
          : first.name === "*"
            ? second
            : undefined;
    if (first.kind !== second.kind) return undefined;
    if (isRange(first) && isRange(second)) return narrowedRange(first, second);
    if (!("least" in first && "least" in second)) return undefined;
    const size = { least: Math.max(first.least, second.least), most: Math.min(first.most, second.most) };
    if (first.kind === "string" || second.kind === "string")
      return {
        ...STRING,
        ...size,
        rules: [first, second].flatMap((leaf) => (leaf.kind === "string" ? leaf.rules : [])),
      };
    const at = (index: number): Term =>
      this.meet(
        [first, second].map(({ items, rest }) => items[index] ?? rest),
        inside,
      );
    const length = Math.max(first.items.length, second.items.length);
    return { kind: first.kind, ...size, items: Array.from({ length }, (_, index) => at(index)), rest: at(length) };
  }

  #meetObjects(first: Keyed, second: Keyed, inside: Meeting, how: Meeting): Keyed {
    // A member of an exclusive union must pass by itself.
    const yields = (side: Keyed): boolean =>
      (how === "zod" && !(side as Atom).nots?.length) || (how !== "logic" && side.strips);
    const limits = (side: Keyed, key: string): Term[] => {
      const own = this.#limitsAt(yields(side) ? { ...side, others: STRING } : side, key);
      // A side that passes a value on as it is keeps what the other would drop of it.
      return own.length === 0 && how !== "logic" && this.has(side.others, key) ? [this.orAbsent(UNKNOWN)] : own;
    };
    const keys = new Set([...first.fields.keys(), ...second.fields.keys()]);
    const firm = [first, second].filter((side) => !yields(side));
    const others =
      firm.length > 0
        ? this.meet(
            firm.map((side) => side.others),
            "logic",
          )
        : union([first.others, second.others].filter((term) => term !== NEVER));
    return {
      kind: "object",
      fields: new Map(
        [...keys].map((key) => [
          key,
          this.meet(
            [first, second].flatMap((side) => limits(side, key)),
            inside,
          ),
        ]),
      ),
      others,
      rules: [...first.rules, ...second.rules],
      strips:
        (first.strips || second.strips) &&
        (how === "zod" || !(this.isStrict(first) || this.isStrict(second))) &&
        !this.has(others, ""),
      plain: first.plain || second.plain,
    };
  }

  /** What an object may have under a key, with `ABSENT` if it need not have the key. */
  fieldAt(object: Keyed, key: string): Term {
    const limits = this.#limitsAt(object, key);
    return limits.length > 0 ? this.meet(limits, "logic") : this.orAbsent(UNKNOWN);
  }

  #limitsAt({ fields, others, rules }: Keyed, key: string): Term[] {
    const declared = fields.get(key);
    if (declared) return [declared];
    if (!this.has(others, key)) return [ABSENT];
    return rules.filter((rule) => this.has(rule.key, key)).map(({ value }) => this.orAbsent(value));
  }

  anyOf(terms: readonly Term[]): Term {
    return this.#once(`any ${terms.map((term) => this.id(term))}`, () => union(terms));
  }

  /** Forgets what was under way when a walk was broken off. */
  recover(): void {
    this.#expanding.clear();
  }

  orAbsent(term: Term): Term {
    return this.#once(`absent ${this.id(term)}`, () => union([ABSENT, term]));
  }

  /** Whether an object refuses every undeclared key. */
  isStrict({ strips, others }: Keyed): boolean {
    return !strips && this.atomsOf(others).length === 0;
  }

  /** zod's `object` takes any object that lacks none of its keys. */
  takesInstance(object: Keyed, other: Leaf): boolean {
    const isObject =
      ["date", "set", "map"].includes(other.kind) ||
      (other.kind === "instance" && !["function", "symbol"].includes(other.name));
    return (
      isObject &&
      !object.plain &&
      [...object.fields.values()].every((field) =>
        this.atomsOf(field).some((atom) => atom.kind === "literal" && atom.value === ABSENT.value),
      )
    );
  }

  /** Whether a term has a value that is no object, if its guards let that pass. */
  has(term: Term, value: unknown): boolean {
    return this.atomsOf(term).some(
      (atom) => this.admits(atom, value) && !atom.nots?.some((not) => this.has(not, value)),
    );
  }

  admits(leaf: Leaf, value: unknown): boolean {
    if (leaf.kind === "literal") return leaf.value === value || Object.is(leaf.value, value);
    if (leaf.kind === "string") return typeof value === "string" && isOfText(leaf, value);
    return isRange(leaf) && typeof value === leaf.kind && isInRange(leaf, value as number);
  }

  #once(key: string, make: () => Term): Term {
    const made = this.#made.get(key) ?? later(make);
    this.#made.set(key, made);
    return made;
  }
}

export function restricted(atom: Atom, guards: readonly Guard[] = [], nots: readonly Term[] = []): Atom {
  return guards.length + nots.length === 0
    ? atom
    : { ...atom, guards: [...(atom.guards ?? []), ...guards], nots: [...(atom.nots ?? []), ...nots] };
}

/** Whether a guard may let through what the schema under it would refuse. */
export function widens({ name }: Guard): boolean {
  return /^(coerce|preprocess|overwrite)/.test(name);
}
