import fc from "fast-check";

/** A seeded source of choices. */
export class Random {
  #state: number;

  constructor(seed: number) {
    this.#state = seed;
  }

  /** A whole number from 0 up to, but not including, `limit`. */
  below(limit: number) {
    this.#state = (this.#state + 0x9e3779b9) | 0;
    const mixed = Math.imul(this.#state ^ (this.#state >>> 16), 0x85ebca6b);
    const again = Math.imul(mixed ^ (mixed >>> 13), 0xc2b2ae35);
    return ((again ^ (again >>> 16)) >>> 0) % limit;
  }

  /** A source of its own, so that what one part draws does not shift the choices of the next. */
  fork(): Random {
    return new Random(this.below(2 ** 31));
  }

  oneIn(count: number) {
    return this.below(count) === 0;
  }

  pick<Item>(items: readonly Item[]) {
    return items[this.below(items.length)] as Item;
  }

  list<Item>(least: number, most: number, make: (index: number) => Item) {
    return Array.from({ length: least + this.below(most - least + 1) }, (_, index) => make(index));
  }

  /** Some of the items, each at most once. */
  some<Item>(least: number, most: number, items: readonly Item[]) {
    const left = [...items];
    return this.list(least, most, () => left.splice(this.below(left.length), 1)[0] as Item);
  }
}

function setting(name: "SEED" | "RUNS", usual: number) {
  const value = Number(process.env[name] || usual);
  if (!Number.isFinite(value) || value < 0) throw new Error(`${name} must be a number`);
  return value;
}

/** How often a property runs: `RUNS` times the usual count, and a fifth of that on other builds and zods. */
export const runs = (count: number) => Math.ceil((count * setting("RUNS", 1)) / (process.env.FEWER_RUNS ? 5 : 1));

/** A property's seed, which `SEED` moves. */
export const seeded = (usual: number) => (usual + setting("SEED", 0) * 1_000_003) % 2 ** 31;

/** Runs a property on the same sources every time. A failure names the seed of its source. */
export function forAll(numRuns: number, property: (random: Random) => void) {
  const seeds = fc.noShrink(fc.noBias(fc.integer()));
  fc.assert(
    fc.property(seeds, (seed) => {
      property(new Random(seed));
    }),
    { numRuns: runs(numRuns), seed: seeded(20_261_220) },
  );
}

/** The seed and the count of each compilation. A compiler slows down on one large file, so more runs are more of these. */
export function batches(seed: number, count: number) {
  const total = runs(count);
  return Array.from({ length: Math.ceil(total / count) }, (_, index) => ({
    seed: seeded(seed + 1000 * index),
    count: Math.min(count, total - index * count),
  }));
}
