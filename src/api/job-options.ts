// The options of the main job, declared once for the command line and for `synthesize`.
import type { Goal } from "../ir/objective.js";
import { flagOf } from "../manager/script/arguments.js";
import type { VariableValues } from "../manager/script/variables.js";
import type { Effort } from "../work/budget.js";

/** Each is the flag of its name: `maxDelay` is `--max-delay`. A list stands for a repeated flag. */
export interface JobOptions {
  /** Cells not to map to. `*`, `?` and `[a-z]` are wildcards. */
  readonly dontUse?: string | readonly string[];
  /** The paths of lists of Verilog files, as simulators take. */
  readonly list?: string | readonly string[];
  /** The folders of Verilog's included files. */
  readonly include?: string | readonly string[];
  /** Parameters of the top module, as `"WIDTH=8"`. */
  readonly parameter?: string | readonly string[];
  readonly goal?: Goal;
  readonly effort?: Effort;
  /** The seconds that the job may take, proof aside. */
  readonly time?: number;
  /** In the library's unit of time. */
  readonly maxDelay?: number;
  readonly maxFanout?: number;
  /** Also writes the netlists along the area-delay curve: `"out.v"` gives `out_1.v` and so on. */
  readonly curve?: string;
  /** `zero` keeps the input's values where they do not matter. */
  readonly dontCares?: "use" | "zero";
  /** `smallest` saves the gates that keep a synchronous reset clearing X in simulation. */
  readonly resets?: "clear-x" | "smallest";
  /** Buffers and tie cells in place of `assign` and constants, for a placer. */
  readonly removeAssigns?: boolean;
  /** How often inputs are 1, for the goal `power`: `"0.3"` or `"a=0.2,*=0.5"`. */
  readonly probabilities?: string;
  /** The path of a file with the same. */
  readonly probabilityFile?: string;
  /** The module or model to read. */
  readonly top?: string;
  /** Whether what is marked `keep` or `dont_touch` stays. */
  readonly keep?: "marked" | "nothing";
  /** `drop` lets registers with initial values become library cells. */
  readonly initialValues?: "keep" | "drop";
  /** The largest memory that becomes flip-flops. */
  readonly memoryBits?: number;
  /** Which Yosys elaborates RTL: `newest`, `packaged`, or a program. */
  readonly yosys?: string;
  /** The input's format, where neither its name nor its content tells. */
  readonly format?: string;
}

interface Flag {
  /** How help shows the value. A switch has none. */
  readonly value?: string;
  readonly help: string;
  readonly letter?: string;
  readonly repeats?: boolean;
}

const FLAGS: Record<keyof JobOptions, Flag> = {
  dontUse: {
    value: "cells",
    help: "keep the mapper from these cells; *, ? and [a-z] match",
    repeats: true,
  },
  list: {
    value: "file",
    help: "a list of Verilog files, as simulators take",
    letter: "f",
    repeats: true,
  },
  include: {
    value: "folder",
    help: "where Verilog's included files are",
    letter: "I",
    repeats: true,
  },
  parameter: {
    value: "name=value",
    help: "set a parameter of the top module",
    letter: "G",
    repeats: true,
  },
  goal: {
    value: "goal",
    help: "area (default; nodes without a library), delay, balanced, power or ands",
  },
  effort: { value: "effort", help: "fast, default or high" },
  time: {
    value: "seconds",
    help: "take this long in all, proof aside, in place of a fixed amount of work",
  },
  maxDelay: { value: "delay", help: "the slowest path allowed, in the library's unit of time" },
  maxFanout: { value: "n", help: "the most cell inputs that one net may drive" },
  curve: {
    value: "file",
    help: "write the netlists along the area-delay curve: out.v gives out_1.v, …",
  },
  dontCares: { value: "use|zero", help: "use the input's don't-cares (default), or not" },
  resets: {
    value: "clear-x|smallest",
    help: "keep synchronous resets clearing X (default), or save that area",
  },
  removeAssigns: { help: "buffers and tie cells in place of assign and constants, for a placer" },
  probabilities: {
    value: "list",
    help: "how often inputs are 1, for --goal power: 0.3 or a=0.2,*=0.5",
  },
  probabilityFile: { value: "file", help: "the same, from a file" },
  top: { value: "module", help: "the module or model to read" },
  keep: {
    value: "marked|nothing",
    help: "whether what is marked keep or dont_touch stays (default), or not",
  },
  initialValues: {
    value: "keep|drop",
    help: "drop lets registers with initial values become library cells",
  },
  memoryBits: { value: "n", help: "the largest memory that becomes flip-flops (default 4096)" },
  yosys: {
    value: "which",
    help: "which Yosys elaborates RTL: newest (default), packaged, or a program",
  },
  format: {
    value: "format",
    help: "the input's format, where neither its name nor its content tells",
  },
};

/** Each sets the script variable of its name: `--max-delay` is `$max_delay`. */
export const JOB_FLAGS = Object.entries(FLAGS).map(([key, flag]) => {
  const name = flagOf(key);
  return {
    ...flag,
    key: key as keyof JobOptions,
    name,
    variable: name.slice(2).replaceAll("-", "_"),
  };
});

/** All that a job is told. Its files are given by path, and an option may be given as typed. */
export interface JobRequest extends Readonly<Partial<Record<keyof JobOptions, unknown>>> {
  readonly library?: readonly string[];
  readonly sdc?: readonly string[];
  readonly output?: readonly string[];
  readonly verify?: boolean;
  /** `NAME=VALUE` for a variable of the script, or else for a Verilog macro. */
  readonly define?: readonly string[];
  /** Verilog macros, even if the script has variables of their names. */
  readonly macro?: readonly string[];
}

export function jobVariables(request: JobRequest): VariableValues {
  const { library, sdc, macro, verify } = request;
  const wordsOf = (value: unknown): string[] | undefined =>
    value === undefined || value === false ? undefined : [value].flat().map(String);
  return {
    ...Object.fromEntries(JOB_FLAGS.map(({ key, variable }) => [variable, wordsOf(request[key])])),
    library,
    sdc,
    macro,
    output: request.output?.toSorted((left, right) => mayNotFit(left) - mayNotFit(right)),
    verify: verify === false ? [] : undefined,
  };
}

/** A design can be too large for these formats, which should not cost the other outputs. */
const mayNotFit = (path: string): number => Number(/\.(svg|dot|pla|qasm)$/i.test(path));
