/** Tells searches on any thread to return what they have. It lives in shared memory. */
export type StopFlag = Int32Array<SharedArrayBuffer>;

export const createStopFlag = (): StopFlag => new Int32Array(new SharedArrayBuffer(4));
export const isRaised = (flag: StopFlag): boolean => Atomics.load(flag, 0) === 1;

/** A search on the main thread must yield, or no timer or signal could raise the flag. */
export async function shouldStop(flag: StopFlag): Promise<boolean> {
  await new Promise(setImmediate);
  return isRaised(flag);
}

/** Runs a search, and raises its flag when the signal aborts or `performance.now()` is due. */
export async function raiseWhile<Result>(
  flag: StopFlag,
  { signal, deadline }: { signal?: AbortSignal; deadline?: number },
  search: () => Promise<Result>,
): Promise<Result> {
  const raise = (): void => void Atomics.store(flag, 0, 1);
  const timer =
    deadline === undefined ? undefined : setTimeout(raise, deadline - performance.now());
  if (signal?.aborted) raise();
  signal?.addEventListener("abort", raise);
  try {
    return await search();
  } finally {
    clearTimeout(timer);
    signal?.removeEventListener("abort", raise);
  }
}
