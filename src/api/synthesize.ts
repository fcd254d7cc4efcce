import { InputError } from "../base/errors.js";
import { didYouMean } from "../base/suggest.js";
import type { FileContent } from "../manager/memory-files.js";
import { JOB_FLAGS, type JobOptions } from "./job-options.js";
import { mainScript, planJob } from "./plan-job.js";
import { runInMemory, type RunOptions, type RunResult } from "./run-script.js";

/** The content of one file, of several in order, or of several by the names that messages use. */
export type Contents = FileContent | readonly FileContent[] | Readonly<Record<string, FileContent>>;

export interface SynthesisOptions extends JobOptions, Omit<RunOptions, "design" | "variables"> {
  /** A lone input's file name, for messages and for its extension. Without one, the content tells. */
  readonly name?: string;
  /** Genlib or Liberty files, or `"cmos5"`. With none, nothing is mapped. */
  readonly library?: Contents;
  /** Timing constraints, as SDC. */
  readonly sdc?: Contents;
  /** Verilog macros, as `"NAME"` or `"NAME=VALUE"`. */
  readonly macro?: string | readonly string[];
  /** The extension of each output, `v` by default. They are `output.v` and so on in `files`. */
  readonly to?: string | readonly string[];
  /** `false` skips the proof, and the verdict is `unverified`. */
  readonly verify?: boolean;
}

export interface SynthesisResult extends RunResult {
  /** In the first format of `to`. Absent only if the verdict is `not-equivalent`. */
  readonly output?: FileContent;
}

const OWN_OPTIONS: Record<Exclude<keyof SynthesisOptions, keyof JobOptions>, true> = {
  ...{ name: true, library: true, sdc: true, macro: true, to: true, verify: true },
  ...{ files: true, plugins: true, seed: true, threads: true, verifyEach: true },
  ...{ jobStartedAt: true, signal: true, finishEarly: true, onEvent: true },
};
const OPTION_NAMES = [...JOB_FLAGS.map(({ key }) => key), ...Object.keys(OWN_OPTIONS)];

/** The main job, in memory: read, optimise, map, prove and write. Only Verilog may be several files. */
export async function synthesize(
  circuit: Contents,
  options: SynthesisOptions = {},
): Promise<SynthesisResult> {
  const { name = "design", list = [], macro = [], to = "v" } = options;
  const files = new Map(Object.entries(options.files ?? {}));
  const pathsOf = (contents: Contents | undefined, stem: string): string[] | undefined => {
    const paths = named(contents ?? [], stem).map(([path, content]) => {
      if (stem === "<library>" && content === "cmos5") return content;
      if (!isContent(content)) throw new InputError("expected a string or bytes", { file: path });
      if (files.has(path)) throw new InputError("two files have this name", { file: path });
      files.set(path, content);
      return path;
    });
    return paths.length > 0 ? paths : undefined;
  };
  const input = [list, pathsOf(circuit, name) ?? []].flat();
  if (input.length === 0) throw new InputError("there is no circuit");
  const request = {
    ...options,
    library: pathsOf(options.library, "<library>"),
    sdc: pathsOf(options.sdc, "<sdc>"),
    macro: [macro].flat(),
    output: [to].flat().map((extension) => `output.${extension}`),
  };
  const settings = { ...options, files: Object.fromEntries(files) };
  const result = await runInMemory(settings, (registry, warn) => {
    for (const key of Object.keys(options).filter((key) => !OPTION_NAMES.includes(key))) {
      warn(`synthesize has no option ${key}${didYouMean(key, OPTION_NAMES)}`);
    }
    return planJob(mainScript(request), input, request, registry, warn);
  });
  return { ...result, output: result.files[request.output[0]] };
}

const isContent = (value: unknown): value is FileContent =>
  typeof value === "string" || value instanceof Uint8Array;

function named(contents: Contents, stem: string): [path: string, content: unknown][] {
  if (isContent(contents) || typeof contents !== "object") return [[stem, contents]];
  if (!Array.isArray(contents)) return Object.entries(contents);
  return contents.map((content, index) => [index === 0 ? stem : `${stem} ${index + 1}`, content]);
}
