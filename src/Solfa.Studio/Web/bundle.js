// Bundles the pages into the folder given as the argument. The .NET build runs this and embeds the result.
import { build } from "esbuild";
import { copyFile, readFile, writeFile } from "node:fs/promises";
import { join, resolve } from "node:path";

const source = import.meta.dirname;
const outdir = resolve(process.argv[2] ?? "artifacts/web");

await build({
  absWorkingDir: source,
  entryPoints: { studio: "main.tsx", capture: "audio/capture.worklet.ts", icon: "icon.svg" },
  outdir,
  bundle: true,
  splitting: true,
  minify: true,
  format: "esm",
  target: "es2023",
  charset: "utf8",
  loader: { ".woff2": "file", ".svg": "copy" },
  logLevel: "warning",
});

// The stretcher is its own worklet, which it finds by its address.
await copyFile(new URL(import.meta.resolve("signalsmith-stretch")), join(outdir, "stretch.js"));

// The page comes last: to the .NET build it is the sign of a complete bundle.
await writeFile(join(outdir, "index.html"), await readFile(join(source, "index.html")));
