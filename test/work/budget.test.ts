import { afterEach, expect, test, vi } from "vitest";
import { Budget } from "../../src/work/budget.js";
import { withStopFlag } from "../../src/work/stop-flag.js";

afterEach(() => vi.useRealTimers());

test("a part counts its own work, and takes its share of the time that is left", () => {
  vi.useFakeTimers({ now: 0 });
  const whole = new Budget(100, { effort: "high", deadline: 10_000 });
  vi.setSystemTime(2000);
  const part = whole.part(40, 0.5);
  part.spend(10);
  expect([part.effort, part.secondsLeft, part.fractionUsed, whole.left]).toEqual([
    "high",
    4,
    0.25,
    100,
  ]);
  vi.setSystemTime(5000);
  expect([part.fractionUsed, part.exhausted]).toEqual([0.75, false]);
  vi.setSystemTime(6000);
  expect([part.exhausted, whole.exhausted]).toEqual([true, false]);
});

test("a stop reaches a budget that was sent to another thread", async () => {
  const controller = new AbortController();
  await withStopFlag(controller.signal, async (stop) => {
    const sent = new Budget(5, structuredClone(new Budget(9, { effort: "fast", stop }).terms));
    expect(await sent.shouldStop()).toBe(false);
    controller.abort();
    expect([await sent.shouldStop(), sent.exhausted]).toEqual([true, true]);
  });
});
