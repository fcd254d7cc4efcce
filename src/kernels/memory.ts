// Memory for the kernels, beyond single arrays. With guard.ts, this is the only file that may reach
// into a StaticArray by its address.

export const ARENA_ALIGNMENT: usize = 4096;
const PAGE_BITS = 16;

let arena: usize = 0;

/**
 * The start of so many bytes for a kernel to lay out itself. They lie past the heap, so nothing may
 * be allocated after the first call. Each call gives the same start, and ends the earlier use.
 */
export function reserveArena(bytes: usize): usize {
  if (arena === 0) arena = (heap.alloc(0) + 2 * ARENA_ALIGNMENT) & ~(ARENA_ALIGNMENT - 1);
  const missingPages = i32((arena + bytes) >> PAGE_BITS) + 1 - memory.size();
  if (missingPages > 0 && memory.grow(missingPages) < 0) unreachable();
  return arena;
}

/** Copies the first `count` entries. */
export function copyEntries<Entry>(
  to: StaticArray<Entry>,
  from: StaticArray<Entry>,
  count: i32,
): void {
  assert(u32(count) <= u32(min(to.length, from.length)), "a copy overruns its array");
  memory.copy(changetype<usize>(to), changetype<usize>(from), count * sizeof<Entry>());
}

/** Sets the first `count` entries to 0. */
export function clearEntries<Entry>(array: StaticArray<Entry>, count: i32): void {
  assert(u32(count) <= u32(array.length), "a fill overruns its array");
  memory.fill(changetype<usize>(array), 0, count * sizeof<Entry>());
}

/** A copy that is cut short, or filled up with zeros. */
export function resized<Entry>(array: StaticArray<Entry>, length: i32): StaticArray<Entry> {
  const copy = new StaticArray<Entry>(length);
  copyEntries(copy, array, min(length, array.length));
  return copy;
}

/** An array for the host to fill, and then to pass as an array of any kind of number. */
export function newBytes(length: i32): StaticArray<u8> {
  return new StaticArray<u8>(length);
}
