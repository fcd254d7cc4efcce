// Memory for many small records that end together. The kernels have no garbage collector.

const FIRST_BLOCK_BYTES: usize = 1 << 15;
const MAX_BLOCK_BYTES: usize = 1 << 24;
const BLOCK_ALIGNMENT: usize = 128;

/** Hands out ascending addresses from blocks of the heap. What it gives is not cleared. */
export class Pile {
  top: usize = 0;
  private start: usize = 0;
  private end: usize = 0;

  @inline
  take(bytes: usize): usize {
    const address = this.reserve(bytes);
    this.top = address + bytes;
    return address;
  }

  /** Makes sure that the next so many bytes lie together, and says where. */
  @inline
  reserve(bytes: usize): usize {
    if (this.top + bytes > this.end) this.addBlock(bytes);
    return this.top;
  }

  /** Ends every record. The latest block, which is the largest, is used again. */
  clear(): void {
    this.top = this.start;
  }

  /** A run with room for so many numbers. */
  @inline
  run(room: i32): Run {
    const run = changetype<Run>(this.take(4 * (room + 1)));
    run.length = 0;
    return run;
  }

  private addBlock(least: usize): void {
    const doubled = max(FIRST_BLOCK_BYTES, 2 * (this.end - this.start));
    const bytes = max(least << 1, min(doubled, MAX_BLOCK_BYTES));
    const block = heap.alloc(bytes + BLOCK_ALIGNMENT);
    this.start = this.top = (block + BLOCK_ALIGNMENT - 1) & ~(BLOCK_ALIGNMENT - 1);
    this.end = this.start + bytes;
  }
}

/** A short list of numbers on a pile. Its maker knows how long it can get. */
@unmanaged
export class Run {
  [key: number]: i32;
  length: i32;

  @inline
  @operator("[]")
  get(index: i32): i32 {
    assert(u32(index) < u32(this.length), "an index is outside its run");
    return load<i32>(changetype<usize>(this) + (usize(index) << 2), 4);
  }

  @inline
  @operator("[]=")
  set(index: i32, value: i32): void {
    assert(u32(index) < u32(this.length), "an index is outside its run");
    store<i32>(changetype<usize>(this) + (usize(index) << 2), value, 4);
  }

  @inline
  push(value: i32): void {
    this.set(this.length++, value);
  }

  includes(value: i32): bool {
    for (let index = 0; index < this.length; index++) if (this.get(index) === value) return true;
    return false;
  }

  /** Keeps an ascending run ascending, and leaves out a value that it has. */
  insertOnce(value: i32): void {
    if (this.includes(value)) return;
    let place = this.length++;
    for (; place > 0 && this.get(place - 1) > value; place--) this.set(place, this.get(place - 1));
    this.set(place, value);
  }
}
