import { existsSync, readFileSync, rmSync } from "node:fs";
import { packagePath } from "../../base/package-path.js";
import type { RunReport } from "../../manager/run-report.js";
import { DiskFiles } from "../disk-files.js";
import { EXIT } from "../exit.js";
import { digestOf, type BatchTask } from "./tasks.js";

export interface TaskResult {
  readonly status: number;
  readonly report?: RunReport;
  readonly seconds: number;
  /** The run's warnings, or why it failed. */
  readonly message: string;
  readonly resumed?: boolean;
}

export interface TaskSettings {
  /** The flags that decide the result. */
  readonly words: readonly string[];
  /** The files that those flags name. */
  readonly dependencies: string;
  readonly threads: number;
}

/** The digest of a file's content, or nothing if there is no such file to read. */
export function digestOfFile(path: string): string {
  try {
    return digestOf(readFileSync(path));
  } catch {
    return "";
  }
}

/** Runs a task in a process of its own, so that not even a crash stops the others. */
export async function runTask(task: BatchTask, settings: TaskSettings): Promise<TaskResult> {
  const { words, dependencies, threads } = settings;
  const job = [digestOfFile(task.input), words, dependencies];
  // The outputs count too: one that is there may be from an older input, or have been edited.
  const currentKey = (): string => digestOf(JSON.stringify([job, task.outputs.map(digestOfFile)]));
  const earlier = recall(task, currentKey());
  if (earlier) return earlier;
  rmSync(task.record, { force: true });

  const outputs = task.outputs.map((output) => `--output=${output}`);
  // A bare name could be taken for a command, such as `help`.
  const input = /^\w+$/.test(task.input) ? `./${task.input}` : task.input;
  const rest = [`--threads=${threads}`, "--quiet", "--report=-", "--", input];
  const { execa } = await import("execa");
  const { exitCode, signal, stdout, stderr, durationMs } = await execa(
    process.execPath,
    [packagePath("dist", "xorsyn.js"), ...words, ...outputs, ...rest],
    { reject: false, stdin: "ignore" },
  );
  const result = {
    status: exitCode ?? EXIT.fault,
    report: parseJson<RunReport>(stdout),
    seconds: Math.round(durationMs) / 1000,
    message: signal ? `ended by ${signal}` : stderr.split("\n").join(" "),
  };
  if (result.status === EXIT.done || result.status === EXIT.undecided) {
    const { report, ...run } = result;
    const record = JSON.stringify({ ...report, batch: { key: currentKey(), ...run } }, null, 2);
    await new DiskFiles().write(task.record, `${record}\n`);
  }
  return result;
}

/** The result of an earlier batch, if nothing that went into it or came out has changed. */
function recall({ record }: BatchTask, key: string): TaskResult | undefined {
  if (!existsSync(record)) return undefined;
  type Saved = RunReport & { batch?: TaskResult & { key: string } };
  const saved = parseJson<Saved>(readFileSync(record, "utf8"));
  return saved?.batch?.key === key ? { ...saved.batch, report: saved, resumed: true } : undefined;
}

function parseJson<Value>(text: string): Value | undefined {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}
