import { existsSync } from "node:fs";
import { delimiter, dirname, join } from "node:path";

/** Tests of a missing tool skip with a notice, except in CI, which fails. */
function missing(problem) {
  if (process.env.XORSYN_REQUIRE_TOOLS) throw new Error(problem);
  console.warn(`${problem}: skipping the tests that need it`);
  return false;
}

/** Whether a program is on PATH. OpenSTA's is `sta`. */
export function hasTool(name) {
  const folders = (process.env.PATH ?? "").split(delimiter);
  const found = folders.some((folder) => existsSync(join(folder, name)));
  return found || missing(`${name} is not installed`);
}

/** The full path of a recent `yosys`, tested beside the distribution's older one on PATH. */
export const NEW_YOSYS = process.env.XORSYN_TEST_YOSYS ?? "";

export function hasNewYosys() {
  return existsSync(NEW_YOSYS) || missing("XORSYN_TEST_YOSYS does not name a recent yosys");
}

/** A PATH on which `yosys` and `yosys-abc` are the recent ones. */
export function pathWithNewYosys() {
  return `${dirname(NEW_YOSYS)}${delimiter}${process.env.PATH}`;
}
