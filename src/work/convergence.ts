/** Tells when a search has gone on for long without lowering its cost by a worthwhile share. */
export class Convergence {
  private idleWork = 0;

  constructor(
    /** The cost when the last worthwhile gain was noted. Smaller gains add up against it. */
    private mark: number,
    private readonly rule: { readonly patience: number; readonly worthwhileShare: number },
  ) {}

  get isReached(): boolean {
    return this.idleWork >= this.rule.patience;
  }

  /** Work that may or may not have paid. `note` the cost after it. */
  spend(work: number): void {
    this.idleWork += work;
  }

  note(cost: number): void {
    if (cost >= this.mark * (1 - this.rule.worthwhileShare)) return;
    this.mark = cost;
    this.idleWork = 0;
  }
}
