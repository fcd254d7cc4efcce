// Compiles the AssemblyScript kernels and bundles the entry points into dist/.
import { build } from "esbuild";
import { execFileSync } from "node:child_process";
import { chmodSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { buildKernels } from "./kernels.js";

const BINS = ["xorsyn", "xorsyn-abc"];
// Every run needs these, and zod alone is a hundred files to load.
const BUNDLED = [
  "zod",
  "ts-pattern",
  "fastest-levenshtein",
  "commander",
  "picocolors",
  "@msgpack/msgpack",
];

const { dependencies, optionalDependencies } = JSON.parse(readFileSync("package.json", "utf8"));

const filesUnder = (folder) =>
  readdirSync(folder, { recursive: true }).map((file) => join(folder, file));

const BUNDLING = {
  outdir: "dist",
  bundle: true,
  external: Object.keys({ ...dependencies, ...optionalDependencies }).filter(
    (name) => !BUNDLED.includes(name),
  ),
  platform: "node",
  format: "esm",
  target: "node20",
};

/** The library and the workers share chunks, so a thread compiles each function once. */
async function bundleLibrary() {
  const workers = filesUnder("src").filter((file) => file.endsWith(".worker.ts"));
  const entryPoints = [
    { in: "src/index.ts", out: "index" },
    ...workers.map((file) => ({ in: file, out: `workers/${basename(file, ".worker.ts")}` })),
  ];
  for (const folder of ["dist/chunks", "dist/workers"]) {
    rmSync(folder, { recursive: true, force: true });
  }
  await build({ ...BUNDLING, entryPoints, splitting: true, chunkNames: "chunks/[name]-[hash]" });
}

/** One function, for `src/cli/load-programs.ts` to call. Names are kept, for stack traces. */
async function bundlePrograms() {
  const { outputFiles } = await build({
    ...BUNDLING,
    entryPoints: ["src/cli/programs.ts"],
    format: "iife",
    globalName: "programs",
    define: { "import.meta.url": "moduleUrl" },
    banner: { js: '(function (require, importModule, moduleUrl) { "use strict";' },
    footer: { js: "return programs; })" },
    minifyWhitespace: true,
    lineLimit: 200,
    write: false,
  });
  rmSync("dist/programs", { recursive: true, force: true });
  mkdirSync("dist/programs", { recursive: true });
  // A script from a code cache has no `import()` of its own.
  const code = outputFiles[0].text.replace(/\bimport\(/g, "importModule(");
  writeFileSync("dist/programs/bundle.cjs", code);
}

async function bundleBins() {
  await build({ ...BUNDLING, entryPoints: BINS.map((bin) => `src/cli/${bin}.ts`) });
  for (const bin of BINS) chmodSync(`dist/${bin}.js`, 0o755);
}

await buildKernels({ guarded: false });
if (process.argv.includes("--guarded")) await buildKernels({ guarded: true });
await Promise.all([bundleLibrary(), bundlePrograms(), bundleBins()]);
execFileSync(process.execPath, ["--import", "tsx", "tools/save-code-cache.ts"], {
  stdio: "inherit",
});
