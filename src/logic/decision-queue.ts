const END = -1;

/**
 * The order in which a solver decides its variables: those of the latest conflict first (Biere and
 * Fröhlich, "Evaluating CDCL variable scoring schemes", 2015). All before `cursor` are assigned.
 */
export class DecisionQueue {
  private first = END;
  private last = END;
  private cursor = END;
  private readonly next: Int32Array;
  private readonly previous: Int32Array;
  /** Rises along the queue. */
  private readonly rank: Int32Array;

  constructor(capacity: number) {
    this.next = new Int32Array(capacity);
    this.previous = new Int32Array(capacity);
    this.rank = new Int32Array(capacity);
  }

  clear(): void {
    this.first = this.last = this.cursor = END;
  }

  append(variable: number): void {
    this.previous[variable] = this.last;
    this.next[variable] = END;
    this.rank[variable] = this.last === END ? 0 : this.rank[this.last] + 1;
    if (this.last === END) this.first = variable;
    else this.next[this.last] = variable;
    this.last = variable;
    if (this.cursor === END) this.cursor = variable;
  }

  /** The variable must be assigned. */
  moveToFront(variable: number): void {
    if (variable === this.first) return;
    const { next, previous, rank } = this;
    if (variable === this.cursor) this.cursor = next[variable];
    next[previous[variable]] = next[variable];
    if (variable === this.last) this.last = previous[variable];
    else previous[next[variable]] = previous[variable];
    next[variable] = this.first;
    previous[this.first] = variable;
    rank[variable] = rank[this.first] - 1;
    this.first = variable;
  }

  /** The variable has lost its value. */
  release(variable: number): void {
    if (this.cursor === END || this.rank[variable] < this.rank[this.cursor]) this.cursor = variable;
  }

  /** Negative if every variable is assigned. `truth` is non-zero at an assigned one's literals. */
  firstUnassigned(truth: Int8Array): number {
    let { cursor } = this;
    while (cursor !== END && truth[2 * cursor] !== 0) cursor = this.next[cursor];
    return (this.cursor = cursor);
  }
}
