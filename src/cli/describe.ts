import { rootsFrom } from "../model/roots.js";
import { definitions } from "../notation/definitions.js";
import { docOf } from "../notation/describe/description.js";
import { layoutOf, pinText } from "../notation/describe/pin.js";
import { styleOf } from "../notation/style.js";
import { identifier } from "../notation/typescript/identifiers.js";
import type { AnySchema } from "../zod/schema.js";
import { type Flags, oneOf } from "./arguments.js";
import { type Loader, load } from "./load/load.js";

// The commands that print the descriptions of one module's schemas.

export async function describeCommand(paths: readonly string[], flags: Flags, loader: Loader): Promise<string> {
  const [path] = paths;
  if (path === undefined || paths.length > 1) throw new Error("describe takes one module, such as src/api.ts");
  const { exact, docs, constraints } = flags;
  const style = oneOf("style", flags.style, ["default", "graphql", "typescript"]);
  if (exact && style === "typescript") throw new Error("--exact cannot go with --style typescript");
  const options = { style, exact, docs, constraints, width: widthIn(flags) };
  return `${definitions(Object.fromEntries(await schemasIn(path, loader)), options)}\n`;
}

export async function pinCommand([path, ...names]: readonly string[], flags: Flags, loader: Loader): Promise<string> {
  if (path === undefined) throw new Error("pin takes a module, such as src/api.ts, and then any names of its exports");
  const width = widthIn(flags);
  const schemas = await schemasIn(path, loader);
  const statements = [...new Set(names.length > 0 ? names : schemas.keys())].map((name) => {
    const schema = schemas.get(name);
    if (!schema) throw new Error(`${path} exports no zod schema named ${name}`);
    return pinStatement(name, schema, width);
  });
  return `${statements.join("\n\n")}\n`;
}

const IDENTIFIER = /^[\p{ID_Start}$_][\p{ID_Continue}$]*$/u;

function pinStatement(name: string, schema: AnySchema, width: number | undefined): string {
  let text: string;
  try {
    text = pinText(layoutOf(docOf(schema, styleOf({ exact: true }))), width);
  } catch (error) {
    throw new Error(`Could not pin ${name}: ${(error as Error).message}`);
  }
  // An export such as `default` has no name to be used by.
  const local = IDENTIFIER.test(name) && name !== "default" ? name : identifier(name, new Set());
  const parts = [local, `\`${text}\``, "{ exact: true }"];
  if (!text.includes("\n")) return `d.assertDescription(${parts.join(", ")});`;
  return `d.assertDescription(\n${parts.join(",\n").replace(/^/gm, "  ")},\n);`;
}

async function schemasIn(path: string, loader: Loader): Promise<Map<string, AnySchema>> {
  const [module = {}] = await load([path], loader);
  const roots = rootsFrom(module, path);
  if (roots.length === 0) throw new Error(`${path} exports no zod schema`);
  return new Map(roots.map(({ key = "", schema }) => [key, schema]));
}

function widthIn({ width }: Flags): number | undefined {
  if (width !== undefined && !/^\d+$/.test(width)) throw new Error("--width needs a whole number");
  return width === undefined ? undefined : Number(width);
}
