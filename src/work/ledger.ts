/** What one run of a strategy took and gave. */
export interface Entry {
  /** In a budget's units. Absent for a strategy that runs to its end and counts nothing. */
  readonly work?: number;
  /** On the thread that ran it. */
  readonly seconds: number;
  /** What it saved on its own input, in the cost that its engine minimises. */
  readonly gain: number;
}

export type Tally = {
  readonly strategy: string;
  readonly runs: number;
  readonly work: number;
  readonly seconds: number;
  readonly gain: number;
};

/** The statistics of the engines: work spent and gain, by strategy. */
export class Ledger {
  private readonly byStrategy = new Map<string, Tally>();

  record(strategy: string, { work = 0, seconds, gain }: Entry): void {
    const sum = this.byStrategy.get(strategy) ?? { runs: 0, work: 0, seconds: 0, gain: 0 };
    this.byStrategy.set(strategy, {
      strategy,
      runs: sum.runs + 1,
      work: sum.work + Math.round(work),
      seconds: sum.seconds + seconds,
      gain: sum.gain + gain,
    });
  }

  /** Runs a strategy on this thread, and records it. */
  run<Result>(strategy: string, step: () => Result, gainOf: (result: Result) => number): Result {
    const elapsed = stopwatch();
    const result = step();
    this.record(strategy, { seconds: elapsed(), gain: gainOf(result) });
    return result;
  }

  /** The same for a strategy that shares its work out. Its seconds are those on the clock. */
  async runShared<Result>(
    strategy: string,
    step: () => Promise<Result>,
    gainOf: (result: Result) => number,
  ): Promise<Result> {
    const elapsed = stopwatch();
    const result = await step();
    this.record(strategy, { seconds: elapsed(), gain: gainOf(result) });
    return result;
  }

  /** In the order of their first runs. */
  get tallies(): Tally[] {
    const rounded = (figure: number): number => Number(figure.toFixed(3));
    return [...this.byStrategy.values()].map((tally) => ({
      ...tally,
      seconds: rounded(tally.seconds),
      gain: rounded(tally.gain),
    }));
  }
}

/** Gives the seconds since it was made. */
export function stopwatch(): () => number {
  const startedAt = performance.now();
  return () => (performance.now() - startedAt) / 1000;
}
