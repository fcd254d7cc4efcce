import { basename } from "node:path";
import { P, match } from "ts-pattern";
import { InputError } from "../../base/errors.js";
import { decodeText } from "../../formats/text.js";
import { fileOf, hasSwitch, numberOf, splitCommands, valuesOf } from "./commands.js";
import type { AbcCommand } from "./commands.js";
import { parseConstraintFile, type PortConditions } from "./constraint-file.js";
import { readLibraryCache } from "./library-cache.js";

/** What an ABC script asks for, apart from how to optimise. */
export interface AbcRequest {
  input?: string;
  output?: string;
  libraries: string[];
  excludedCells: string[];
  /** Where `write_scl` is to keep the libraries for later scripts. */
  libraryCache?: string;
  conditions?: PortConditions;
  /** `-D`: picoseconds with a Liberty file, and the library's own unit with genlib. */
  delayTarget?: number;
  /** `buffer -N`. */
  maxFanout?: number;
  buffers?: boolean;
  retimes?: boolean;
  /** The script maps to cells, and every time for area. */
  onlyArea: boolean;
  /** LibreLane's SYNTH_STRATEGY, after which it names its script. */
  strategy?: { readonly family: string; readonly number: number };
  /** What the script prints once its result is written. Yosys waits for that. */
  lastWords: string[];
}

type ReadFile = (file: string) => Uint8Array;

const CELL_MAPPERS = ["map", "amap", "&nf", "emap", "&emap"];
const LUT_MAPPERS = ["if", "fpga", "lutpack", "&if", "&jf", "&kf", "&lf", "&mf"];
const RETIMERS = ["retime", "dretime", "fretime", "&retime"];
const TIMED_COMMANDS = [...CELL_MAPPERS, "retime", "upsize", "dnsize"];
const MAX_SOURCE_DEPTH = 16;
/** `&nf -R` is the percentage by which delay may grow. From here on it bounds nothing. */
const UNBOUNDED_RELAXATION = 1000;

export function requestOf(script: readonly AbcCommand[], read: ReadFile): AbcRequest {
  const commands = withIncludes(script, read, 0);
  // LUT mapping is also a way to restructure, which does no harm if cell mapping follows.
  const last = commands.findLast(({ words }) =>
    [...CELL_MAPPERS, ...LUT_MAPPERS].includes(words[0]),
  );
  if (last && LUT_MAPPERS.includes(last.words[0])) refuse("LUT mapping", last);
  const mappers = commands.filter(({ words }) => CELL_MAPPERS.includes(words[0]));
  const request: AbcRequest = {
    libraries: [],
    excludedCells: [],
    onlyArea: mappers.length > 0 && mappers.every(mapsForArea),
    lastWords: [],
  };
  for (const command of commands) note(command, request, read);
  return request;
}

function mapsForArea(command: AbcCommand): boolean {
  return match(command.words[0])
    .with("amap", () => true)
    .with("&nf", () => (numberOf("-R", command) ?? 0) >= UNBOUNDED_RELAXATION)
    .otherwise(() => hasSwitch("a", command));
}

/** Follows each `source` and `read_scl` with the commands that it stands for. */
function withIncludes(script: readonly AbcCommand[], read: ReadFile, depth: number): AbcCommand[] {
  return script.flatMap((command) => {
    const [name] = command.words;
    if (name !== "source" && name !== "read_scl") return [command];
    if (depth === MAX_SOURCE_DEPTH) {
      throw new InputError("source nests too deeply", command.location);
    }
    const file = fileOf(command);
    const text = (name === "source" ? decodeText : readLibraryCache)(read(file), file);
    return [command, ...withIncludes(splitCommands(text, file), read, depth + 1)];
  });
}

function note(command: AbcCommand, request: AbcRequest, read: ReadFile): void {
  const [name, ...words] = command.words;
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
    .with("read_scl", () => {})
    .with("write_scl", () => (request.libraryCache = fileOf(command)))
    .with("read_constr", () => {
      const file = fileOf(command);
      request.conditions = parseConstraintFile(decodeText(read(file), file), file);
    })
    .with("source", () => {
      const [, family, digit] = /^(AREA|DELAY)[_ ](\d)\.abc$/.exec(basename(fileOf(command))) ?? [];
      if (family) request.strategy = { family, number: Number(digit) };
    })
    .with("echo", () => {
      if (request.output !== undefined) request.lastWords.push(words.join(" "));
    })
    .with("buffer", () => {
      request.buffers = true;
      request.maxFanout = numberOf("-N", command) ?? request.maxFanout;
    })
    .with("read_lut", () => refuse("LUT mapping", command))
    .with("cover", () => refuse("a sum-of-products result", command))
    .with(P.string.regex(/^&?(read|write)/), () => refuse("this kind of file", command))
    .otherwise(() => {
      if (RETIMERS.includes(name)) request.retimes = true;
      const target = TIMED_COMMANDS.includes(name) ? numberOf("-D", command) : undefined;
      if (target !== undefined) {
        request.delayTarget = Math.min(target, request.delayTarget ?? target);
      }
    });
}

function refuse(feature: string, { words, location }: AbcCommand): never {
  const reason = `xorsyn-abc does not support ${feature} ("${words[0]}"); use ABC for this step`;
  throw new InputError(reason, location);
}
