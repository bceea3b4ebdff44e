import type { Random } from "./random.js";

// Schemas with a secret that no single mark covers: in a default, beside a pipe, in a URL or in an enum.

export const PLANT = "hunter";

export interface Planted {
  /** The schema, and the same with the secret changed. */
  readonly codes: readonly [string, string];
  /** A valid input that holds the secret, or that leaves it to a default. */
  readonly input: unknown;
  /** Whether the secret is one of the values that the schema spells out, which a description does by design. */
  readonly isSpelled: boolean;
}

const json = JSON.stringify;

const MARKS = [
  "d.sensitive($)",
  "d.sensitive($).register(z.globalRegistry, { title: 'T' })",
  "d.sensitive($, { mask: () => 'masked' })",
  "d.field($, { sensitive: true })",
  "$.meta({ sensitive: true })",
];
const ADDRESSES = [
  "postgres://app:%@db:5432/app",
  "redis://:%@cache",
  "https://%@git.example/repo.git",
  "https://api.example/a?access_token=%",
  "https://api.example/a?page=1&apiKey=%&b=2",
  "https://files.example/a?X-Amz-Signature=%",
  "https://api.example/a#id_token=%",
  "jdbc:mysql://db/app?user=app&password=%",
  "https://app.example/?next=https%3A%2F%2Fapp%3A%%40db",
];
const URLS = ["z.url()", "d.url()", "z.string().url()", "z.string().trim().pipe(z.url())", "z.url().pipe(z.string())"];
const AFTER_URL = [
  "$",
  "$.optional()",
  "$.catch('none')",
  "$.transform((url) => url.trim())",
  "$.transform((url) => new URL(url))",
  "$.transform((url) => ({ urls: [url], [url]: true }))",
  "$.transform(String).pipe(z.string().min(1))",
  "z.union([z.string(), $])",
  "z.intersection(z.string(), $)",
  "z.preprocess((url) => url, $)",
  "z.codec($, z.string(), { decode: String, encode: String })",
];

const fill = (template: string, code: string) => template.replaceAll("$", () => code);

export function randomPlanted(random: Random): Planted {
  let { code, input, isSpelled = false } = random.pick([inDefault, inDefault, inPipe, inUrl, inUrl, inEnum])(random);
  for (const [template, around] of random.list(0, 2, () => random.pick(HOLDERS))) {
    code = fill(template, code);
    input = around(input);
  }
  const root = `z.object({ user: z.string(), held: ${code} })`;
  return { codes: [root, root.replaceAll(`${PLANT}2`, `${PLANT}3`)], input: { user: "ada", held: input }, isSpelled };
}

type Core = { code: string; input: unknown; isSpelled?: boolean };

const SECRET = `${PLANT}2`;

function secretText(random: Random) {
  return fill(random.pick([...MARKS, "d.secret($)", "d.secret($)"]), "z.string()");
}

function inDefault(random: Random): Core {
  const filled = `z.string().${random.pick(["default", "prefault", "catch"])}(${json(SECRET)})`;
  const step = random.pick(["", "", ".transform((text) => text.trim())", ".pipe(z.string().min(1))", ".readonly()"]);
  const [marked, secret] = [fill(random.pick(MARKS), "z.string()"), secretText(random)];
  const object = (code: string) => `z.object({ key: ${code}, port: z.int().default(80) })`;
  return random.pick<Core>([
    { code: `${filled}${step}.pipe(${secret})`, input: undefined },
    { code: `${marked}.optional().pipe(${filled})`, input: SECRET },
    { code: `z.codec(${filled}, ${marked}, { decode: String, encode: String })`, input: undefined },
    { code: `${object(filled)}.pipe(${object(secret)})`, input: {} },
    {
      code: `${object("z.string()")}.default({ key: ${json(SECRET)}, port: 1 }).pipe(${object(secret)})`,
      input: undefined,
    },
    { code: `${object(filled)}.transform(({ key }) => key).pipe(${secret})`, input: {} },
    { code: `z.object({}).and(${object(filled)}).and(${object(`${marked}.optional()`)})`, input: { key: SECRET } },
    { code: `z.array(z.string()).default([${json(SECRET)}]).pipe(z.array(${secret}))`, input: undefined },
    { code: `z.string().meta({ examples: [${json(SECRET)}] }).pipe(${secret})`, input: SECRET },
  ]);
}

