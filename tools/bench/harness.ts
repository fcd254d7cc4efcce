// What the benchmark suites share: running xorsyn and ABC, refereeing, and printing tables.
import { parse } from "csv-parse/sync";
import { execa } from "execa";
import { markdownTable } from "markdown-table";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import tmp from "tmp";
import { packagePath } from "../../src/base/package-path.js";

/** A suite is the default export of a file in suites/. */
export type Suite = (bench: Bench) => Promise<void>;

/** The options of main.ts that only some suites use. */
export interface SuiteOptions {
  readonly yosys: string;
  readonly library?: readonly string[];
  readonly design?: readonly string[];
  readonly row?: readonly string[];
  readonly recordedPeers?: boolean;
  readonly keep?: string;
}

export interface Bench extends SuiteOptions {
  /** The folder of circuits. `reference/` and `published/` lie beside it. */
  readonly corpus: string;
  /** Whether `--only` lets a row of this name run. */
  selects(name: string): boolean;
  /** The words after `--`, for xorsyn. */
  readonly flags: readonly string[];
}

export interface Report {
  readonly result: Record<string, number>;
  readonly verdict?: string;
  readonly passes: {
    name: string;
    seconds: number;
    stats: Record<string, unknown>;
    after: Record<string, number>;
  }[];
}

export interface Run {
  /** Of the whole process. */
  readonly seconds: number;
  readonly output: string;
  readonly exitCode?: number;
}

export const XORSYN = packagePath("dist", "xorsyn.js");

export const RESYN2 =
  "balance; rewrite; refactor; balance; rewrite; rewrite -z; balance; refactor -z; rewrite -z; balance";

const COMPRESS2RS =
  "balance -l; resub -K 6 -l; rewrite -l; resub -K 6 -N 2 -l; refactor -l; resub -K 8 -l; " +
  "balance -l; resub -K 8 -N 2 -l; rewrite -l; resub -K 10 -l; rewrite -z -l; " +
  "resub -K 10 -N 2 -l; balance -l; resub -K 12 -l; refactor -z -l; resub -K 12 -N 2 -l; " +
  "rewrite -z -l; balance -l";

/** The two halves of the best area script that we know for ABC. */
export const TUNED_OPTIMISATION = [COMPRESS2RS, COMPRESS2RS, COMPRESS2RS].join("; ");
export const TUNED_MAPPING = "dch; amap -m -F 20 -C 5000";

tmp.setGracefulCleanup();
const scratchFolder = tmp.dirSync({ prefix: "xorsyn-bench", unsafeCleanup: true }).name;
let scratchFiles = 0;

/** A path that nothing has been written to, so that a stale result is never read. */
export function scratch(extension: string): string {
  return join(scratchFolder, `${scratchFiles++}.${extension}`);
}

export async function timed(
  program: string,
  words: readonly string[],
  limitSeconds = 0,
): Promise<Run> {
  const options = { all: true, reject: false, timeout: 1000 * limitSeconds } as const;
  const { durationMs, all, exitCode } = await execa(program, words, options);
  return { seconds: durationMs / 1000, output: all, exitCode };
}

/** The processor time of all the programs that have ended so far. Linux counts it in hundredths. */
export function childProcessorSeconds(): number {
  const fields = readFileSync("/proc/self/stat", "utf8").split(") ")[1].split(" ");
  return (Number(fields[13]) + Number(fields[14])) / 100;
}

/** With `bin` set, `xorsyn` runs that build too, and keeps both results. */
export const beside = {
  bin: undefined as string | undefined,
  pairs: [] as { words: readonly string[]; ours: Run & Report; theirs?: Run & Report }[],
};

/** Runs the built xorsyn. Any exit status but 0 and 3 (undecided) is an error. */
export async function xorsyn(words: readonly string[]): Promise<Run & Report> {
  if (beside.bin === undefined) return runBuild(XORSYN, words);
  // Ours runs last, so that the files left are its own.
  const theirs = await runBuild(beside.bin, words).catch(() => undefined);
  const ours = await runBuild(XORSYN, words);
  beside.pairs.push({ words, ours, theirs });
  return ours;
}

