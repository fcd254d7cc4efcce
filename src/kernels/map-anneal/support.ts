// Sets of nodes from which the target can be computed, as far as the sample can tell.
import { MAX_INPUTS, MAX_SUPPORT } from "./library";
import { SAMPLE_BYTES, VECTOR, activityOf, care, countOnes, dependents, tableAt } from "./tables";
import { typicalBytes, typicalPatternsAt } from "./tables";

/** The first nodes of this are a base, which one more node may complete. */
export const support = new StaticArray<i32>(4 * MAX_INPUTS);

/** The target as a function of the support: the minterms where it must be 1, and 0. */
export let onSet: u32 = 0;
export let offSet: u32 = 0;

/** Per minterm of the base, the patterns that matter and have that minterm. */
const blocks = memory.data(SAMPLE_BYTES << MAX_SUPPORT, VECTOR);
/** The minterms of the base at which the target takes both values. */
let mixed: u32 = 0;
let baseOn: u32 = 0;
let baseOff: u32 = 0;

/** Divides the sample by the values of the base. Returns whether the base is enough by itself. */
export function divideByBase(size: i32): bool {
  v128.store(blocks, v128.load(care));
  v128.store(blocks, v128.load(care, VECTOR), VECTOR);
  for (let variable = 0; variable < size; variable++) {
    const first = v128.load(tableAt[support[variable]]);
    const second = v128.load(tableAt[support[variable]], VECTOR);
    const half: usize = SAMPLE_BYTES << variable;
    for (let block = blocks; block < blocks + half; block += SAMPLE_BYTES) {
      v128.store(block + half, v128.and(v128.load(block), first));
      v128.store(block + half, v128.and(v128.load(block, VECTOR), second), VECTOR);
      v128.store(block, v128.andnot(v128.load(block), first));
      v128.store(block, v128.andnot(v128.load(block, VECTOR), second), VECTOR);
    }
  }
  const first = v128.load(tableAt[dependents[0]]);
  const second = v128.load(tableAt[dependents[0]], VECTOR);
  let on: u32 = 0;
  let off: u32 = 0;
  for (let minterm = 0; minterm < 1 << size; minterm++) {
    const block = blocks + minterm * SAMPLE_BYTES;
    on |= u32(meets(block, first, second)) << minterm;
    off |= u32(meets(block, v128.not(first), v128.not(second))) << minterm;
  }
  onSet = baseOn = on;
  offSet = baseOff = off;
  mixed = on & off;
  return mixed === 0;
}

/** Kept this small so that the compiler inlines it. */
function meets(block: usize, first: v128, second: v128): bool {
  return v128.any_true(
    v128.or(v128.and(v128.load(block), first), v128.and(v128.load(block, VECTOR), second)),
  );
}

/** Whether the node equals the target or its complement within each mixed block. */
export function completes(node: i32): bool {
  const target = tableAt[dependents[0]];
  const first = v128.xor(v128.load(target), v128.load(tableAt[node]));
  const second = v128.xor(v128.load(target, VECTOR), v128.load(tableAt[node], VECTOR));
  for (let rest = mixed; rest !== 0; rest &= rest - 1) {
    const block = blocks + ctz(rest) * SAMPLE_BYTES;
    if (meets(block, first, second) && meets(block, v128.not(first), v128.not(second)))
      return false;
  }
  return true;
}

/** Makes a node that completes the base the last of the support. */
export function complete(size: i32, node: i32): void {
  const target = tableAt[dependents[0]];
  const first = v128.load(tableAt[node]);
  const second = v128.load(tableAt[node], VECTOR);
  const firstChange = v128.xor(first, v128.load(target));
  const secondChange = v128.xor(second, v128.load(target, VECTOR));
  let high: u32 = 0;
  let low: u32 = 0;
  let opposed: u32 = 0;
  for (let minterm = 0; minterm < 1 << size; minterm++) {
    const block = blocks + minterm * SAMPLE_BYTES;
    high |= u32(meets(block, first, second)) << minterm;
    low |= u32(meets(block, v128.not(first), v128.not(second))) << minterm;
    if (mixed & (1 << minterm)) opposed |= u32(meets(block, firstChange, secondChange)) << minterm;
  }
  const alike = mixed & ~opposed;
  support[size] = node;
  onSet = (baseOn & low & ~alike) | ((baseOn & high & ~opposed) << (1 << size));
  offSet = (baseOff & low & ~opposed) | ((baseOff & high & ~alike) << (1 << size));
}

/** Exchanges two variables of the support, of which `low` is the lower. */
export function swapVariables(low: i32, high: i32): void {
  const node = support[low];
  support[low] = support[high];
  support[high] = node;
  const distance = (1 << high) - (1 << low);
  const mask = VARIABLE_MASKS[low] & ~VARIABLE_MASKS[high];
  const movedOn = ((onSet >> distance) ^ onSet) & mask;
  const movedOff = ((offSet >> distance) ^ offSet) & mask;
  onSet ^= movedOn | (movedOn << distance);
  offSet ^= movedOff | (movedOff << distance);
}

/** Makes a copy of a variable the last of the support. Where the two differ, nothing matters. */
export function repeatVariable(size: i32, variable: i32): void {
  const mask = VARIABLE_MASKS[variable];
  support[size] = support[variable];
  onSet = (onSet & ~mask) | ((onSet & mask) << (1 << size));
  offSet = (offSet & ~mask) | ((offSet & mask) << (1 << size));
}

/** Undoes `repeatVariable` of the same size. */
export function dropRepeat(size: i32): void {
  const half = 1 << size;
  onSet = (onSet | (onSet >> half)) & ((1 << half) - 1);
  offSet = (offSet | (offSet >> half)) & ((1 << half) - 1);
}

const VARIABLE_MASKS: StaticArray<u32> = [
  0xaaaaaaaa, 0xcccccccc, 0xf0f0f0f0, 0xff00ff00, 0xffff0000,
];

const weights = new StaticArray<i32>(1 << MAX_SUPPORT);
const products = heap.alloc(VECTOR << MAX_SUPPORT);

/** Counts the typical patterns at each minterm of some variables of the support. */
export function weighMinterms(from: i32, size: i32): void {
  for (let minterm = 0; minterm < 1 << size; minterm++) weights[minterm] = 0;
  for (let byte = 0; byte < typicalBytes; byte += VECTOR) {
    v128.store(products, i32x4.splat(-1));
    for (let variable = 0; variable < size; variable++) {
      const values = v128.load(typicalPatternsAt(support[from + variable]) + byte);
      const half: usize = VECTOR << variable;
      for (let product = products; product < products + half; product += VECTOR) {
        v128.store(product + half, v128.and(v128.load(product), values));
        v128.store(product, v128.andnot(v128.load(product), values));
      }
    }
    for (let minterm = 0; minterm < 1 << size; minterm++) {
      weights[minterm] += countOnes(products + minterm * VECTOR);
    }
  }
}

/** The activity of a function of the variables last weighed. */
export function weighedActivity(table: u32, size: i32): f32 {
  let ones = 0;
  for (let minterm = 0; minterm < 1 << size; minterm++) {
    if ((table >> minterm) & 1) ones += weights[minterm];
  }
  return activityOf(ones);
}
