import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { onTestFinished } from "vitest";
import { runScript } from "../../src/api/run-script.js";
import { packagePath } from "../../src/base/package-path.js";

/**
 * Runs a script in memory, on one thread unless told otherwise. It takes the options of `runScript`
 * (`design`, `files`, `seed`, …), and adds the last pass's `stats` to the result.
 */
export async function run(script, options = {}) {
  const result = await runScript(script, { threads: 1, ...options });
  return { ...result, stats: result.report.passes.at(-1)?.stats };
}

export const XORSYN = packagePath("dist", "xorsyn.js");

/** Runs the built command line. The options are those of `spawnSync`, such as `cwd` and `input`. */
export function runCli(args, options = {}) {
  return spawnSync(process.execPath, [XORSYN, ...args], {
    encoding: "utf8",
    timeout: 100_000,
    ...options,
  });
}

/** A folder that holds these files, by relative path, until the running test ends. */
export function scratchFolder(files = {}) {
  const folder = mkdtempSync(join(tmpdir(), "xorsyn-test-"));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  for (const [path, content] of Object.entries<string | Uint8Array>(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), content);
  }
  return folder;
}
