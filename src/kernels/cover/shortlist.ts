/** The few items with the lowest scores of those offered, best first. Ties go to the earlier. */
export class Shortlist {
  items: StaticArray<i64>;
  length: i32 = 0;
  private scores: StaticArray<f64>;
  /** Once the list is full, the score to beat. Before that it is no number, which none reaches. */
  private bar: f64 = NaN;

  constructor(capacity: i32) {
    this.items = new StaticArray<i64>(capacity);
    this.scores = new StaticArray<f64>(capacity);
  }

  clear(): void {
    this.length = 0;
    this.bar = NaN;
  }

  @inline
  offer(item: i64, score: f64): void {
    if (!(score >= this.bar)) this.insert(item, score);
  }

  has(item: i64): bool {
    for (let place = 0; place < this.length; place++) if (this.items[place] === item) return true;
    return false;
  }

  best(): f64 {
    return this.length > 0 ? this.scores[0] : Infinity;
  }

  private insert(item: i64, score: f64): void {
    const items = this.items;
    const scores = this.scores;
    let place = this.length < items.length ? this.length++ : this.length - 1;
    for (; place > 0 && score < scores[place - 1]; place--) {
      items[place] = items[place - 1];
      scores[place] = scores[place - 1];
    }
    items[place] = item;
    scores[place] = score;
    if (this.length === items.length) this.bar = scores[this.length - 1];
  }
}
