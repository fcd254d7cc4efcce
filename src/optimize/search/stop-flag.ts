/** Tells searches on any thread to return what they have. It lives in shared memory. */
export type StopFlag = Int32Array<SharedArrayBuffer>;

export const createStopFlag = (): StopFlag => new Int32Array(new SharedArrayBuffer(4));
export const raise = (flag: StopFlag): number => Atomics.store(flag, 0, 1);
export const isRaised = (flag: StopFlag): boolean => Atomics.load(flag, 0) === 1;

/** A search on the main thread must yield, or no timer or signal could raise the flag. */
export async function shouldStop(flag: StopFlag): Promise<boolean> {
  await new Promise(setImmediate);
  return isRaised(flag);
}
