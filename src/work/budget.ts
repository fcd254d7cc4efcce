import { isRaised, type StopFlag } from "./stop-flag.js";

export const EFFORTS = ["fast", "default", "high"] as const;
export type Effort = (typeof EFFORTS)[number];

/** What each effort multiplies an engine's usual work by. */
export const EFFORT_SCALE: Record<Effort, number> = { fast: 0.125, default: 1, high: 8 };

/** One core does about this many units of work a second. */
export const WORK_PER_SECOND = 6e8;

/** What a budget hands down to its parts. It is plain data, so a task can take it to a worker. */
export interface Terms {
  readonly effort: Effort;
  /** When to end, as `Date.now()`. With one, results depend on the machine. */
  readonly deadline?: number;
  readonly stop?: StopFlag;
}

/**
 * How much an engine may do. Work is counted, not timed, so that results repeat. The deadline and
 * the stop flag cut it short, and the engine then returns its best so far.
 */
export class Budget {
  private used = 0;
  private readonly startedAt = Date.now();

  constructor(
    private limit = Infinity,
    readonly terms: Terms = { effort: "default" },
  ) {}

  get effort(): Effort {
    return this.terms.effort;
  }

  get total(): number {
    return this.limit;
  }

  get spent(): number {
    return this.used;
  }

  get left(): number {
    return this.limit - this.used;
  }

  /** Infinite without a deadline. */
  get secondsLeft(): number {
    return Math.max(0, (this.terms.deadline ?? Infinity) - Date.now()) / 1000;
  }

  /** Whether the clock, and not the effort, says how long to go on. */
  get isTimed(): boolean {
    return this.terms.deadline !== undefined;
  }

  get isOverdue(): boolean {
    return this.isTimed && this.secondsLeft === 0;
  }

  /** The deadline has passed or the stop flag is up, whatever work is left. */
  get interrupted(): boolean {
    const { stop } = this.terms;
    return (stop !== undefined && isRaised(stop)) || this.isOverdue;
  }

  get exhausted(): boolean {
    return this.used >= this.limit || this.interrupted;
  }

  /** From 0 to 1, of the work or of the time, whichever is further gone. */
  get fractionUsed(): number {
    if (this.exhausted) return 1;
    const { deadline = Infinity } = this.terms;
    const ofTime = (Date.now() - this.startedAt) / (deadline - this.startedAt);
    return Math.max(this.used / this.limit, ofTime);
  }

  spend(work: number): void {
    this.used += work;
  }

  /** Allows this much work from now on, whatever was left. */
  allow(work: number): void {
    this.limit = this.used + work;
  }

  /** A budget for one stage, with a count of its own and a share of the time that is left. */
  part(work: number, shareOfTime = 1): Budget {
    if (!this.isTimed) return new Budget(work, this.terms);
    const deadline = Date.now() + 1000 * shareOfTime * this.secondsLeft;
    return new Budget(work, { ...this.terms, deadline });
  }

  /** As `interrupted`, after a turn of the event loop, without which no signal could be heard. */
  async shouldStop(): Promise<boolean> {
    await new Promise(setImmediate);
    return this.interrupted;
  }
}
