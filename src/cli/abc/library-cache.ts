// Recent Yosyses have ABC convert the libraries once (`write_scl`), and later name only that file
// (`read_scl`). Ours holds no cells, only the commands that read them.
import { utimesSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";
import { InputError } from "../../base/errors.js";
import { attempt } from "../disk-files.js";

const HEADER = "# xorsyn-abc: the libraries of this run\n";

/** Yosys may share the file among several ABCs, but never reuses one that is older than the library. */
const expire = (file: string): void => utimesSync(file, 0, 0);

export function writeLibraryCache(
  file: string,
  libraries: readonly string[],
  excludedCells: readonly string[],
): void {
  const exclusions = excludedCells.map((pattern) => `-X "${pattern}" `).join("");
  const commands = libraries.map((library) => `read_lib ${exclusions}"${resolve(library)}"\n`);
  attempt("written", file, () => {
    writeFileSync(file, HEADER + commands.join(""));
    expire(file);
  });
}

export function readLibraryCache(bytes: Uint8Array, file: string): string {
  const text = new TextDecoder().decode(bytes);
  if (text.startsWith(HEADER)) return text;
  const reason = "ABC wrote this copy of the library, which xorsyn-abc cannot read";
  try {
    expire(file);
  } catch {
    throw new InputError(`${reason}; delete it, or give -exe a full path`, { file });
  }
  throw new InputError(`${reason}; it is now marked stale, so run Yosys again`, { file });
}
