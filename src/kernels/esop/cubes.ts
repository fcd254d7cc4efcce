// The cubes of an XOR cover. A cube is three bit sets: the inputs that may be 0, those that may be
// 1, and its outputs. A position is an input, or the outputs as a whole. Two cubes that differ in
// one position add up to one cube, which has the XOR of their sets there.

export let inputCount: u32 = 0;
let inputBytes: usize = 0;
/** Where in a cube its outputs start. */
export let outputsAt: usize = 0;
export let cubeBytes: usize = 0;
export let count: u32 = 0;
export let cubes: usize = 0;
/** Per cube, each of its three sets folded to a word. Folding can only shorten a distance. */
let zeros: usize = 0;
let ones: usize = 0;
let uses: usize = 0;

/** A scan reads this many cubes at a time, and so may read past the last. */
const BLOCK: u32 = 8;
export const NONE: u32 = u32.MAX_VALUE;

export function allocate(inputs: u32, outputs: u32, capacity: u32): void {
  inputCount = inputs;
  inputBytes = 4 * ((inputs + 31) >> 5);
  outputsAt = inputBytes << 1;
  cubeBytes = outputsAt + 4 * ((outputs + 31) >> 5);
  cubes = heap.alloc(cubeBytes * capacity);
  zeros = heap.alloc(4 * (capacity + BLOCK));
  ones = heap.alloc(4 * (capacity + BLOCK));
  uses = heap.alloc(4 * (capacity + BLOCK));
  count = 0;
}

export function cubeAt(index: u32): usize {
  return cubes + cubeBytes * index;
}

export function copyCube(target: usize, source: usize): void {
  for (let at: usize = 0; at < cubeBytes; at += 4) store<u32>(target + at, load<u32>(source + at));
}

export function clear(): void {
  count = 0;
}

/** Adds a cube as it is. */
export function append(cube: usize): void {
  copyCube(cubeAt(count), cube);
  store<u32>(zeros + 4 * count, foldInputs(cube));
  store<u32>(ones + 4 * count, foldInputs(cube + inputBytes));
  store<u32>(uses + 4 * count, hashOutputs(cube));
  count++;
}

/** The last cube takes its place. */
export function remove(index: u32): void {
  count--;
  copyCube(cubeAt(index), cubeAt(count));
  store<u32>(zeros + 4 * index, load<u32>(zeros + 4 * count));
  store<u32>(ones + 4 * index, load<u32>(ones + 4 * count));
  store<u32>(uses + 4 * index, load<u32>(uses + 4 * count));
}

/** Adds a cube, merging it for as long as another is within one position. It may be changed. */
export function insert(cube: usize): void {
  for (let other = findNear(cube, 1, 0, count); other !== NONE;) {
    const partner = cubeAt(other);
    const apart = distance(cube, partner);
    if (apart > 1) {
      other = findNear(cube, 1, other + 1, count);
      continue;
    }
    if (apart === 1) addAt(cube, partner, nextDifference(cube, partner, 0));
    remove(other);
    if (apart === 0) return;
    other = findNear(cube, 1, 0, count);
  }
  append(cube);
}

/** The bit of a folded word that stands for this input. */
export function foldedBit(input: u32): u32 {
  return rotl<u32>(1, input + FOLD_TURN * (input >> 5));
}

/** Inputs 32 apart often belong together, so each word is turned against the one before. */
const FOLD_TURN: u32 = 11;

function foldInputs(words: usize): u32 {
  let folded: u32 = 0;
  for (let at: usize = 0; at < inputBytes; at += 4) {
    folded ^= rotl<u32>(load<u32>(words + at), FOLD_TURN * <u32>(at >> 2));
  }
  return folded;
}

function hashOutputs(cube: usize): u32 {
  let hash: u32 = 0;
  for (let at = outputsAt; at < cubeBytes; at += 4) {
    hash = (rotl<u32>(hash, 15) ^ load<u32>(cube + at)) * 0x9e3779b1;
  }
  return hash;
}

/** The first cube in a range that may be within `limit` positions, 1 to 4, of this one. */
export function findNear(cube: usize, limit: u32, from: u32, to: u32): u32 {
  if (limit === 1) return inline.always(scan(cube, 1, from, to, -1, true));
  if (limit === 2) return inline.always(scan(cube, 2, from, to, -1, true));
  if (limit === 3) return inline.always(scan(cube, 3, from, to, -1, true));
  return inline.always(scan(cube, 4, from, to, -1, true));
}

/** The same within one position, among just these folded inputs and perhaps the outputs. */
export function findAdjacentOn(cube: usize, inputs: u32, outputs: bool, from: u32): u32 {
  return inline.always(scan(cube, 1, from, count, inputs, outputs));
}

