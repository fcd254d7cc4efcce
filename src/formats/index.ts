// Bytes to designs and libraries, and back. Nothing here touches the disk.
import { match } from "ts-pattern";
import { LimitError } from "../base/errors.js";
import type { Design } from "../ir/design.js";
import type { Library } from "../ir/library.js";
import { readAiger } from "./aiger/read.js";
import { writeAiger } from "./aiger/write.js";
import { readBench } from "./bench/read.js";
import { writeBench } from "./bench/write.js";
import { readBlif } from "./blif/read.js";
import { writeBlif } from "./blif/write.js";
import { readBristol } from "./bristol/read.js";
import { writeBristol } from "./bristol/write.js";
import { inputFormatOf, type InputFormat, type OutputFormat } from "./extensions.js";
import { readGenlib } from "./library/genlib.js";
import { fetchIncludes } from "./library/liberty-includes.js";
import { readLiberty, type LibertySource } from "./library/liberty.js";
import { readPla } from "./pla/read.js";
import { writePla } from "./pla/write.js";
import { formatOfPath, readInFormat, writeInFormat, type Format } from "./plugin-format.js";
import type { Source } from "./source.js";
import { asBuffer, nonEmptyText, unpack, type Warn } from "./text.js";
import { readTruth } from "./truth.js";
import { writeVerilog } from "./verilog/write.js";
import type { WriteOptions } from "./writing.js";
import { writeYosysJson } from "./yosys/write.js";

export { cmos5 } from "./library/cmos5.js";

export interface ReadOptions extends Partial<Omit<Source, "file">> {
  /** By default the extension tells, or else the content. */
  readonly format?: InputFormat | Format;
  /** Those of plugins, which their extensions choose. */
  readonly formats?: readonly Format[];
}

const ignore: Warn = () => undefined;

/** The design carries `options.library`, unless it is a saved one with a library of its own. */
export async function readDesign(
  packed: Uint8Array,
  file: string,
  options: ReadOptions = {},
): Promise<Design> {
  const bytes = unpack(packed, file);
  const source = { ...options, file, warn: options.warn ?? ignore };
  const text = (): string => nonEmptyText(bytes, file);
  const isBinaryAiger = asBuffer(bytes).toString("latin1", 0, 3) === "aig";
  const format =
    options.format ?? formatOfPath(options.formats ?? [], file) ?? inputFormatOf(bytes, file);
  const design = await match(format)
    .returnType<Design | Promise<Design>>()
    .when(
      (added) => typeof added === "object",
      (added) => readInFormat(added, bytes, source),
    )
    .with("pla", () => readPla(text(), source))
    .with("blif", () => readBlif(text(), source))
    .with("aiger", () => readAiger(isBinaryAiger ? bytes : Buffer.from(text()), source))
    .with("bench", () => readBench(text(), source))
    .with("bristol", () => readBristol(text(), source))
    .with("truth", () => readTruth(text(), source))
    .with("verilog", async () => (await import("./verilog/read.js")).readVerilog(text(), source))
    .with("json", async () => (await import("./yosys/read.js")).readYosysJson(text(), source))
    .with("ir", async () => (await import("../ir/serialize.js")).decodeDesign(bytes, file))
    .exhaustive();
  return design.library || !options.library ? design : { ...design, library: options.library };
}

export async function writeDesign(
  design: Design,
  format: Exclude<OutputFormat, "qasm"> | Format,
  options: WriteOptions = {},
): Promise<string | Uint8Array> {
  const { unlistedForm } = design.annotations;
  if (unlistedForm && format !== "ir") throw new LimitError(unlistedForm);
  if (typeof format === "object") return writeInFormat(format, design);
  return match(format)
    .returnType<string | Uint8Array | Promise<string | Uint8Array>>()
    .with("verilog", () => writeVerilog(design))
    .with("blif", () => writeBlif(design, options))
    .with("aiger", () => writeAiger(design, "aig", options))
    .with("aag", () => writeAiger(design, "aag", options))
    .with("pla", () => writePla(design, options))
    .with("bench", () => writeBench(design, options))
    .with("bristol", () => writeBristol(design, options))
    .with("json", () => writeYosysJson(design))
    .with("ir", async () => (await import("../ir/serialize.js")).encodeDesign(design))
    .with("dot", "svg", async (kind) => (await import("./draw.js")).drawDesign(design, kind))
    .exhaustive();
}

/** Reads genlib or Liberty, whichever the content is. */
export function readLibrary(bytes: Uint8Array, file: string, warn = ignore): Library {
  return parseLibrary(nonEmptyText(bytes, file), { file, warn });
}

/** The same, with the files that it includes. `note` is told which parts of it are not used. */
export async function loadLibrary(
  file: string,
  readFile: (path: string) => Promise<Uint8Array>,
  listeners: Pick<LibertySource, "warn" | "note">,
): Promise<Library> {
  const text = nonEmptyText(await readFile(file), file);
  const included = await fetchIncludes({ file, text }, readFile);
  return parseLibrary(text, { ...listeners, file, included });
}

function parseLibrary(text: string, source: LibertySource): Library {
  const isLiberty = /^[^#\n]*?\blibrary\s*\(/m.test(text) || /^\s*\/[*/]/.test(text);
  return (isLiberty ? readLiberty : readGenlib)(text, source);
}
