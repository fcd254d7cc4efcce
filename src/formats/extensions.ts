// Which format a file is in: by its extension, or else by its content.
import { InputError } from "../base/errors.js";
import { asBuffer, decodeText } from "./text.js";

export const INPUT_FORMATS = [
  "pla",
  "blif",
  "aiger",
  "bench",
  "bristol",
  "truth",
  "verilog",
  "json",
  "ir",
] as const;
export type InputFormat = (typeof INPUT_FORMATS)[number];

const OUTPUT_EXTENSIONS = {
  v: "verilog",
  blif: "blif",
  aig: "aiger",
  aag: "aag",
  pla: "pla",
  bench: "bench",
  bristol: "bristol",
  json: "json",
  xir: "ir",
  dot: "dot",
  svg: "svg",
  qasm: "qasm",
} as const;
export type OutputFormat = (typeof OUTPUT_EXTENSIONS)[keyof typeof OUTPUT_EXTENSIONS];

const INPUT_EXTENSIONS: Readonly<Record<string, InputFormat>> = {
  pla: "pla",
  esop: "pla",
  blif: "blif",
  eblif: "blif",
  aig: "aiger",
  aag: "aiger",
  bench: "bench",
  bristol: "bristol",
  truth: "truth",
  v: "verilog",
  sv: "verilog",
  vg: "verilog",
  json: "json",
  xir: "ir",
};

export const WRITABLE_EXTENSIONS = Object.keys(OUTPUT_EXTENSIONS).map(
  (extension) => `.${extension}`,
);

export const isBuiltInExtension = (extension: string): boolean =>
  [INPUT_EXTENSIONS, OUTPUT_EXTENSIONS].some((formats) => Object.hasOwn(formats, extension));

export const extensionOf = (path: string): string =>
  /\.(\w+?)(\.gz)?$/.exec(path.toLowerCase())?.[1] ?? "";

function byExtension<Format>(
  formats: Readonly<Record<string, Format>>,
  path: string,
): Format | undefined {
  const extension = extensionOf(path);
  return Object.hasOwn(formats, extension) ? formats[extension] : undefined;
}

/** Standard output, `-`, takes Verilog. */
export const outputFormatOf = (path: string): OutputFormat | undefined =>
  path === "-" ? "verilog" : byExtension(OUTPUT_EXTENSIONS, path);

/** The first of these that a file's text matches tells its format. */
const SIGNS: readonly (readonly [InputFormat, RegExp])[] = [
  ["json", /^\s*\{/],
  ["aiger", /^\s*aag\s+\d/],
  ["verilog", /^[^#\n]*\bendmodule[ \t]*(\/\/.*)?$/m],
  ["blif", /^[ \t]*\.(inputs|outputs|names|subckt|gate)\b/im],
  ["pla", /^[ \t]*\.(i|o|mv)[ \t]/im],
  ["bench", /^[ \t]*(INPUT|OUTPUT)[ \t]*\(/im],
  ["bristol", /^(?:\s|#.*\n)*\d+[ \t]+\d+[ \t]*(?:#.*)?\n/],
  ["truth", /^[ \t]*[01]+[ \t]*$/m],
];

const MAGIC_BYTES = 32;

export function inputFormatOf(bytes: Uint8Array, file: string): InputFormat {
  const named = byExtension(INPUT_EXTENSIONS, file);
  if (named) return named;
  const start = asBuffer(bytes).toString("latin1", 0, MAGIC_BYTES);
  if (/^aig \d/.test(start)) return "aiger";
  if (start.includes("xorsyn-ir")) return "ir";
  const text = decodeText(bytes, file);
  if (!/\S/.test(text)) throw new InputError("the file is empty", { file, line: 1 });
  const found = SIGNS.find(([, sign]) => sign.test(text));
  if (found) return found[0];
  const cause = /\bGATE\s|\blibrary\s*\(/.test(text)
    ? "this is a cell library, not a design: load it with -l or read-library"
    : `cannot tell the format: give --format with one of ${INPUT_FORMATS.join(", ")}`;
  throw new InputError(cause, { file });
}
