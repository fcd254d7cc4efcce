import { LimitError } from "../base/errors.js";

/** An error loses its class between threads, so a limit travels as data. */
export type TaskOutcome<Output> = { output: Output } | { limit: string };

export interface Task<Input, Output> {
  (input: Input): Promise<TaskOutcome<Output>>;
  readonly taskName: string;
  readonly run: (input: Input) => Output | Promise<Output>;
}

/**
 * Declares work for the pool. The result must be the default export of `NAME.worker.ts`, which the
 * build makes an entry point. Input and output are plain data, and `run` must not change its input.
 */
export function defineTask<Input, Output>(
  taskName: string,
  run: (input: Input) => Output | Promise<Output>,
): Task<Input, Output> {
  const runInWorker = async (input: Input): Promise<TaskOutcome<Output>> => {
    try {
      return { output: await run(input) };
    } catch (error) {
      if (error instanceof LimitError) return { limit: error.message };
      throw error;
    }
  };
  return Object.assign(runInWorker, { taskName, run });
}
