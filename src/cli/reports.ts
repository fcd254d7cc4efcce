import { InputError } from "../base/errors.js";
import type { Outcome } from "../manager/runner.js";
import { STANDARD_STREAM, type DiskFiles } from "./disk-files.js";

const isJson = (path: string): boolean => /\.json$/i.test(path) || path === STANDARD_STREAM;

export function checkReports(paths: readonly string[], files: DiskFiles): void {
  for (const file of paths) {
    if (!isJson(file)) throw new InputError("a report must end in .json or .html", { file });
    files.checkWritable(file);
  }
}

export async function writeReports(
  paths: readonly string[],
  outcome: Outcome,
  files: DiskFiles,
): Promise<void> {
  for (const path of paths) await files.write(path, `${JSON.stringify(outcome.report, null, 2)}\n`);
}
