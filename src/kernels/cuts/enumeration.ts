// The cuts of up to six leaves of AND and XOR nodes, each with its function. A node comes after its
// fan-ins. Merge the cuts of a gate's fan-ins into fresh ones, open the node's set, and keep the
// best. A leaf is any number that grows from the inputs to the outputs.
import { XOR } from "../graph";
import { Pile } from "../pile";
import { VARIABLE_WORDS, WORD_VARIABLES, phaseWord, readsVariable } from "../truth-table";
import { swapVariables } from "../truth-table";

/** src/graph/cuts.ts reads this layout. The leaves follow, in ascending order. */
@unmanaged
export class Cut {
  table: u64;
  size: i32;
  /** A bit per leaf, for ruling out merges and subsets quickly. */
  signature: u32;

  @inline
  leaf(index: i32): u32 {
    return load<u32>(changetype<usize>(this) + (usize(index) << 2), offsetof<Cut>());
  }

  @inline
  setLeaf(index: i32, leaf: u32): void {
    store<u32>(changetype<usize>(this) + (usize(index) << 2), leaf, offsetof<Cut>());
  }

  @inline
  get end(): usize {
    return changetype<usize>(this) + offsetof<Cut>() + (usize(this.size) << 2);
  }
}

/** A node's cuts follow this end to end, first the node by itself. */
@unmanaged
export class CutSet {
  end: usize;

  @inline
  get start(): usize {
    return changetype<usize>(this) + offsetof<CutSet>();
  }
}

export const MAX_FRESH_CUTS = 1024;
const CUT_BYTES: usize = 16 + 4 * WORD_VARIABLES;
const SLOT_BITS = 12;
const FIBONACCI_HASH: u32 = 0x9e3779b1;

const freshCuts = memory.data(i32(CUT_BYTES) * (MAX_FRESH_CUTS + 1), 8);
export let freshCount = 0;
/** A hash table of the fresh cuts: the number of the merge in the high bits, and a cut's index. */
const slots = memory.data(4 << SLOT_BITS);
let mergeNumber: u32 = 0;

let maxLeaves = 0;
/** How many low bits are the same in all leaves. */
let leafShift: u32 = 0;
export let keptCuts!: Pile;

/** To be called after the heap has been cleared. */
export function startCuts(leafLimit: i32, commonLowBits: u32): void {
  maxLeaves = leafLimit;
  leafShift = commonLowBits;
  keptCuts = new Pile();
  mergeNumber = 0;
  memory.fill(slots, 0, 4 << SLOT_BITS);
}

export function freshCut(index: i32): Cut {
  return changetype<Cut>(freshCuts + usize(index) * CUT_BYTES);
}

export function clearFreshCuts(): void {
  freshCount = 0;
  if (++mergeNumber < u32.MAX_VALUE / MAX_FRESH_CUTS) return;
  mergeNumber = 1;
  memory.fill(slots, 0, 4 << SLOT_BITS);
}

function bitOf(leaf: u32): u32 {
  return 1 << (leaf >> leafShift);
}

/** A set with the node by itself and room for so many more, until the next set is opened. */
export function openSet(leaf: u32, room: i32): CutSet {
  const set = changetype<CutSet>(keptCuts.reserve(offsetof<CutSet>() + CUT_BYTES * (room + 2)));
  const own = changetype<Cut>(set.start);
  own.table = VARIABLE_WORDS[0];
  own.size = 1;
  own.signature = bitOf(leaf);
  own.setLeaf(0, leaf);
  keptCuts.top = set.end = own.end;
  return set;
}

/** The constant's one cut has no leaves. */
export function constantSet(): CutSet {
  const set = openSet(0, 0);
  const own = changetype<Cut>(set.start);
  own.table = own.size = own.signature = 0;
  keptCuts.top = set.end = own.end;
  return set;
}

/** Adds a cut to the set last opened. */
export function keep(set: CutSet, cut: Cut): void {
  copyCut(set.end, cut);
  keptCuts.top = set.end = changetype<Cut>(set.end).end;
}

function copyCut(to: usize, cut: Cut): void {
  const from = changetype<usize>(cut);
  v128.store(to, v128.load(from));
  v128.store(to, v128.load(from, 16), 16);
  store<u64>(to, load<u64>(from, 32), 32);
}

/** A gate's set with its narrowest cuts, leaving out any that contains an earlier one. */
export function narrowestCuts(
  leaf: u32,
  kind: i32,
  left: CutSet,
  leftPhase: i32,
  right: CutSet,
  rightPhase: i32,
  maxCuts: i32,
): CutSet {
  freshCount = 0;
  for (let one = left.start; one < left.end; one = changetype<Cut>(one).end) {
    for (let two = right.start; two < right.end; two = changetype<Cut>(two).end) {
      const first = changetype<Cut>(one);
      const second = changetype<Cut>(two);
      if (popcnt(first.signature | second.signature) > u32(maxLeaves)) continue;
      if (!unite(first, second)) continue;
      const cut = admitUnion(maxCuts);
      if (cut) computeFunction(cut, kind, first, leftPhase, second, rightPhase);
    }
  }
  const set = openSet(leaf, freshCount);
  for (let index = 0; index < freshCount; index++) keep(set, freshCut(index));
  return set;
}

