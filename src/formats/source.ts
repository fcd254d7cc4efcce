import { basename } from "node:path";
import type { Library } from "../ir/library.js";
import type { Port } from "../ir/ports.js";
import type { Warn } from "./text.js";

/** What every reader is told about the file in hand. */
export interface Source {
  readonly file: string;
  readonly warn: Warn;
  readonly library?: Library;
  /** The module to read, where the file has several. */
  readonly top?: string;
  /** Stops Yosys, where the file needs it. */
  readonly signal?: AbortSignal;
  /** Refuse what only Yosys could read. */
  readonly withoutYosys?: boolean;
  /** Fetches the files that Verilog includes. */
  readonly readFile?: (path: string) => Promise<Uint8Array>;
}

/** The file's name without its folder and extensions, for formats that do not name their content. */
export function nameFromFile(file: string): string {
  const name = basename(file.replaceAll("\\", "/")).replace(/(\.[^.]*)?(\.gz)?$/i, "");
  return /^(-|<.*>)?$/.test(name) ? "top" : name;
}

/** The name of an unnamed port. It is padded as ABC pads it, so that ABC can match the two. */
export function numberedName(prefix: string, index: number, count: number): string {
  return prefix + String(index).padStart(String(count - 1).length, "0");
}

export function numberedPorts(prefix: string, count: number): Port[] {
  return Array.from({ length: count }, (_, index) => ({
    name: numberedName(prefix, index, count),
  }));
}
