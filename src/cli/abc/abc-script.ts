import { P, match } from "ts-pattern";
import { InputError, type SourceLocation } from "../../base/errors.js";

/** What an ABC script asks for, apart from how to optimise. */
export interface AbcRequest {
  input?: string;
  output?: string;
  libraries: string[];
  excludedCells: string[];
  /** `-D`: picoseconds with a Liberty file, and the library's own unit with genlib. */
  delayTarget?: number;
  maxFanout?: number;
  /** Where the script names a driving cell and an output load. */
  constraints?: SourceLocation;
}

interface AbcCommand {
  readonly words: readonly string[];
  readonly location: SourceLocation;
}

const CELL_MAPPERS = ["map", "amap", "&nf", "emap", "&emap"];
const LUT_MAPPERS = ["if", "fpga", "lutpack", "&if", "&jf", "&kf", "&lf", "&mf"];
const TIMED_COMMANDS = [...CELL_MAPPERS, "retime", "upsize", "dnsize"];
const MAX_SOURCE_DEPTH = 16;

/** A quoted string, a comment, a separator, a bare word, or a quote that is never closed. */
const TOKEN = /"([^"\n]*)"|#[^\n]*|([;\n])|([^\s;"]+|")/g;

export function parseAbcScript(file: string, readText: (file: string) => string): AbcRequest {
  const request: AbcRequest = { libraries: [], excludedCells: [] };
  const commands = commandsOf(file, readText, 0);
  for (const command of commands) note(command, request);
  // LUT mapping is also a way to restructure, which does no harm if cell mapping follows.
  const last = commands.findLast(({ words }) =>
    [...CELL_MAPPERS, ...LUT_MAPPERS].includes(words[0]),
  );
  if (last && LUT_MAPPERS.includes(last.words[0])) refuse("LUT mapping", last);
  return request;
}

function commandsOf(file: string, readText: (file: string) => string, depth: number): AbcCommand[] {
  const commands: AbcCommand[] = [];
  let words: string[] = [];
  let line = 1;
  for (const [, quoted, separator, bare] of `${readText(file)}\n`.matchAll(TOKEN)) {
    if ((quoted ?? bare) !== undefined) words.push(quoted ?? bare);
    if (!separator) continue;
    const location = { file, line };
    if (separator === "\n") line++;
    if (words[0] === "source") {
      if (depth === MAX_SOURCE_DEPTH) throw new InputError("source nests too deeply", location);
      commands.push(...commandsOf(fileOf({ words, location }), readText, depth + 1));
    } else if (words.length > 0) {
      commands.push({ words, location });
    }
    words = [];
  }
  return commands;
}

function note(command: AbcCommand, request: AbcRequest): void {
  const [name] = command.words;
  match(name)
    .with("read_blif", () => {
      if (request.input !== undefined) refuse("a second circuit", command);
      request.input = fileOf(command);
    })
    .with("write_blif", () => {
      if (request.output !== undefined) refuse("a second result", command);
      request.output = fileOf(command);
    })
    .with("read_lib", "read_library", "read_genlib", () => {
      request.libraries.push(fileOf(command));
      request.excludedCells.push(...valuesOf("-X", command));
    })
    .with("read_constr", () => (request.constraints = command.location))
    .with("buffer", () => (request.maxFanout = numberOf("-N", command) ?? request.maxFanout))
    .with("read_lut", () => refuse("LUT mapping", command))
    .with("cover", () => refuse("a sum-of-products result", command))
    .with(P.string.regex(/^&?(read|write)/), () => refuse("this kind of file", command))
    .otherwise(() => {
      const target = TIMED_COMMANDS.includes(name) ? numberOf("-D", command) : undefined;
      if (target !== undefined)
        request.delayTarget = Math.min(target, request.delayTarget ?? target);
    });
}

function refuse(feature: string, { words, location }: AbcCommand): never {
  const reason = `xorsyn-abc does not support ${feature} ("${words[0]}"); use ABC for this step`;
  throw new InputError(reason, location);
}

/** Yosys leaves some paths unquoted, so all that follows the switches is one path. */
function fileOf({ words, location }: AbcCommand): string {
  let first = 1;
  while (words[first]?.startsWith("-")) first += /^-[A-Z]$/.test(words[first]) ? 2 : 1;
  if (first >= words.length) throw new InputError(`${words[0]} names no file`, location);
  return words.slice(first).join(" ");
}

function valuesOf(flag: string, { words }: AbcCommand): string[] {
  return words.filter((_, index) => words[index - 1] === flag);
}

function numberOf(flag: string, command: AbcCommand): number | undefined {
  const text = valuesOf(flag, command).at(-1);
  if (text === undefined) return undefined;
  if (Number(text) >= 0) return Number(text);
  throw new InputError(`${flag} must be a number, not "${text}"`, command.location);
}
