import { basename } from "node:path";
import type { SourceLocation } from "../base/errors.js";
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
  /** More Verilog files of the same design, read after this one. */
  readonly moreFiles?: readonly string[];
  /** Where else to look for included files and memory contents. */
  readonly includeFolders?: readonly string[];
  /** Verilog macros, as `NAME` or `NAME=VALUE`. */
  readonly macros?: readonly string[];
  /** Values for the top module's parameters, as `NAME=VALUE`. */
  readonly parameters?: readonly string[];
  /** Dissolves the cells, nets and modules that are marked to stay. */
  readonly ignoreKeep?: boolean;
  /** Leaves flip-flops, latches and three-state buffers as they are, whatever cells the library has. */
  readonly keepStorage?: boolean;
  /** Maps a register with an initial value to a library cell all the same. */
  readonly dropInitialValues?: boolean;
  /** The largest memory that becomes library flip-flops. */
  readonly memoryBits?: number;
  /** Which Yosys elaborates: `newest` (the default), `packaged` or a program. */
  readonly yosys?: string;
  /** Is told which Yosys it was, if one was needed. */
  readonly onElaborated?: (yosys: string) => void;
  /** Set by the Verilog reader, which puts all its files into one text. */
  readonly locate?: (line: number) => SourceLocation;
}

/** Makes an attempt to read, whose warnings count only if it succeeds. */
export function tentatively<Result>(source: Source, read: (attempt: Source) => Result): Result {
  const warnings: string[] = [];
  const result = read({ ...source, warn: (message) => warnings.push(message) });
  for (const message of warnings) source.warn(message);
  return result;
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
