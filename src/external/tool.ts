import { existsSync } from "node:fs";
import { readFile, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { kill } from "node:process";
import { InputError, LimitError } from "../base/errors.js";

export interface Tool {
  readonly title: string;
  /** The names it goes by on PATH, in order of preference. */
  readonly programs: readonly string[];
  /** The arguments that come before the script's file. */
  readonly flags: readonly string[];
  readonly installHint: string;
}

export interface ToolLimits {
  readonly seconds: number;
  readonly signal?: AbortSignal;
}

/** One run of a tool, with a scratch folder that is removed afterwards. */
export interface ToolJob extends ToolLimits {
  /**
   * Plain text runs in the scratch folder. A function is told how to name the scratch files, and
   * its script runs in the working folder, so that a user's relative paths work in it.
   */
  readonly script: string | ((pathOf: (file: string) => string) => string);
  /** Files to put in the folder. Their names are ours, so no user's path enters a script. */
  readonly inputs: Readonly<Record<string, string | Uint8Array>>;
  /** Files to read back, if the tool wrote them. */
  readonly outputs?: readonly string[];
}

export interface ToolResult {
  readonly failed: boolean;
  /** Standard output and standard error together. */
  readonly log: string;
  readonly outputs: ReadonlyMap<string, Uint8Array>;
}

/** None of the tool's programs is on PATH. */
export class MissingToolError extends InputError {}

export const DEFAULT_TOOL_SECONDS = 600;

const SCRIPT_FILE = "script";
const MESSAGE_LINES = 6;
const MAX_TIMER_MILLISECONDS = 2 ** 31 - 1;
/** Neither tool can quote every character, so any other path is kept out of scripts. */
const PLAIN_PATH = /^[\w./-]+$/;

export async function runTool(tool: Tool, job: ToolJob): Promise<ToolResult> {
  const { default: tmp } = await import("tmp");
  tmp.setGracefulCleanup();
  const { name: folder, removeCallback } = tmp.dirSync({ prefix: "xorsyn", unsafeCleanup: true });
  try {
    const staysHere = typeof job.script !== "string" && PLAIN_PATH.test(folder);
    const pathOf = (file: string): string => (staysHere ? join(folder, file) : file);
    const script = typeof job.script === "string" ? job.script : job.script(pathOf);
    for (const [file, content] of Object.entries({ ...job.inputs, [SCRIPT_FILE]: `${script}\n` })) {
      await writeFile(join(folder, file), content);
    }
    // The tool's own scratch files go when ours do.
    const place = staysHere ? { env: { TMPDIR: folder } } : { env: { TMPDIR: "." }, cwd: folder };
    const { failed, log } = await execute(tool, pathOf(SCRIPT_FILE), place, job);
    const outputs = new Map<string, Uint8Array>();
    for (const file of job.outputs ?? []) {
      if (existsSync(join(folder, file))) outputs.set(file, await readFile(join(folder, file)));
    }
    return { failed, log, outputs };
  } finally {
    removeCallback();
  }
}

async function execute(
  tool: Tool,
  scriptFile: string,
  place: { env: Record<string, string>; cwd?: string },
  { seconds, signal }: ToolLimits,
): Promise<Omit<ToolResult, "outputs">> {
  const [{ execa }, { onExit }] = await Promise.all([import("execa"), import("signal-exit")]);
  const deadline = deadlineOf(seconds);
  const options = { ...place, stdin: "ignore", reject: false, detached: true } as const;
  for (const program of tool.programs) {
    signal?.throwIfAborted();
    const child = execa(program, [...tool.flags, scriptFile], options);
    const stop = (): void => killGroup(child);
    const stopWatchingExit = onExit(stop);
    for (const cause of [deadline, signal]) cause?.addEventListener("abort", stop);
    const result = await child;
    for (const cause of [deadline, signal]) cause?.removeEventListener("abort", stop);
    stopWatchingExit();
    signal?.throwIfAborted();
    if (deadline.aborted) throw timeoutError(tool, seconds);
    // Windows hands a missing program to its shell, which ends with status 1 and no ENOENT.
    if (result.code === "ENOENT" || (result.failed && !(await isOnPath(program)))) continue;
    const crash = result.signal ? `\n${result.signalDescription}` : "";
    // Two pipes have no order between them, so errors go last, where no output can cut into them.
    const log = [result.stdout, result.stderr].filter(Boolean).join("\n");
    return { failed: result.failed, log: `${log || (result.shortMessage ?? "")}${crash}` };
  }
  throw new MissingToolError(`${tool.title} is not on PATH: ${tool.installHint}`);
}

async function isOnPath(program: string): Promise<boolean> {
  const { default: which } = await import("which");
  return which.sync(program, { nothrow: true }) !== null;
}

export const deadlineOf = (seconds: number): AbortSignal =>
  AbortSignal.timeout(Math.min(Math.ceil(1000 * seconds), MAX_TIMER_MILLISECONDS));

export const timeoutError = ({ title }: Tool, seconds: number): LimitError =>
  new LimitError(`${title} did not finish within its limit of ${seconds} s`);

/** A tool leads a process group of its own, since Yosys starts children that would outlive it. */
function killGroup(child: { pid?: number; kill(signal: "SIGKILL"): boolean }): void {
  try {
    if (child.pid !== undefined) kill(-child.pid, "SIGKILL");
  } catch {
    // The group has gone already, or the system has no groups.
    child.kill("SIGKILL");
  }
}

/** A failure in the tool's own words: its first error line onwards, or else its last lines. */
export function toolFailure(tool: Pick<Tool, "title">, log: string): InputError {
  const lines = log.split("\n").filter((line) => line.trim() !== "");
  const firstError = lines.findIndex((line) => line.includes("ERROR:"));
  const start = firstError >= 0 ? firstError : Math.max(0, lines.length - MESSAGE_LINES);
  const message = lines.slice(start, start + MESSAGE_LINES).join("\n");
  return new InputError(`${tool.title} failed: ${message || "it wrote no result"}`);
}
