import { availableParallelism } from "node:os";
import { InputError } from "../base/errors.js";
import { emptyDesign, type Design } from "../ir/design.js";
import type { RunEvent } from "../manager/events.js";
import type { CheckedFiles } from "../manager/preflight.js";
import type { Registry } from "../manager/registry.js";
import { runPlan, type Outcome } from "../manager/runner.js";
import { parseScript } from "../manager/script/parse.js";
import { callsOf, planScript, type Plan } from "../manager/script/plan.js";
import { WorkerPool } from "../work/pool.js";

/** How a script is run, from the library and the command line alike. */
export interface JobSettings {
  /** The design to start from, in place of a `read`. */
  readonly design?: Design;
  /** 1 by default. */
  readonly seed?: number;
  /** All cores by default. The result does not depend on it. */
  readonly threads?: number;
  /** The moment, as `Date.now()`, from which a time for the whole job counts. Now by default. */
  readonly jobStartedAt?: number;
  /** Prove the design after every pass that changes it. */
  readonly verifyEach?: boolean;
  /** Abandons the run, which then rejects with the signal's reason. */
  readonly signal?: AbortSignal;
  /** Ends searches with their best so far; the script goes on. */
  readonly finishEarly?: AbortSignal;
  readonly onEvent?: (event: RunEvent) => void;
}

/** Runs a plan on a worker pool that lasts as long as the run. */
export async function runJob(
  plan: Plan,
  registry: Registry,
  files: CheckedFiles,
  settings: JobSettings,
): Promise<Outcome> {
  const never = new AbortController().signal;
  const { seed = 1, signal = never, finishEarly = never, onEvent = () => {} } = settings;
  const { threads = availableParallelism(), jobStartedAt = Date.now() } = settings;
  requireWholeNumber("seed", seed, 0);
  requireWholeNumber("threads", threads, 1);
  const pool = new WorkerPool(threads, signal);
  const environment = { registry, files, pool, seed, jobStartedAt, signal, finishEarly, onEvent };
  const verifier = settings.verifyEach
    ? callsOf(planScript(parseScript({ text: "cec" }), registry))[0]
    : undefined;
  try {
    return await runPlan(plan, settings.design ?? emptyDesign(), environment, verifier);
  } finally {
    await pool.close();
  }
}

function requireWholeNumber(name: string, value: number, least: number): void {
  if (Number.isSafeInteger(value) && value >= least) return;
  throw new InputError(`${name} must be a whole number of at least ${least} (given ${value})`);
}
