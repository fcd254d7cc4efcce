// Memory for many small records that end together. The kernels have no garbage collector.

const FIRST_BLOCK_BYTES: usize = 1 << 15;
const MAX_BLOCK_BYTES: usize = 1 << 24;
const BLOCK_ALIGNMENT: usize = 128;

@unmanaged
class Block {
  next: Block | null;
  start: usize;
  end: usize;
}

/** Hands out ascending addresses from blocks of the heap. What it gives is not cleared. */
export class Pile {
  top: usize = 0;
  private end: usize = 0;
  private first: Block | null = null;
  private present: Block | null = null;

  @inline
  take(bytes: usize): usize {
    const address = this.reserve(bytes);
    this.top = address + bytes;
    return address;
  }

  /** Makes sure that the next so many bytes lie together, and says where. */
  @inline
  reserve(bytes: usize): usize {
    if (this.top + bytes > this.end) this.moveOn(bytes);
    return this.top;
  }

  /** Ends every record. The blocks are used again. */
  clear(): void {
    this.top = this.end = 0;
    this.present = null;
  }

  /** A run with room for so many numbers. */
  @inline
  run(room: i32): Run {
    const run = changetype<Run>(this.take(4 * (room + 1)));
    run.length = 0;
    return run;
  }

  /** To the next block with room for so many bytes. */
  private moveOn(least: usize): void {
    do {
      const last = this.present;
      const known = last ? last.next : this.first;
      const block = known ? known : newBlock(least, last ? last.end - last.start : 0);
      if (last) last.next = block;
      else this.first = block;
      this.present = block;
      this.top = block.start;
      this.end = block.end;
    } while (this.top + least > this.end);
  }
}

function newBlock(least: usize, lastBytes: usize): Block {
  const bytes = max(least << 1, min(max(FIRST_BLOCK_BYTES, lastBytes << 1), MAX_BLOCK_BYTES));
  const address = heap.alloc(bytes + (BLOCK_ALIGNMENT << 1));
  const block = changetype<Block>(address);
  block.next = null;
  block.start = (address + (BLOCK_ALIGNMENT << 1) - 1) & ~(BLOCK_ALIGNMENT - 1);
  block.end = block.start + bytes;
  return block;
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
