import { basename, dirname, join } from "node:path";
import { InputError } from "../base/errors.js";
import { globToRegExp } from "../base/glob.js";
import type { Files } from "./pass.js";

/** The files that a path stands for, in natural order. Its last part may hold `*` and `?`. */
export async function matchingFiles(path: string, files: Files): Promise<string[]> {
  if (!/[*?]/.test(basename(path))) return [path];
  const pattern = globToRegExp(basename(path));
  const names = (await files.list(dirname(path)))
    .filter((name) => pattern.test(name) && !name.startsWith("."))
    .sort((left, right) => left.localeCompare(right, "en", { numeric: true }));
  if (names.length === 0) throw new InputError("no file matches", { file: path });
  return names.map((name) => join(dirname(path), name));
}