function inPipe(random: Random): Core {
  const [marked, secret] = [fill(random.pick(MARKS), "z.string()"), secretText(random)];
  const login = { key: SECRET };
  return random.pick<Core>([
    { code: `z.string().trim().pipe(${secret})`, input: SECRET },
    { code: `${marked}.pipe(z.coerce.string())`, input: SECRET },
    { code: `${marked}.transform((text) => [text])`, input: SECRET },
    { code: `z.preprocess(String, ${secret})`, input: SECRET },
    { code: `z.string().transform((text) => JSON.parse(text)).pipe(z.object({ key: ${secret} }))`, input: json(login) },
    {
      code: `z.object({ key: z.string() }).transform(({ key }) => ({ to: key })).pipe(z.object({ to: ${secret} }))`,
      input: login,
    },
    { code: `z.object({ key: ${secret} }).transform((all) => [all])`, input: login },
    { code: `z.array(${marked}).pipe(z.coerce.string())`, input: [SECRET] },
    {
      code: `z.object({ body: z.object({ key: ${marked} }) }).pipe(z.object({ body: z.any().transform((body) => JSON.stringify(body)) }))`,
      input: { body: login },
    },
  ]);
}

function inUrl(random: Random): Core {
  const address = random.pick(ADDRESSES).replace(/%(?![0-9A-F]{2})/, SECRET);
  const url = random.pick(URLS);
  const after = random.pick(AFTER_URL);
  if (random.oneIn(2)) return { code: fill(after, url), input: address };
  return random.pick<Core>([
    { code: `${url}.default(${json(address)})`, input: undefined },
    { code: `${fill(after, url)}.prefault(${json(address)})`, input: address },
    { code: `z.string().default(${json(address)}).pipe(${url})`, input: undefined },
    { code: `z.array(${url}).default([${json(address)}])`, input: undefined },
    { code: `${url}.meta({ default: ${json(address)} })`, input: address },
  ]);
}

function inEnum(random: Random): Core {
  const values = random.pick(["z.enum($)", "z.literal($)", "d.enum('Key', $)"]);
  const code = fill(values, json([SECRET, "b"]));
  const secret = secretText(random);
  return random.pick<Core>([
    { code: fill(random.pick(MARKS), code), input: SECRET, isSpelled: true },
    { code: `${code}.pipe(${secret})`, input: SECRET, isSpelled: true },
    { code: `${fill(random.pick(MARKS), "z.string()")}.pipe(${code})`, input: SECRET, isSpelled: true },
    { code: `z.intersection(${code}, ${fill(random.pick(MARKS), "z.string()")})`, input: SECRET, isSpelled: true },
    {
      code: `d.enum("Auth", [d.variant("Token", [z.string().default(${json(SECRET)}).pipe(${secret})]), d.variant("None")])`,
      input: { type: "Token", value: SECRET },
    },
  ]);
}

const HOLDERS: [template: string, around: (input: unknown) => unknown][] = [
  ["z.array($)", (input) => [input]],
  ["z.object({ inner: $ })", (inner) => ({ inner })],
  ["d.struct('Holder', { the_key: $ }, { renameAll: 'camelCase' })", (input) => ({ the_key: input })],
  ["z.record(z.string(), $)", (input) => ({ a: input })],
  ["z.tuple([z.int(), $])", (input) => [1, input]],
  ["$.nullable()", (input) => input],
  ["z.lazy(((schema) => () => schema)($))", (input) => input],
  ["z.union([z.boolean(), $])", (input) => input],
  [
    "z.discriminatedUnion('k', [z.object({ k: z.literal('a'), a: $ }), z.object({ k: z.literal('b') })])",
    (a) => ({ k: "a", a }),
  ],
  ["d.enum('Event', [d.variant('Set', { to: $ }), d.variant('Clear')])", (to) => ({ type: "Set", to })],
  ["rust.box($)", (input) => input],
];
