import { mkdirSync } from "node:fs";
import { availableParallelism } from "node:os";
import { resolve } from "node:path";
import { range } from "../../base/arrays.js";
import { InputError } from "../../base/errors.js";
import type { Registry } from "../../manager/registry.js";
import { describeFigures } from "../../manager/run-report.js";
import { DiskFiles, STANDARD_STREAM, attempt } from "../disk-files.js";
import { EXIT } from "../exit.js";
import { spellFlags, type Flags } from "../flags.js";
import { planJob } from "../../api/plan-job.js";
import { scriptFrom } from "../choose-script.js";
import { Terminal } from "../terminal.js";
import { VERSION } from "../version.js";
import { digestOfFile, runTask, type TaskResult } from "./run-task.js";
import { batchTasks, shardOf, type BatchTask } from "./tasks.js";

export interface BatchFlags {
  readonly outDir: string;
  readonly csv?: string;
  readonly to?: readonly string[];
  readonly shard?: string;
}

const FIGURES = "inputs outputs terms literals nodes ands xors depth cells area delay".split(" ");
const COLUMNS = ["file", "status", "verdict", ...FIGURES, "seconds", "result", "message", "slack"];

/** The batch's exit status is the first of these that any task had. */
const SEVERITY = [EXIT.notEquivalent, EXIT.fault, EXIT.badInput, EXIT.undecided];

const succeeded = ({ status }: TaskResult): boolean =>
  status === EXIT.done || status === EXIT.undecided;

/** Runs the job on each file, as many at a time as there are threads. */
export async function runBatch(
  inputs: readonly string[],
  { outDir, csv, to = ["v"], shard }: BatchFlags,
  flags: Flags,
  registry: Registry,
): Promise<number> {
  const all = batchTasks(inputs, outDir, to);
  const tasks = shardOf(all, shard);
  const files = new DiskFiles();
  await checkJob(all[0], flags, registry);
  if (csv !== undefined) checkTable(csv, all);
  attempt("written", outDir, () => mkdirSync(outDir, { recursive: true }));
  for (const path of [all[0].record, ...(csv === undefined ? [] : [csv])])
    files.checkWritable(path);

  const threads = flags.threads ?? availableParallelism();
  const lanes = Math.min(threads, tasks.length);
  const settings = {
    words: spellFlags(flags),
    dependencies: dependenciesOf(flags),
    threads: Math.floor(threads / lanes),
  };
  const terminal = new Terminal(flags, csv === STANDARD_STREAM ? process.stderr : process.stdout);
  const results = new Map<BatchTask, TaskResult>();
  const queue = tasks.values();
  const work = async (): Promise<void> => {
    for (const task of queue) {
      const result = await runTask(task, settings);
      results.set(task, result);
      const line = `[${results.size}/${tasks.length}] ${task.input}: ${describe(result)}`;
      if (succeeded(result)) terminal.note(line);
      else console.error(line);
    }
  };
  await Promise.all(range(lanes).map(work));

  if (csv !== undefined) await files.write(csv, await tableOf(tasks, results));
  const finished = [...results.values()];
  if (!flags.quiet) terminal.print(tally(finished));
  const worst = SEVERITY.find((status) => finished.some((result) => result.status === status));
  return worst ?? (finished.every(succeeded) ? EXIT.done : EXIT.fault);
}

/** A mistake that every task would repeat is reported once. */
async function checkJob({ input, outputs }: BatchTask, flags: Flags, registry: Registry) {
  if (flags.output || flags.report) {
    throw new InputError("batch takes --out-dir, --to and --csv in place of -o and --report");
  }
  if (flags.script === STANDARD_STREAM) throw new InputError("batch needs its script in a file");
  planJob(await scriptFrom(flags), input, { ...flags, output: outputs }, registry);
}

function checkTable(file: string, tasks: readonly BatchTask[]): void {
  const others = tasks.flatMap(({ input, outputs, record }) => [input, record, ...outputs]);
  if (others.some((other) => resolve(other) === resolve(file))) {
    throw new InputError("the table would replace a file that the batch reads or writes", { file });
  }
}

function dependenciesOf({ library, sdc, plugin, script, probabilityFile }: Flags): string {
  const paths = [library, sdc, plugin, script, probabilityFile].flat();
  return [VERSION, ...paths.filter((path) => typeof path === "string").map(digestOfFile)].join();
}

function describe(result: TaskResult): string {
  if (!succeeded(result)) return `failed: ${result.message}`;
  const { terms, nodes, area } = result.report?.result ?? {};
  const size = describeFigures(area === undefined ? { terms, nodes } : { area });
  return `${size}, ${result.report?.verdict}${result.resumed ? " (done earlier)" : ""}`;
}

function tally(results: readonly TaskResult[]): string {
  const done = results.filter(succeeded).length;
  const resumed = results.filter((result) => result.resumed).length;
  return `${done} done${resumed ? ` (${resumed} of them earlier)` : ""}, ${results.length - done} failed`;
}

async function tableOf(
  tasks: readonly BatchTask[],
  results: Map<BatchTask, TaskResult>,
): Promise<string> {
  const { stringify } = await import("csv-stringify/sync");
  const rows = tasks.map((task) => {
    const result = results.get(task);
    const done = result !== undefined && succeeded(result);
    return {
      ...(done && { ...result.report?.result, result: task.outputs.join(" ") }),
      file: task.input,
      status: done ? "ok" : "failed",
      verdict: result?.report?.verdict,
      seconds: result?.seconds,
      message: result?.message,
    };
  });
  return stringify(rows, { header: true, columns: COLUMNS, escape_formulas: true });
}
