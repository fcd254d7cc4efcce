import { resolve } from "node:path";
import { InputError } from "../base/errors.js";
import type { Outcome } from "../manager/runner.js";
import { quote } from "../manager/script/tokens.js";
import { STANDARD_STREAM, type DiskFiles } from "./disk-files.js";
import { VERSION } from "./version.js";

const isHtml = (path: string): boolean => /\.html?$/i.test(path);

/** A Yosys design is a .json file too, so a report could take the place of one of the `others`. */
export function checkReports(
  paths: readonly string[],
  others: readonly string[],
  files: DiskFiles,
): void {
  for (const file of paths.filter((path) => path !== STANDARD_STREAM)) {
    if (others.some((other) => resolve(other) === resolve(file))) {
      throw new InputError("the report would replace a file that the run reads or writes", {
        file,
      });
    }
    if (!isHtml(file) && !/\.json$/i.test(file)) {
      throw new InputError("a report must end in .json or .html", { file });
    }
    files.checkWritable(file);
  }
}

export async function writeReports(
  paths: readonly string[],
  { design, report }: Outcome,
  files: DiskFiles,
  command = commandLine(),
): Promise<void> {
  const origin = { command, version: VERSION };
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
