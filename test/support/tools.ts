import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";

/** Whether a program is on PATH. Its tests skip with a notice if not, except in CI, which fails. */
export function hasTool(name) {
  const folders = (process.env.PATH ?? "").split(delimiter);
  if (folders.some((folder) => existsSync(join(folder, name)))) return true;
  if (process.env.XORSYN_REQUIRE_TOOLS) throw new Error(`${name} is not installed`);
  console.warn(`${name} is not installed: skipping the tests that need it`);
  return false;
}
