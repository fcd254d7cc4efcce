import { pathToFileURL } from "node:url";
import type { Piscina } from "piscina";
import { LimitError, messageOf } from "../base/errors.js";
import { packagePath } from "../base/package-path.js";
import type { Task, TaskOutcome } from "./task.js";

/** Runs tasks on worker threads, which start on first use. Results never depend on `threads`. */
export class WorkerPool {
  private workers?: Promise<Piscina>;

  constructor(
    readonly threads: number,
    private readonly signal?: AbortSignal,
  ) {}

  /** Runs the task once per input. Outputs come in the order of the inputs. */
  async map<Input, Output>(task: Task<Input, Output>, inputs: readonly Input[]): Promise<Output[]> {
    if (this.threads > 1) return Promise.all(inputs.map((input) => this.dispatch(task, input)));
    const outputs: Output[] = [];
    for (const input of inputs) {
      // Let signal handlers and progress displays run between inputs.
      await new Promise(setImmediate);
      this.signal?.throwIfAborted();
      outputs.push(await task.run(input));
    }
    return outputs;
  }

  /** This pool or, for work that is too little to share, one that runs it on the calling thread. */
  sharedIf(isWorthSharing: boolean): WorkerPool {
    return isWorthSharing ? this : new WorkerPool(1, this.signal);
  }

  async close(): Promise<void> {
    const workers = await this.workers;
    this.workers = undefined;
    await workers?.destroy();
  }

  private async dispatch<Input, Output>(task: Task<Input, Output>, input: Input): Promise<Output> {
    this.workers ??= import("piscina").then(
      ({ Piscina }) => new Piscina({ minThreads: this.threads, maxThreads: this.threads }),
    );
    const filename = pathToFileURL(packagePath("dist", "workers", `${task.taskName}.js`)).href;
    let outcome: TaskOutcome<Output>;
    try {
      // A derived signal per task keeps listeners from piling up on the caller's.
      const signal = this.signal && AbortSignal.any([this.signal]);
      outcome = await (await this.workers).run(input, { filename, signal });
    } catch (error) {
      this.signal?.throwIfAborted();
      throw new Error(`a ${task.taskName} worker failed: ${messageOf(error)}`, { cause: error });
    }
    if ("limit" in outcome) throw new LimitError(outcome.limit);
    return outcome.output;
  }
}
