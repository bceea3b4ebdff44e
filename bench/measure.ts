/** One line of the report: our cost over a peer's, so that below 1 we win. */
export interface Row {
  readonly what: string;
  readonly peer: string;
  readonly ours: number;
  readonly theirs: number;
  readonly unit: string;
  /** The ratio not to exceed, if the project has set one. */
  readonly target?: number | undefined;
}

const ROUNDS = 21;
const ROUND_MS = 25;

export let sink: unknown;

/** Nanoseconds a call, as medians. The contenders take turns, so that a slow moment hits them alike. */
export function race<Name extends string>(contenders: Record<Name, () => unknown>): Record<Name, number> {
  const runners = Object.entries<() => unknown>(contenders).map(([name, run]) => {
    // A first call may compile, and a later one meet a collection, so neither ends the warm-up alone.
    let calls = 1;
    while (Math.min(time(run, calls), time(run, calls), time(run, calls)) < ROUND_MS) calls *= 2;
    return { name, run, calls, times: [] as number[] };
  });
  for (let round = 0; round < ROUNDS; round++) {
    for (const { run, calls, times } of runners) times.push((time(run, calls) * 1e6) / calls);
  }
  return Object.fromEntries(runners.map(({ name, times }) => [name, median(times)])) as Record<Name, number>;
}

/** Rows for one of our times against some others, each with its target if it has one. */
export function against(what: string, ours: number, peers: Record<string, [theirs: number, target?: number]>): Row[] {
  return Object.entries(peers).map(([peer, [theirs, target]]) => ({ what, peer, ours, theirs, target, unit: "ns" }));
}

/** V8 joins strings lazily. Reading a character makes it do the work, as writing the text out would. */
export function flattened(text: string): number {
  return text.charCodeAt(text.length >> 1);
}

export function median(values: readonly number[]): number {
  return values.toSorted((a, b) => a - b)[values.length >> 1] as number;
}

function time(run: () => unknown, calls: number): number {
  const start = performance.now();
  for (let call = 0; call < calls; call++) sink = run();
  return performance.now() - start;
}
