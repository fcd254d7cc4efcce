export const EFFORTS = ["fast", "default", "high"] as const;
export type Effort = (typeof EFFORTS)[number];

/** What each effort multiplies a budget by. */
export const EFFORT_SCALE: Record<Effort, number> = { fast: 0.125, default: 1, high: 8 };

/** Counts work, so that results do not depend on the machine. A unit is about a nanosecond. */
export class Budget {
  private spent = 0;

  constructor(private limit = Infinity) {}

  spend(work: number): void {
    this.spent += work;
  }

  /** Allows this much work from now on, whatever was left. */
  allow(work: number): void {
    this.limit = this.spent + work;
  }

  get left(): number {
    return this.limit - this.spent;
  }

  get exhausted(): boolean {
    return this.spent >= this.limit;
  }
}
