import { InvalidArgumentError, Option, Command } from "commander";
import { isVariableName } from "../manager/script/tokens.js";
import type { Verbosity } from "./terminal.js";

/** Flags that only set the script variable of their name: `--max-delay` is `$max_delay`. */
const VARIABLE_FLAGS = [
  ["--goal <goal>", "area (default; nodes without a library), delay, balanced, power or ands"],
  ["--effort <effort>", "fast, default or high"],
  ["--time <seconds>", "take this long in all, proof aside, in place of a fixed amount of work"],
  ["--max-delay <delay>", "the slowest path allowed, in the library's unit of time"],
  ["--max-fanout <n>", "the most cell inputs that one net may drive"],
  ["--curve <file>", "write the netlists along the area-delay curve: out.v gives out_1.v, …"],
  ["--dont-cares <use|zero>", "use the input's don't-cares (default), or not"],
  [
    "--resets <clear-x|smallest>",
    "keep synchronous resets clearing X (default), or save that area",
  ],
  ["--remove-assigns", "buffers and tie cells in place of assign and constants, for a placer"],
  ["--probabilities <list>", "how often inputs are 1, for --goal power: 0.3 or a=0.2,*=0.5"],
  ["--probability-file <file>", "the same, from a file"],
  ["--top <module>", "the module or model to read"],
  ["--keep <marked|nothing>", "whether what is marked keep or dont_touch stays (default), or not"],
  ["--initial-values <keep|drop>", "drop lets registers with initial values become library cells"],
  ["--memory-bits <n>", "the largest memory that becomes flip-flops (default 4096)"],
  ["--yosys <which>", "which Yosys elaborates RTL: newest (default), packaged, or a program"],
  ["--format <format>", "the input's format, where neither its name nor its content tells"],
] as const;

/** A flag's key among the parsed flags, and the variable that it sets. */
export const FLAG_VARIABLES = VARIABLE_FLAGS.map(([usage]) => {
  const option = new Option(usage);
  return { key: option.attributeName(), variable: option.name().replaceAll("-", "_") };
});

export interface Flags extends Verbosity {
  readonly library?: readonly string[];
  readonly dontUse?: readonly string[];
  readonly list?: readonly string[];
  readonly include?: readonly string[];
  readonly parameter?: readonly string[];
  readonly sdc?: readonly string[];
  readonly output?: readonly string[];
  readonly passes?: readonly string[];
  readonly script?: string;
  readonly define?: readonly string[];
  readonly seed?: number;
  readonly threads?: number;
  readonly report?: readonly string[];
  readonly verify: boolean;
  readonly verifyEach?: boolean;
  readonly plugin?: readonly string[];
  readonly [variableFlag: string]: unknown;
}

const MAX_THREADS = 1024;

export const append = (value: string, earlier: string[] = []): string[] => [...earlier, value];

function wholeNumber(min: number, max: number): (text: string) => number {
  return (text) => {
    if (/^\d+$/.test(text) && Number(text) >= min && Number(text) <= max) return Number(text);
    throw new InvalidArgumentError(`It must be a whole number from ${min} to ${max}.`);
  };
}

function appendDefinition(text: string, earlier?: string[]): string[] {
  if (isVariableName(text.split("=")[0])) return append(text, earlier);
  throw new InvalidArgumentError("It must be NAME=VALUE, or a macro's NAME.");
}

/** Declares the flags that every way of running a job shares. */
export function withJobFlags(command: Command): Command {
  command
    .option("-l, --library <file>", "a genlib or Liberty file, or cmos5; may be repeated", append)
    .option(
      "--dont-use <cells>",
      "keep the mapper from these cells; *, ? and [a-z] match; may be repeated",
      append,
    )
    .option(
      "-f, --list <file>",
      "a list of Verilog files, as simulators take; may be repeated",
      append,
    )
    .option("-I, --include <folder>", "where Verilog's included files are; may be repeated", append)
    .option(
      "-G, --parameter <name=value>",
      "set a parameter of the top module; may be repeated",
      append,
    )
    .option("--sdc <file>", "timing constraints to meet; may be repeated", append)
    .option(
      "-o, --output <file>",
      ".v .blif .aig .aag .pla .bench .bristol .json .xir .dot .svg or .qasm; may be repeated",
      append,
    );
  for (const [usage, help] of VARIABLE_FLAGS) command.option(usage, help);
  return command
    .option("-p, --passes <script>", "run this script in place of the main job", append)
    .addOption(
      new Option("-s, --script <file>", "run a script file or a shipped script").conflicts(
        "passes",
      ),
    )
    .option(
      "-D, --define <name=value>",
      "set the script's $name (repeat it for a list), or else a Verilog macro",
      appendDefinition,
    )
    .option("--seed <n>", "the random seed (default 1)", wholeNumber(0, Number.MAX_SAFE_INTEGER))
    .option("--threads <n>", "the cores to use (default all)", wholeNumber(1, MAX_THREADS))
    .option("--report <file>", "write a .json or .html report; may be repeated", append)
    .option("--no-verify", "skip the main job's proof")
    .option("--verify-each", "prove after every pass, and name the one at fault")
    .option("--plugin <module>", "load passes from a file or package; may be repeated", append)
    .option("-q, --quiet", "no progress and no summary")
    .option("-v, --verbose", "each pass's time and figures, and other detail");
}

/** Flags that change only how a job runs, not what it gives. */
const INCIDENTAL = ["threads", "quiet", "verbose"];

/** The words that ask another process for the same job. */
export function spellFlags(flags: Flags): string[] {
  return withJobFlags(new Command()).options.flatMap((option) => {
    const value = flags[option.attributeName()];
    if (value === undefined || INCIDENTAL.includes(option.name())) return [];
    if (option.required) return [value].flat().map((word) => `--${option.name()}=${word}`);
    return value === !option.negate ? [`--${option.name()}`] : [];
  });
}
