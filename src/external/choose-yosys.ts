// Which Yosys elaborates: a program, or the WebAssembly build in `@yowasp/yosys`.
import { basename, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import type { Piscina } from "piscina";
import { compareArrays } from "../base/arrays.js";
import { packagePath } from "../base/package-path.js";
import type { PackagedJob } from "./packaged-yosys.worker.js";
import { MissingToolError, deadlineOf, runTool, timeoutError } from "./tool.js";
import type { ToolJob, ToolResult } from "./tool.js";
import { YOSYS } from "./yosys.js";

type PlainJob = ToolJob & { readonly script: string };

export interface Yosys {
  /** Major and minor. */
  readonly version: readonly number[];
  /** Such as `0.55 (packaged)`. */
  readonly title: string;
  run(job: PlainJob): Promise<ToolResult>;
}

const VERSION_SECONDS = 60;
const IDLE_MILLISECONDS = 5000;

/** `choice` is `packaged`, a program, or `newest` for the newer of `yosys` and the packaged one. */
export async function chooseYosys(choice = "newest", signal?: AbortSignal): Promise<Yosys> {
  const program = choice === "newest" ? "yosys" : choice;
  const [installed, packaged] = await Promise.all([
    choice === "packaged" ? undefined : installedYosys(program, signal),
    choice === "packaged" || choice === "newest" ? packagedYosys() : undefined,
  ]);
  if (installed && (!packaged || compareArrays(installed.version, packaged.version) >= 0))
    return installed;
  if (packaged) return packaged;
  throw new MissingToolError(
    choice === "newest"
      ? "Yosys is needed: put it on PATH or install @yowasp/yosys"
      : choice === "packaged"
        ? "the package @yowasp/yosys is not installed"
        : `--yosys names ${program}, which does not run as Yosys`,
  );
}

function described(versionText: string, origin: string): Omit<Yosys, "run"> {
  const version = versionText.split(".").slice(0, 2).map(Number);
  return { version, title: `${version.join(".")} (${origin})` };
}

async function installedYosys(program: string, signal?: AbortSignal): Promise<Yosys | undefined> {
  const isOnPath = basename(program) === program;
  const tool = { ...YOSYS, programs: [isOnPath ? program : resolve(program)] };
  const job = { script: "", inputs: {}, seconds: VERSION_SECONDS, signal };
  const result = await runTool({ ...tool, flags: ["-V"] }, job).catch((error: unknown) => {
    if (!(error instanceof MissingToolError)) throw error;
  });
  const version = /^Yosys (\d+\.\d+)/m.exec(result?.log ?? "")?.[1];
  if (version === undefined) return undefined;
  return {
    ...described(version, isOnPath ? "on PATH" : program),
    run: (job) => runTool(tool, job),
  };
}

async function packagedYosys(): Promise<Yosys | undefined> {
  const yowasp = await import("@yowasp/yosys").catch(() => undefined);
  return yowasp && { ...described(yowasp.version, "packaged"), run: runPackaged };
}

/** The thread outlives a job for a moment, since it takes long to load and jobs come in series. */
let thread: Promise<Piscina<PackagedJob, ToolResult>> | undefined;

async function runPackaged({
  script,
  inputs,
  outputs,
  seconds,
  signal,
}: PlainJob): Promise<ToolResult> {
  const filename = pathToFileURL(packagePath("dist", "workers", "packaged-yosys.js")).href;
  thread ??= import("piscina").then(
    ({ Piscina }) =>
      new Piscina({ filename, minThreads: 0, maxThreads: 1, idleTimeout: IDLE_MILLISECONDS }),
  );
  const deadline = deadlineOf(seconds);
  const job = { words: [...YOSYS.flags, "script"], inputs: { ...inputs, script }, outputs };
  try {
    return await (
      await thread
    ).run(job, { signal: AbortSignal.any(signal ? [deadline, signal] : [deadline]) });
  } catch (error) {
    signal?.throwIfAborted();
    throw deadline.aborted ? timeoutError(YOSYS, seconds) : error;
  }
}
