import { resized } from "./memory";

/** A growing array whose common operations compile in line. */
export class List<Item> {
  [key: number]: Item;
  length: i32 = 0;
  private items: StaticArray<Item>;

  constructor(room: i32 = 64) {
    this.items = new StaticArray<Item>(max(room, 1));
  }

  @inline
  @operator("[]")
  get(index: i32): Item {
    assert(u32(index) < u32(this.length), "an index is outside its list");
    return this.items[index];
  }

  @inline
  @operator("[]=")
  set(index: i32, item: Item): void {
    assert(u32(index) < u32(this.length), "an index is outside its list");
    this.items[index] = item;
  }

  @inline
  push(item: Item): void {
    const length = this.length;
    if (length === this.items.length) this.grow(length);
    this.items[length] = item;
    this.length = length + 1;
  }

  @inline
  pop(): Item {
    return this.items[--this.length];
  }

  /** Entries that this uncovers hold what they last held, or 0. */
  @inline
  resize(length: i32): void {
    if (length > this.items.length) this.grow(length);
    this.length = length;
  }

  /** Shell's sort with Knuth's gaps, which allocates nothing. For lists of numbers. */
  sort(): void {
    const items = this.items;
    let gap = 1;
    while (9 * gap < this.length) gap = 3 * gap + 1;
    for (; gap > 0; gap /= 3) {
      for (let next = gap; next < this.length; next++) {
        const item = items[next];
        let place = next;
        for (; place >= gap && items[place - gap] > item; place -= gap) {
          items[place] = items[place - gap];
        }
        items[place] = item;
      }
    }
  }

  /** Where the items lie, until it next grows. */
  get address(): usize {
    return changetype<usize>(this.items);
  }

  toArray(): StaticArray<Item> {
    return resized(this.items, this.length);
  }

  private grow(length: i32): void {
    this.items = resized(this.items, 2 * length);
  }
}