function scan(cube: usize, limit: u32, from: u32, to: u32, inputs: u32, outputs: bool): u32 {
  const ownZeros = i32x4.splat(foldInputs(cube));
  const ownOnes = i32x4.splat(foldInputs(cube + inputBytes));
  const ownUses = i32x4.splat(hashOutputs(cube));
  const counted = i32x4.splat(inputs);
  const ignored = i32x4.splat(outputs ? 0 : -1);
  const none = i32x4.splat(0);
  const zeroWords = zeros, oneWords = ones, useWords = uses; // prettier-ignore
  for (let index = from; index < to; index += BLOCK) {
    const at = 4 * index;
    const low = inline.always(
      excess(
        zeroWords + at,
        oneWords + at,
        useWords + at,
        ownZeros,
        ownOnes,
        ownUses,
        counted,
        ignored,
        limit,
      ),
    );
    const high = inline.always(
      excess(
        zeroWords + at + 16,
        oneWords + at + 16,
        useWords + at + 16,
        ownZeros,
        ownOnes,
        ownUses,
        counted,
        ignored,
        limit,
      ),
    );
    if (i32x4.all_true(i32x4.min_u(low, high))) continue;
    const hits = i32x4.bitmask(i32x4.eq(low, none)) | (i32x4.bitmask(i32x4.eq(high, none)) << 4);
    const found = index + ctz(hits);
    return found < to ? found : NONE;
  }
  return NONE;
}

/** For four cubes, the differing inputs that are left once `limit` positions have been forgiven. */
function excess(
  zeroWords: usize,
  oneWords: usize,
  useWords: usize,
  ownZeros: v128,
  ownOnes: v128,
  ownUses: v128,
  counted: v128,
  ignored: v128,
  limit: u32,
): v128 {
  const minusOne = i32x4.splat(-1);
  let rest = v128.or(
    v128.xor(v128.load(zeroWords), ownZeros),
    v128.xor(v128.load(oneWords), ownOnes),
  );
  rest = v128.and(rest, counted);
  if (limit > 1) rest = v128.and(rest, i32x4.add(rest, minusOne));
  if (limit > 2) rest = v128.and(rest, i32x4.add(rest, minusOne));
  if (limit > 3) rest = v128.and(rest, i32x4.add(rest, minusOne));
  const sameOutputs = v128.or(i32x4.eq(v128.load(useWords), ownUses), ignored);
  return v128.and(rest, i32x4.add(rest, sameOutputs));
}

function differingInputs(left: usize, right: usize, at: usize): u32 {
  const zero = load<u32>(left + at) ^ load<u32>(right + at);
  return zero | (load<u32>(left + inputBytes + at) ^ load<u32>(right + inputBytes + at));
}

export function sameOutputs(left: usize, right: usize): bool {
  for (let at = outputsAt; at < cubeBytes; at += 4) {
    if (load<u32>(left + at) !== load<u32>(right + at)) return false;
  }
  return true;
}

/** In how many positions two cubes differ. */
export function distance(left: usize, right: usize): u32 {
  let total: u32 = sameOutputs(left, right) ? 0 : 1;
  for (let at: usize = 0; at < inputBytes; at += 4)
    total += popcnt(differingInputs(left, right, at));
  return total;
}

/** The first input from this one on at which they differ, else the outputs' position. */
export function nextDifference(left: usize, right: usize, input: u32): u32 {
  for (
    let mask: u32 = -1 << input, word = input >> 5;
    word < (<u32>inputBytes) >> 2;
    word++, mask = -1
  ) {
    const differing = differingInputs(left, right, 4 * word) & mask;
    if (differing !== 0) return 32 * word + ctz(differing);
  }
  return inputCount;
}

/** 1 for the complemented literal, 2 for the plain one, 3 for neither. */
export function valueAt(cube: usize, input: u32): u32 {
  const word = cube + 4 * (input >> 5);
  return ((load<u32>(word) >> input) & 1) | (((load<u32>(word + inputBytes) >> input) & 1) << 1);
}

export function toggleValues(cube: usize, input: u32, values: u32): void {
  const word = cube + 4 * (input >> 5);
  store<u32>(word, load<u32>(word) ^ ((values & 1) << input));
  store<u32>(word + inputBytes, load<u32>(word + inputBytes) ^ ((values >> 1) << input));
}

/** XORs one position of `source` into `target`. */
export function addAt(target: usize, source: usize, position: u32): void {
  if (position < inputCount) {
    toggleValues(target, position, valueAt(source, position));
    return;
  }
  for (let at = outputsAt; at < cubeBytes; at += 4) {
    store<u32>(target + at, load<u32>(target + at) ^ load<u32>(source + at));
  }
}

/** A cube's literals, once for each output that uses it. */
export function literalsOf(cube: usize): u32 {
  let length: u32 = 0;
  let outputs: u32 = 0;
  for (let at: usize = 0; at < inputBytes; at += 4) {
    length += popcnt(load<u32>(cube + at) ^ load<u32>(cube + inputBytes + at));
  }
  for (let at = outputsAt; at < cubeBytes; at += 4) outputs += popcnt(load<u32>(cube + at));
  return length * outputs;
}
