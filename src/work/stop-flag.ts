/** Tells searches on any thread to return what they have. It lives in shared memory. */
export type StopFlag = Int32Array<SharedArrayBuffer>;

export const isRaised = (flag: StopFlag): boolean => Atomics.load(flag, 0) === 1;

/** Runs a search with a flag that goes up when the signal aborts. */
export async function withStopFlag<Result>(
  signal: AbortSignal,
  search: (flag: StopFlag) => Promise<Result>,
): Promise<Result> {
  const flag = new Int32Array(new SharedArrayBuffer(4));
  const raise = (): void => void Atomics.store(flag, 0, 1);
  if (signal.aborted) raise();
  signal.addEventListener("abort", raise);
  try {
    return await search(flag);
  } finally {
    signal.removeEventListener("abort", raise);
  }
}
