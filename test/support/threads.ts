import { expect, vi } from "vitest";
import { WorkerPool } from "../../src/work/pool.js";

/** The job's result, which must be the same on one thread and on two, where workers run `tasks`. */
export async function onOneThreadAndTwo(tasks, job) {
  const alone = await job(1);
  const dispatch = vi.spyOn(WorkerPool.prototype, "dispatch");
  try {
    expect(await job(2)).toEqual(alone);
    const dispatched = new Set(dispatch.mock.calls.map(([task]) => task.taskName));
    expect([...dispatched]).toEqual(expect.arrayContaining(tasks));
  } finally {
    dispatch.mockRestore();
  }
  return alone;
}

/** The same for a job that takes a pool. */
export function onPoolsOfOneAndTwo(tasks, job) {
  return onOneThreadAndTwo(tasks, (threads) => {
    const pool = new WorkerPool(threads);
    return job(pool).finally(() => pool.close());
  });
}
