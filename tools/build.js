// Compiles the AssemblyScript kernels and bundles the entry points into dist/.
import { build } from "esbuild";
import {
  chmodSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
} from "node:fs";
import { basename, join } from "node:path";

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

/** Each `src/kernels/NAME/index.ts` becomes `dist/kernels/NAME.wasm`. */
async function compileKernel(name) {
  const folder = join("src/kernels", name);
  const target = `dist/kernels/${name}.wasm`;
  const builtAt = existsSync(target) ? statSync(target).mtimeMs : 0;
  if (filesUnder("src/kernels").every((file) => statSync(file).mtimeMs < builtAt)) return;
  const { main } = await import("assemblyscript/asc");
  const flags = "-O3 --runtime stub --enable simd --noAssert --uncheckedBehavior always";
  const { error, stderr } = await main([`${folder}/index.ts`, "-o", target, ...flags.split(" ")]);
  if (error) throw new Error(`${folder} does not compile:\n${stderr}`);
}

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

mkdirSync("dist/kernels", { recursive: true });
for (const entry of readdirSync("src/kernels", { withFileTypes: true })) {
  if (entry.isDirectory()) await compileKernel(entry.name);
}
await Promise.all([bundleLibrary(), bundleBins()]);
