import { dirname, isAbsolute, join } from "node:path";
import type { Source } from "../source.js";
import { decodeText } from "../text.js";

export interface TextFile {
  readonly file: string;
  readonly text: string;
}

/** Looks beside the file that names it, then in the include folders, then in the working folder. */
export async function findFile(
  name: string,
  from: string,
  source: Source,
): Promise<TextFile | undefined> {
  const folders = [dirname(from), ...(source.includeFolders ?? [])];
  const paths = isAbsolute(name) ? [name] : [...folders.map((folder) => join(folder, name)), name];
  for (const file of paths) {
    const bytes = await source.readFile?.(file).catch(() => undefined);
    if (bytes) return { file, text: decodeText(bytes, file) };
  }
  return undefined;
}
