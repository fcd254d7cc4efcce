// Fetches what `include_file` names beforehand, so that the parser need not wait for files.
import { dirname, isAbsolute, join } from "node:path";
import { InputError, messageOf, type SourceLocation } from "../../base/errors.js";
import { decodeText, quote } from "../text.js";
import type { LibertyFile } from "./liberty-syntax.js";

/** By path: the text, or why there is none. That is no error if the line is in a comment. */
export type IncludedFiles = ReadonlyMap<string, string | { readonly failure: string }>;

const INCLUDE = /include_file\s*\(\s*"?([^"()]*?)"?\s*\)/g;

const pathOf = (name: string, includer: string): string =>
  isAbsolute(name) ? name : join(dirname(includer), name);

export async function fetchIncludes(
  library: LibertyFile,
  readFile: (path: string) => Promise<Uint8Array>,
): Promise<IncludedFiles> {
  const included = new Map<string, string | { failure: string }>();
  const pending = [library];
  for (const { file, text } of pending) {
    for (const [, name] of text.matchAll(INCLUDE)) {
      const path = pathOf(name, file);
      if (included.has(path)) continue;
      try {
        const content = decodeText(await readFile(path), path);
        included.set(path, content);
        pending.push({ file: path, text: content });
      } catch (error) {
        included.set(path, { failure: messageOf(error) });
      }
    }
  }
  return included;
}

export function includedFile(files: IncludedFiles, name: string, at: SourceLocation): LibertyFile {
  const file = pathOf(name, at.file);
  const text = files.get(file) ?? { failure: "it is no file name" };
  if (typeof text === "string") return { file, text };
  throw new InputError(`cannot include ${quote(name)}: ${text.failure}`, at);
}
