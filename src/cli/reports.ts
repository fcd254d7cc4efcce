import { InputError } from "../base/errors.js";
import type { Outcome } from "../manager/runner.js";
import { quote } from "../manager/script/tokens.js";
import { STANDARD_STREAM, type DiskFiles } from "./disk-files.js";
import { VERSION } from "./version.js";

const isHtml = (path: string): boolean => /\.html?$/i.test(path);

export function checkReports(paths: readonly string[], files: DiskFiles): void {
  for (const file of paths) {
    if (!isHtml(file) && !/\.json$/i.test(file) && file !== STANDARD_STREAM) {
      throw new InputError("a report must end in .json or .html", { file });
    }
    files.checkWritable(file);
  }
}

export async function writeReports(
  paths: readonly string[],
  { design, report }: Outcome,
  files: DiskFiles,
): Promise<void> {
  const origin = { command: commandLine(), version: VERSION };
  for (const path of paths) {
    const content = isHtml(path)
      ? await (await import("../report/html/page.js")).htmlReport(design, report, origin)
      : `${JSON.stringify({ ...origin, ...report }, null, 2)}\n`;
    await files.write(path, content);
  }
}

/** Our scripts quote as a POSIX shell does. */
function commandLine(): string {
  const words = process.argv.slice(2).map((word) => (/^-[\w-]+$/.test(word) ? word : quote(word)));
  return ["xorsyn", ...words].join(" ");
}
