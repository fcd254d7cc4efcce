/** Tells searches on any thread to return what they have. It lives in shared memory. */
export type StopFlag = Int32Array<SharedArrayBuffer>;

export const createStopFlag = (): StopFlag => new Int32Array(new SharedArrayBuffer(4));
export const isRaised = (flag: StopFlag): boolean => Atomics.load(flag, 0) === 1;

/** A search on the main thread must yield, or no timer or signal could raise the flag. */
export async function shouldStop(flag: StopFlag): Promise<boolean> {
  await new Promise(setImmediate);
  return isRaised(flag);
}

/** Runs a search, and raises its flag when the signal aborts or the seconds are up. */
export async function raiseWhile(
  flag: StopFlag,
  { signal, seconds }: { signal?: AbortSignal; seconds?: number },
  search: () => Promise<void>,
): Promise<void> {
  const raise = (): void => void Atomics.store(flag, 0, 1);
  const timer = seconds === undefined ? undefined : setTimeout(raise, 1000 * seconds);
  if (signal?.aborted) raise();
  signal?.addEventListener("abort", raise);
  try {
    await search();
  } finally {
    clearTimeout(timer);
    signal?.removeEventListener("abort", raise);
  }
}
