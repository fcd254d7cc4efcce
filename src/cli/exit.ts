import { CommanderError } from "commander";
import { InputError, messageOf } from "../base/errors.js";
import type { RunReport } from "../manager/run-report.js";
import { colorsFor } from "./colors.js";

export const EXIT = { done: 0, notEquivalent: 1, badInput: 2, undecided: 3, fault: 4 } as const;

/** The user asked to abandon the run. */
export class Interruption extends Error {
  constructor(readonly signal: NodeJS.Signals) {
    super("interrupted");
  }
}

export function statusOf({ verdict }: Pick<RunReport, "verdict">): number {
  if (verdict === "not-equivalent") return EXIT.notEquivalent;
  return verdict === "undecided" ? EXIT.undecided : EXIT.done;
}

/** Tells the user what went wrong, and gives the exit status for it. */
export function complain(error: unknown, verbose = false): number {
  // Commander has had its say already, be it help or an error.
  if (error instanceof CommanderError) return error.exitCode === 0 ? EXIT.done : EXIT.badInput;
  const { red } = colorsFor(process.stderr);
  if (error instanceof InputError) {
    console.error(error.location ? error.message : `${red("error:")} ${error.message}`);
    return EXIT.badInput;
  }
  console.error(`${red("error:")} ${messageOf(error)}`);
  if (verbose) console.error(error);
  else if (!(error instanceof Interruption)) console.error("-v shows where this happened");
  return EXIT.fault;
}

/** Runs a bin's work and sets the exit status from it. */
export async function runProgram(work: () => Promise<number>): Promise<void> {
  // A reader such as `head` may leave early, which is no reason to lose the output files.
  process.stdout.on("error", (error: NodeJS.ErrnoException) => {
    if (error.code === "EPIPE") return;
    process.exit(complain(new InputError(error.message, { file: "standard output" })));
  });
  // If a pass waits for what never comes, Node ends the process with this.
  process.exitCode = EXIT.fault;
  try {
    process.exitCode = await work();
  } catch (error) {
    // A shell stops its loop only for a program that the signal itself ended.
    if (error instanceof Interruption) process.kill(process.pid, error.signal);
    process.exitCode = complain(error, process.argv.some(isVerboseFlag));
  }
}

const isVerboseFlag = (word: string): boolean => word === "-v" || word === "--verbose";
