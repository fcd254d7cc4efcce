import { existsSync } from "node:fs";
import { readFile, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { InputError, LimitError } from "../base/errors.js";

export interface Tool {
  readonly title: string;
  /** The names it goes by on PATH, in order of preference. */
  readonly programs: readonly string[];
  readonly installHint: string;
}

/** One run of a tool, in a scratch folder that is removed afterwards. */
export interface ToolJob {
  readonly script: string;
  /** Files to put in the folder. Their names are ours, so no user's path enters a script. */
  readonly inputs: Readonly<Record<string, string | Uint8Array>>;
  /** Files to read back, if the tool wrote them. */
  readonly outputs?: readonly string[];
  readonly seconds: number;
  readonly signal?: AbortSignal;
}

export interface ToolResult {
  readonly failed: boolean;
  /** Standard output and standard error together. */
  readonly log: string;
  readonly outputs: ReadonlyMap<string, Uint8Array>;
}

/** None of the tool's programs is on PATH. */
export class MissingToolError extends InputError {}

export const SCRIPT_FILE = "script";
const MESSAGE_LINES = 6;

export async function runTool(tool: Tool, args: string[], job: ToolJob): Promise<ToolResult> {
  const { default: tmp } = await import("tmp");
  tmp.setGracefulCleanup();
  const folder = tmp.dirSync({ prefix: "xorsyn", unsafeCleanup: true });
  try {
    for (const [name, content] of Object.entries({ ...job.inputs, [SCRIPT_FILE]: job.script })) {
      await writeFile(join(folder.name, name), content);
    }
    const { failed, log } = await execute(tool, args, folder.name, job);
    const outputs = new Map<string, Uint8Array>();
    for (const name of job.outputs ?? []) {
      const path = join(folder.name, name);
      if (existsSync(path)) outputs.set(name, await readFile(path));
    }
    return { failed, log, outputs };
  } finally {
    folder.removeCallback();
  }
}

async function execute(tool: Tool, args: string[], folder: string, job: ToolJob) {
  const { execa } = await import("execa");
  for (const program of tool.programs) {
    const result = await execa(program, args, {
      cwd: folder,
      // The tool's own scratch files go when ours do.
      env: { TMPDIR: folder },
      stdin: "ignore",
      all: true,
      reject: false,
      timeout: Math.ceil(1000 * job.seconds),
      cancelSignal: job.signal,
      killSignal: "SIGKILL",
    });
    job.signal?.throwIfAborted();
    if (result.code === "ENOENT") continue;
    if (result.timedOut) {
      throw new LimitError(`${tool.title} did not finish within its limit of ${job.seconds} s`);
    }
    const crash = result.signal ? `\n${result.signalDescription}` : "";
    return { failed: result.failed, log: `${result.all ?? result.shortMessage}${crash}` };
  }
  throw new MissingToolError(`${tool.title} is not on PATH: ${tool.installHint}`);
}

/** A failure in the tool's own words: its first error line onwards, or else its last lines. */
export function toolFailure(tool: Tool, log: string): InputError {
  const lines = log.split("\n").filter((line) => line.trim() !== "");
  const firstError = lines.findIndex((line) => line.includes("ERROR:"));
  const start = firstError >= 0 ? firstError : Math.max(0, lines.length - MESSAGE_LINES);
  const message = lines.slice(start, start + MESSAGE_LINES).join("\n");
  return new InputError(`${tool.title} failed: ${message}`);
}