/**
 * Adds the fresh cuts of one gate or, if `inverted` is 1, of its complement. They lose the leaves
 * that the function does not depend on. A cut that contains another stays, because a cell may
 * compute it from signals that exist anyway.
 */
export function merge(
  kind: i32,
  left: CutSet,
  leftPhase: i32,
  right: CutSet,
  rightPhase: i32,
  inverted: i32,
): void {
  for (let one = left.start; one < left.end; one = changetype<Cut>(one).end) {
    for (let two = right.start; two < right.end; two = changetype<Cut>(two).end) {
      const first = changetype<Cut>(one);
      const second = changetype<Cut>(two);
      if (popcnt(first.signature | second.signature) > u32(maxLeaves)) continue;
      if (freshCount === MAX_FRESH_CUTS) return;
      if (!unite(first, second)) continue;
      const cut = freshCut(freshCount);
      computeFunction(cut, kind, first, leftPhase, second, rightPhase);
      cut.table ^= phaseWord(inverted);
      // Functions of disjoint leaves keep them all, unless one is a constant.
      const isDisjoint = cut.size === first.size + second.size && first.size * second.size > 0;
      if (!isDisjoint) dropUnusedLeaves(cut);
      if (isNew(cut)) freshCount++;
    }
  }
}

/** Writes the union of two cuts just past the fresh ones, unless it is too wide. */
function unite(one: Cut, two: Cut): bool {
  const union = freshCut(freshCount);
  const oneSize = one.size;
  const twoSize = two.size;
  const limit = maxLeaves;
  let size = 0;
  for (let first = 0, second = 0; first < oneSize || second < twoSize;) {
    if (size === limit) return false;
    const left = select<u32>(one.leaf(first), u32.MAX_VALUE, first < oneSize);
    const right = select<u32>(two.leaf(second), u32.MAX_VALUE, second < twoSize);
    first += i32(left <= right);
    second += i32(right <= left);
    union.setLeaf(size++, min(left, right));
  }
  union.size = size;
  union.signature = one.signature | two.signature;
  return true;
}

/** Makes the union a fresh cut, in place of the widest if there is no room. */
function admitUnion(maxCuts: i32): Cut | null {
  const union = freshCut(freshCount);
  let evicted: Cut | null = null;
  let widest = union.size + 1;
  for (let index = 0; index < freshCount; index++) {
    const cut = freshCut(index);
    if (!(cut.signature & ~union.signature) && isSubset(cut, union)) return null;
    if (cut.size < widest) continue;
    widest = cut.size;
    evicted = cut;
  }
  if (freshCount < maxCuts) return freshCut(freshCount++);
  if (evicted) copyCut(changetype<usize>(evicted), union);
  return evicted;
}

function isSubset(part: Cut, whole: Cut): bool {
  let matched = 0;
  for (let leaf = 0; leaf < whole.size && matched < part.size; leaf++) {
    matched += i32(whole.leaf(leaf) === part.leaf(matched));
  }
  return matched === part.size;
}

function computeFunction(
  cut: Cut,
  kind: i32,
  first: Cut,
  firstPhase: i32,
  second: Cut,
  secondPhase: i32,
): void {
  const left = stretch(first, cut) ^ phaseWord(firstPhase);
  const right = stretch(second, cut) ^ phaseWord(secondPhase);
  cut.table = kind === XOR ? left ^ right : left & right;
}

/** A cut's function over the leaves of one that contains it. */
function stretch(part: Cut, whole: Cut): u64 {
  let table = part.table;
  for (let from = part.size - 1, to = whole.size - 1; from >= 0 && to > from; to--) {
    if (whole.leaf(to) === part.leaf(from)) table = swapVariables(table, from--, to);
  }
  return table;
}

function dropUnusedLeaves(cut: Cut): void {
  let table = cut.table;
  let size = 0;
  let signature: u32 = 0;
  for (let variable = 0; variable < cut.size; variable++) {
    if (!readsVariable(table, variable)) continue;
    if (size < variable) table = swapVariables(table, size, variable);
    signature |= bitOf(cut.leaf(variable));
    cut.setLeaf(size++, cut.leaf(variable));
  }
  cut.table = table;
  cut.size = size;
  cut.signature = signature;
}

function isNew(cut: Cut): bool {
  const hash = (cut.signature ^ (u32(cut.table) * 31)) * FIBONACCI_HASH;
  let slot = hash >> (32 - SLOT_BITS);
  for (; ; slot = (slot + 1) & ((1 << SLOT_BITS) - 1)) {
    const entry = load<u32>(slots + 4 * slot);
    if (entry / MAX_FRESH_CUTS !== mergeNumber) break;
    const known = freshCut(entry % MAX_FRESH_CUTS);
    if (known.table === cut.table && known.size === cut.size && isSubset(known, cut)) return false;
  }
  store<u32>(slots + 4 * slot, mergeNumber * MAX_FRESH_CUTS + freshCount);
  return true;
}
