import { InvalidArgumentError, Option, Command } from "commander";
import { JOB_FLAGS, type JobRequest } from "../api/job-options.js";
import { isVariableName } from "../manager/script/tokens.js";
import type { Verbosity } from "./terminal.js";

export interface Flags extends Verbosity, JobRequest {
  readonly dontUse?: readonly string[];
  readonly list?: readonly string[];
  readonly passes?: readonly string[];
  readonly script?: string;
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
    .option("--sdc <file>", "timing constraints to meet; may be repeated", append)
    .option(
      "-o, --output <file>",
      ".v .blif .aig .aag .pla .bench .bristol .json .xir .dot .svg or .qasm; may be repeated",
      append,
    );
  for (const { name, letter, value, help, repeats } of JOB_FLAGS) {
    const usage = (letter ? `-${letter}, ` : "") + name + (value ? ` <${value}>` : "");
    if (repeats) command.option(usage, `${help}; may be repeated`, append);
    else command.option(usage, help);
  }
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
