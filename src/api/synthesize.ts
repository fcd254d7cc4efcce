import type { Goal } from "../ir/objective.js";
import type { FileContent } from "../manager/memory-files.js";
import type { Effort } from "../work/budget.js";
import { runSource, type RunOptions, type RunResult } from "./run-script.js";
import { shippedScript } from "./shipped-scripts.js";

export interface SynthesisOptions extends Omit<RunOptions, "design" | "files" | "variables"> {
  /** The input's file name, for messages and for its extension. Without one, the content tells. */
  readonly name?: string;
  /** The content of a genlib or Liberty file, or `"cmos5"`. With none, nothing is mapped. */
  readonly library?: FileContent;
  /** The content of an SDC file. */
  readonly sdc?: FileContent;
  /** The extension of the output's format, `v` by default. */
  readonly to?: string;
  readonly top?: string;
  readonly goal?: Goal;
  readonly effort?: Effort;
  /** The seconds that the job may take, proof aside. */
  readonly time?: number;
  readonly maxDelay?: number;
  readonly maxFanout?: number;
  /** `smallest` saves the gates that keep a synchronous reset clearing X in simulation. */
  readonly resets?: "clear-x" | "smallest";
  /** Buffers and tie cells in place of `assign` and constants, for a placer. */
  readonly removeAssigns?: boolean;
  /** How often inputs are 1, for the goal `power`: `"0.3"` or `"a=0.2,*=0.5"`. */
  readonly probabilities?: string;
}

export interface SynthesisResult extends RunResult {
  /** Absent only if the verdict is `not-equivalent`. */
  readonly output?: FileContent;
}

/** The main job, in memory: read, optimise, map, prove and write. */
export async function synthesize(
  circuit: FileContent,
  options: SynthesisOptions = {},
): Promise<SynthesisResult> {
  const { name: input = "design", library, sdc, to = "v", top, goal, effort, time } = options;
  const output = `output.${to}`;
  const libraryFile = library === undefined || library === "cmos5" ? library : "<library>";
  const { maxDelay, maxFanout, resets, probabilities } = options;
  const goals = { goal, resets, probabilities, max_delay: maxDelay, max_fanout: maxFanout };
  const result = await runSource(shippedScript("main"), {
    ...options,
    files: {
      [input]: circuit,
      ...(library !== undefined && { "<library>": library }),
      ...(sdc !== undefined && { "<sdc>": sdc }),
    },
    variables: {
      input,
      output,
      library: libraryFile,
      sdc: sdc === undefined ? undefined : "<sdc>",
      top,
      effort,
      time,
      remove_assigns: options.removeAssigns ? "yes" : undefined,
      ...goals,
    },
  });
  return { ...result, output: result.files[output] };
}
