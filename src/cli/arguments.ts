import { parseArgs } from "node:util";

export const HELP = `Usage
  describer snapshot [module…] [--file F] [--requests P]… [--responses P]…
  describer check    [module…] [the same] [--against REF] [--ignore P]… [--allow-unknown]
                     [--direction backward|forward|both] [--frozen] [--format text|json|markdown|github]
  describer describe <module> [--exact] [--style typescript] [--docs] [--constraints] [--width N]
  describer pin      <module> [name…] [--width N]

snapshot  writes the contract of some TypeScript or JavaScript modules, which may be globs
check     compares them with that snapshot
describe  lists the schemas that a module exports
pin       prints a call of assertDescription for each of them, or for those named

  --file           the snapshot: for src/api.ts it is src/api.contract, and for several modules api.contract
  --requests       the exports that clients send, by a pattern in which * is any text
  --responses      the exports that clients read
  --against        compares with the snapshot at a git ref, and fails if the one here is out of date
  --ignore         lets the changes at some paths pass
  --allow-unknown  fails only on what is proved to break
  --direction      for exports that are neither request nor response:
                   backward, the default: the new schemas take all that the old ones took
                   forward: the old schemas take all that the new ones take
  --frozen         fails on any change
  --json           the same as --format json
  --loader         jiti, the default, or node to import the modules with Node itself

"describer" in package.json may hold modules, file, requests, responses and ignore. Flags win.
The exit status is 0 if all is well, 1 if a change breaks or may break, and 2 if the command could not run.
`;

const FLAG = { type: "boolean" } as const;
const TEXT = { type: "string" } as const;
const TEXTS = { type: "string", multiple: true } as const;

const OPTIONS = {
  exact: FLAG,
  style: TEXT,
  docs: FLAG,
  constraints: FLAG,
  width: TEXT,
  file: TEXT,
  requests: TEXTS,
  responses: TEXTS,
  against: TEXT,
  ignore: TEXTS,
  "allow-unknown": FLAG,
  direction: TEXT,
  frozen: FLAG,
  format: TEXT,
  json: FLAG,
  loader: TEXT,
  help: { ...FLAG, short: "h" },
  version: { ...FLAG, short: "v" },
};

type Parsed = ReturnType<typeof parseArgs<{ options: typeof OPTIONS; allowPositionals: true }>>;
export type Flags = Parsed["values"];

const RECORDING = ["file", "requests", "responses", "loader"] as const;
const COMMANDS: ReadonlyMap<string, readonly (keyof Flags)[]> = new Map<string, readonly (keyof Flags)[]>([
  ["describe", ["exact", "style", "docs", "constraints", "width", "loader"]],
  ["pin", ["width", "loader"]],
  ["snapshot", RECORDING],
  ["check", [...RECORDING, "against", "ignore", "allow-unknown", "direction", "frozen", "format", "json"]],
]);

export function parsed(args: string[]): { command: string; modules: string[]; flags: Flags } {
  let result: Parsed;
  try {
    result = parseArgs({ args, options: OPTIONS, allowPositionals: true });
  } catch (error) {
    throw new Error(`${(error as Error).message.split(/\.\s/)[0]}; see describer --help`);
  }
  const { values: flags, positionals } = result;
  const [command = "", ...modules] = positionals;
  if (flags.help || flags.version) return { command, modules, flags };
  const allowed = COMMANDS.get(command);
  if (!allowed)
    throw new Error(`${command ? `'${command}' is not a command` : "A command is needed"}; see describer --help`);
  const unfit = Object.keys(flags).find((name) => !allowed.includes(name as keyof Flags));
  if (unfit) throw new Error(`--${unfit} is not an option of ${command}; see describer --help`);
  return { command, modules, flags };
}

/** The first choice, unless another is given. */
export function oneOf<const Choice extends string>(
  name: string,
  given: string | undefined,
  choices: readonly Choice[],
): Choice {
  const choice = choices.find((each) => each === (given ?? choices[0]));
  if (!choice) throw new Error(`--${name} must be one of ${choices.join(", ")}`);
  return choice;
}
