import { buildSync } from "esbuild";

/** A program as one minified script for a browser. A Node built-in anywhere in it is an error. */
export function bundle(contents: string, resolveDir: string, external: string[] = []) {
  const { outputFiles, metafile } = buildSync({
    stdin: { contents, resolveDir },
    bundle: true,
    external,
    format: "esm",
    minify: true,
    write: false,
    metafile: true,
    platform: "browser",
    tsconfigRaw: {},
  });
  const inputs = Object.entries(Object.values(metafile.outputs)[0]?.inputs ?? {});
  return {
    text: outputFiles[0]?.text ?? "",
    files: inputs.filter(([, { bytesInOutput }]) => bytesInOutput > 0).map(([file]) => file),
  };
}
