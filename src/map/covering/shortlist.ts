/** The few items with the lowest scores of those offered, best first. Ties go to the earlier. */
export class Shortlist {
  readonly items: Int32Array;
  readonly scores: Float64Array;
  length = 0;

  constructor(private readonly capacity: number) {
    this.items = new Int32Array(capacity);
    this.scores = new Float64Array(capacity);
  }

  offer(item: number, score: number): void {
    const { items, scores } = this;
    if (this.length === this.capacity && !(score < scores[this.length - 1])) return;
    let place = this.length < this.capacity ? this.length++ : this.length - 1;
    for (; place > 0 && score < scores[place - 1]; place--) {
      items[place] = items[place - 1];
      scores[place] = scores[place - 1];
    }
    items[place] = item;
    scores[place] = score;
  }

  has(item: number): boolean {
    for (let place = 0; place < this.length; place++) if (this.items[place] === item) return true;
    return false;
  }

  best(): number {
    return this.length > 0 ? this.scores[0] : Infinity;
  }
}
