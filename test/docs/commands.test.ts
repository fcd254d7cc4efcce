import { spawnSync } from "node:child_process";
import { cpSync, mkdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { expect, test } from "vitest";
import { REFERENCE_FILE, passReference } from "../../tools/generate/pass-reference.js";
import { packagePath } from "../../src/base/package-path.js";
import { scratchFolder } from "../support/run.js";
import { hasTool } from "../support/tools.js";

/** What installs, tests or benchmarks the project is not run from inside its tests. */
const PRELUDE = `set -euo pipefail
npm() { :; }; git() { :; }; cd() { :; }; sudo() { :; }; npx() { "$@"; }`;

/** The page's `sh` blocks, the `$` lines of its `console` blocks, and its `js` blocks. */
function examplesIn(page) {
  const blocks = readFileSync(packagePath(page), "utf8").matchAll(/^```(\w*)\n(.*?)^```/gms);
  return [...blocks].flatMap(([, language, code]) => {
    if (language === "console")
      return [...code.matchAll(/^\$ (.*)/gm)].map(([, code]) => ({ code }));
    return language === "sh" || language === "js" ? [{ code, language }] : [];
  });
}

/** A folder that looks like a checkout in which xorsyn is installed. */
function userFolder() {
  const folder = scratchFolder();
  for (const part of ["examples", "fixtures", "scripts"]) {
    cpSync(packagePath(part), join(folder, part), { recursive: true });
  }
  const bin = join(folder, "node_modules", ".bin");
  mkdirSync(bin, { recursive: true });
  symlinkSync(packagePath(), join(folder, "node_modules", "xorsyn"));
  for (const name of ["xorsyn", "xorsyn-abc"]) {
    symlinkSync(packagePath("dist", `${name}.js`), join(bin, name));
  }
  return {
    cwd: folder,
    env: { ...process.env, HOME: folder, PATH: bin + delimiter + process.env.PATH },
  };
}

test.for([
  { page: "README.md", tools: [] },
  { page: "docs/scripts.md", tools: [] },
  { page: "docs/command-line.md", tools: [] },
  { page: "docs/plugins.md", tools: [] },
  { page: "docs/api.md", tools: [] },
  { page: "docs/flows.md", tools: ["yosys", "berkeley-abc"] },
  { page: "docs/cluster.md", tools: ["parallel"] },
])("every example in $page runs", ({ page, tools }, { skip }) => {
  skip(!tools.every(hasTool));
  const place = userFolder();
  const examples = examplesIn(page);
  expect(examples).not.toEqual([]);
  for (const { code, language } of examples) {
    if (language === "js") writeFileSync(join(place.cwd, "example.mjs"), code);
    const script = `${PRELUDE}\n${language === "js" ? "node example.mjs" : code}`;
    const { status, stderr } = spawnSync("bash", ["-c", script], { ...place, encoding: "utf8" });
    expect(status, `${code}\n${stderr}`).toBe(0);
  }
});

test("the pass reference is up to date (npm run docs)", async () => {
  expect(readFileSync(REFERENCE_FILE, "utf8")).toBe(await passReference());
});
