import Module from "node:module";

// What only a bundler can load has no schema in it, so it loads as nothing.

const ASSET =
  /^(?:server|client)-only$|\.(?:css|s[ac]ss|less|styl|pcss|svg|png|jpe?g|gif|webp|avif|ico|bmp|woff2?|ttf|otf|eot)(?:\?.*)?$/i;

/** For jiti's `virtualModules`. */
export const VIRTUAL_ASSETS: Record<string, unknown> = new Proxy(
  {},
  { has: (_, name) => typeof name === "string" && ASSET.test(name), get: () => ({ default: {} }) },
);

type Load = (request: string, ...more: unknown[]) => unknown;

/** Has `require` pass over assets, in the packages that jiti leaves to Node too. */
export function skipRequiredAssets(): void {
  const load: Load = Reflect.get(Module, "_load");
  const skipping: Load = (request, ...more) => (ASSET.test(request) ? {} : load.call(Module, request, ...more));
  Reflect.set(Module, "_load", skipping);
}

/** Has Node's own `import` pass over assets. */
export function skipImportedAssets(): void {
  const nothing = JSON.stringify("data:text/javascript,export default {}");
  const hooks = `export const resolve = (name, context, next) =>
    ${ASSET}.test(name) ? { url: ${nothing}, shortCircuit: true } : next(name, context);`;
  Module.register(`data:text/javascript,${encodeURIComponent(hooks)}`);
}