/** A module that makes Node report its peak resident memory, in kilobytes, as it exits. */
const MEMORY_PROBE = `data:text/javascript,${encodeURIComponent(
  `process.on("exit", () => console.error("peak", process.resourceUsage().maxRSS))`,
)}`;

export async function xorsynWithMemory(
  words: readonly string[],
): Promise<Run & Report & { megabytes: number }> {
  const run = await runBuild(XORSYN, words, ["--import", MEMORY_PROBE]);
  const kilobytes = Number([...run.output.matchAll(/peak (\d+)/g)].at(-1)?.[1]);
  return { ...run, megabytes: Math.round(kilobytes / 1024) };
}

async function runBuild(
  bin: string,
  words: readonly string[],
  nodeFlags: readonly string[] = [],
): Promise<Run & Report> {
  const report = scratch("json");
  const run = await timed(process.execPath, [...nodeFlags, bin, ...words, "--report", report]);
  if (run.exitCode !== 0 && run.exitCode !== 3) {
    throw new Error(`xorsyn ${words.join(" ")} failed:\n${run.output}`);
  }
  return { ...run, ...(JSON.parse(readFileSync(report, "utf8")) as Report) };
}

/** The statistics of the last pass of this name. */
export function statsOf(report: Report, pass: string): Record<string, unknown> {
  return report.passes.findLast(({ name }) => name === pass)?.stats ?? {};
}

/** The limit is kept from outside, because ABC overruns its own. */
export function abc(script: string, limitSeconds?: number): Promise<Run> {
  return timed("berkeley-abc", ["-s", "-c", script], limitSeconds);
}

/** A figure such as `area` from ABC's last `print_stats`, or NaN if it failed. */
export function abcFigure(run: Run, name: string): number {
  return Number([...run.output.matchAll(new RegExp(`${name} *= *([\\d.]+)`, "g"))].at(-1)?.[1]);
}

/** The command with which ABC reads a circuit. */
export function abcRead(file: string): string {
  return file.endsWith(".truth") ? `read_truth -x -f "${file}"` : `read "${file}"`;
}

export const REFEREE_SECONDS = 3;

/** ABC's opinion of a result, with ports matched by position. It knows no don't-cares. */
export async function referee(
  source: string,
  result: string,
  genlib?: string,
): Promise<"agrees" | "DIFFERS" | "cannot judge"> {
  const [golden, revised] = [scratch("aig"), scratch("aig")];
  const script = [
    ...(genlib ? [`read_library "${genlib}"`] : []),
    `${abcRead(source)}; strash; write_aiger "${golden}"`,
    `${abcRead(result)}; strash; write_aiger "${revised}"`,
    `cec -n "${golden}" "${revised}"`,
  ].join("; ");
  const { output } = await abc(script, REFEREE_SECONDS);
  if (output.includes("Networks are equivalent")) return "agrees";
  return output.includes("NOT EQUIVALENT") ? "DIFFERS" : "cannot judge";
}

/** The rows of a table beside the corpus, such as `reference/peers.csv`. */
export function readTable(bench: Bench, path: string): Record<string, string>[] {
  return parse(readFileSync(join(bench.corpus, "..", path)), { columns: true });
}

/** Leaves out what could not be measured. */
export function geometricMean(ratios: readonly number[]): number {
  const logs = ratios.map(Math.log).filter(Number.isFinite);
  return Math.exp(logs.reduce((sum, log) => sum + log, 0) / logs.length);
}

export type Row = Record<string, string | number | boolean | undefined>;

function formatCell(value: Row[string]): string {
  if (typeof value !== "number") return String(value ?? "");
  return Number.isNaN(value) ? "" : String(Number(value.toFixed(3)));
}

/** Shows a finished row on standard error while the suite runs, and returns it. */
export function noted<Finished extends Row>(row: Finished): Finished {
  console.error(Object.values(row).map(formatCell).join("\t"));
  return row;
}

export function printTable(title: string, rows: readonly Row[]): void {
  const columns = [...new Set(rows.flatMap(Object.keys))];
  const cells = rows.map((row) => columns.map((column) => formatCell(row[column])));
  console.log(`\n## ${title}\n\n${markdownTable([columns, ...cells])}`);
}
