// An AssemblyScript kernel whose accesses go wherever its caller says.
import { reserveArena } from "../../src/kernels/memory";

const fixed = memory.data(40, 16);
const allocated = heap.alloc(40);
const array = new StaticArray<u8>(40);

export function loadFixed(at: i32): u8 {
  return load<u8>(fixed + at);
}

export function storeAllocated(at: i32): void {
  store<u8>(allocated, 1 + at, at);
}

export function loadVector(at: i32): bool {
  return v128.any_true(v128.load(fixed + at, 0));
}

@unmanaged
class Pair {
  first!: i32;
  second!: i32;
}

export function field(at: i32): i32 {
  return changetype<Pair>(fixed + at).second;
}

export function fill(bytes: i32): void {
  memory.fill(allocated, 0, bytes);
}

export function copy(bytes: i32): void {
  memory.copy(allocated, fixed, bytes);
}

export function index(at: i32): u8 {
  return array[at];
}

export function storeInShrunkArena(at: i32): void {
  reserveArena(100_000);
  store<u8>(reserveArena(40) + at, 1);
}

export function claim(value: i32): void {
  assert(value < 40, "too much");
}
