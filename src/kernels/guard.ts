// The checked form of each raw memory operation, which the compiler itself never checks. The
// guarded build (tools/kernels.js) renames a kernel's `v128.load` to `checkedV128Load`, and so on.
//
// Every block starts on a cell boundary, and has unowned memory on both sides. A table gives, for
// each cell, the end of the block that owns it, so an access is checked to the byte by one look-up.
import { ARENA_ALIGNMENT, reserveArena } from "./memory";

const CELL_BITS = 12;
const CELL: usize = 1 << CELL_BITS;
const TABLE_BYTES = 4 << (32 - CELL_BITS);
/** The margins are as wide as the block, up to this, so that a wild index is caught too. */
const MAX_MARGIN: usize = 1 << 20;

// The build leaves the memory below ASC_MEMORY_BASE free: for the table, and then for static data.
const TABLE: usize = CELL;
let staticEnd = TABLE + TABLE_BYTES;
let arenaBytes: usize = 0;
let hasArena = false;

function entryOf(address: usize): usize {
  return TABLE + 4 * (address >> CELL_BITS);
}

function markCells(start: usize, bytes: usize, blockEnd: usize): void {
  for (let cell = start; cell < start + bytes; cell += CELL) store<usize>(entryOf(cell), blockEnd);
}

function checked(address: usize, bytes: usize): usize {
  const blockEnd = load<usize>(entryOf(address));
  assert(bytes === 0 || u64(address) + bytes <= u64(blockEnd), "an access is outside its block");
  return address;
}

/** The room that a block takes with its margins. */
function roomFor(bytes: usize): usize {
  return bytes + 2 * min(bytes, MAX_MARGIN) + 3 * CELL;
}

function placeBlock(room: usize, bytes: usize): usize {
  const start = (room + min(bytes, MAX_MARGIN) + 2 * CELL) & ~(CELL - 1);
  markCells(start, bytes, start + bytes);
  return start;
}

export function checkedHeapAlloc(bytes: usize): usize {
  assert(!hasArena, "an allocation follows the arena");
  return placeBlock(heap.alloc(roomFor(bytes)), bytes);
}

export function checkedHeapReset(): void {
  markCells(__heap_base, (usize(memory.size()) << 16) - __heap_base, 0);
  heap.reset();
}

export function checkedMemoryData(bytes: usize, alignment: usize = 1): usize {
  const room = staticEnd;
  staticEnd += roomFor(bytes);
  assert(alignment <= CELL && staticEnd <= usize(ASC_MEMORY_BASE), "static data does not fit");
  return placeBlock(room, bytes);
}

export function checkedReserveArena(bytes: usize): usize {
  assert(ARENA_ALIGNMENT % CELL === 0);
  const start = reserveArena(bytes);
  markCells(start, arenaBytes, 0);
  markCells(start, bytes, start + bytes);
  arenaBytes = bytes;
  hasArena = true;
  return start;
}

export function checkedMemoryCopy(to: usize, from: usize, bytes: usize): void {
  memory.copy(checked(to, bytes), checked(from, bytes), bytes);
}

export function checkedMemoryFill(to: usize, value: u8, bytes: usize): void {
  memory.fill(checked(to, bytes), value, bytes);
}

/** All the fields of the object must lie in one block, unless it is null. */
export function checkedChangetype<Fields>(address: usize): Fields {
  return changetype<Fields>(checked(address, address ? offsetof<Fields>() : 0));
}

export function checkedLoad<Value>(address: usize, offset: usize = 0): Value {
  return load<Value>(checked(address + offset, sizeof<Value>()));
}

/** Like `store`, it takes an integer of any width. */
export function checkedStore<Value>(address: usize, value: i64, offset: usize = 0): void {
  store<Value>(checked(address + offset, sizeof<Value>()), value);
}

export function checkedStoreFloat<Value>(address: usize, value: Value, offset: usize = 0): void {
  store<Value>(checked(address + offset, sizeof<Value>()), value);
}

export function checkedV128Load(address: usize, offset: usize = 0): v128 {
  return v128.load(checked(address + offset, 16));
}

export function checkedV128Store(address: usize, value: v128, offset: usize = 0): void {
  v128.store(checked(address + offset, 16), value);
}

export function checkedV128Load16Splat(address: usize): v128 {
  return v128.load16_splat(checked(address, 2));
}

const lanes = memory.data(16, 16);

export function checkedV128Store32Lane(address: usize, value: v128, lane: u8, offset: usize): void {
  v128.store(lanes, value);
  checkedStore<u32>(address, load<u32>(lanes + 4 * lane), offset);
}

export function checkedV128Store64Lane(address: usize, value: v128, lane: u8, offset: usize): void {
  v128.store(lanes, value);
  checkedStore<u64>(address, load<u64>(lanes + 8 * lane), offset);
}
