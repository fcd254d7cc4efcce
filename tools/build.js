// Compiles the AssemblyScript kernels and bundles the entry points into dist/.
import { build } from "esbuild";
import { chmodSync, readdirSync, readFileSync, rmSync } from "node:fs";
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

/** A bin is one small file, which starts fastest. Names are kept, for stack traces. */
async function bundleBins() {
  const entryPoints = BINS.map((bin) => ({ in: `src/cli/${bin}.ts`, out: bin }));
  // The bundled CommonJS packages load Node's own modules with `require`.
  const js = `import { createRequire as requireFrom } from "node:module";
const require = requireFrom(import.meta.url);`;
  await build({ ...BUNDLING, entryPoints, banner: { js }, minifyWhitespace: true, lineLimit: 200 });
  for (const bin of BINS) chmodSync(`dist/${bin}.js`, 0o755);
}

await buildKernels({ guarded: false });
if (process.argv.includes("--guarded")) await buildKernels({ guarded: true });
await Promise.all([bundleLibrary(), bundleBins()]);
