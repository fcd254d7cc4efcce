import { existsSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";

// This module runs from src/ under test and from a chunk of dist/ otherwise.
function findPackageRoot(): string {
  let folder = dirname(fileURLToPath(import.meta.url));
  while (!existsSync(join(folder, "package.json"))) {
    if (folder === dirname(folder)) throw new Error("cannot find xorsyn's package.json");
    folder = dirname(folder);
  }
  return folder;
}

const PACKAGE_ROOT = findPackageRoot();

/** The absolute path of a file that ships with the package. */
export function packagePath(...segments: string[]): string {
  return join(PACKAGE_ROOT, ...segments);
}
