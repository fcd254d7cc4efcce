// The exorlink of Song and Perkowski (1996). Two cubes that differ in k positions add up to k cubes:
// take the positions in some order, and give each cube the XOR at its own position, the second
// cube's values at the earlier ones and the first cube's at the later ones.
import { clearEntries } from "../memory";
import {
  NONE,
  addAt,
  append,
  copyCube,
  cubeAt,
  cubeBytes,
  distance,
  findAdjacentOn,
} from "./cubes";
import {
  foldedBit,
  outputsAt,
  inputCount,
  insert,
  literalsOf,
  nextDifference,
  remove,
} from "./cubes";
import { sameOutputs, valueAt } from "./cubes";
import { randomBelow } from "../random";

export const MAX_DISTANCE: u32 = 4;
const SUBSETS: u32 = 1 << MAX_DISTANCE;
/** A saved cube outweighs any sum of the random numbers that break ties. */
const GAIN_SHIFT = 12;
const TIE_RANGE: u32 = 1 << 10;

let first: usize = 0;
let second: usize = 0;
let piece: usize = 0;
let size: u32 = 0;
const positions = new StaticArray<u32>(MAX_DISTANCE);
/** By a piece's own position and the set of earlier ones: the cubes it saves by merging. */
const gains = new StaticArray<u8>(MAX_DISTANCE * SUBSETS);
/** By the set of earlier positions: the best score of the rest, and the position to take next. */
const scores = new StaticArray<u32>(SUBSETS);
const choices = new StaticArray<u8>(SUBSETS);

export function allocateLinks(): void {
  first = heap.alloc(cubeBytes);
  second = heap.alloc(cubeBytes);
  piece = heap.alloc(cubeBytes);
}

/** Finds the best order for two cubes, and returns how many cubes it adds at most. */
export function planLink(left: u32, right: u32, apart: u32): i32 {
  copyCube(first, cubeAt(left));
  copyCube(second, cubeAt(right));
  size = apart;
  let inputs: u32 = -1;
  for (let place: u32 = 0, from: u32 = 0; place < size; place++) {
    const position = (positions[place] = nextDifference(first, second, from));
    if (position < inputCount) inputs &= ~foldedBit(position);
    from = position + 1;
  }
  // Elsewhere all pieces are alike, so one scan finds whatever any of them could merge with.
  clearEntries(gains, size * SUBSETS);
  const outputs = positions[size - 1] < inputCount;
  let partners = false;
  for (let other = findAdjacentOn(first, inputs, outputs, 0); other !== NONE;) {
    if (other !== left && other !== right && notePartner(cubeAt(other))) partners = true;
    other = findAdjacentOn(first, inputs, outputs, other + 1);
  }
  if (!partners && size > 3) return <i32>size - 2;
  chooseOrder();
  return <i32>size - 2 - <i32>(scores[0] >> GAIN_SHIFT);
}

/** Records the pieces that a cube is within one position of, and says whether there are any. */
function notePartner(cube: usize): bool {
  // The places at which it has the first cube's values, the second's, and their XOR.
  let asFirst: u32 = 0, asSecond: u32 = 0, asSum: u32 = 0; // prettier-ignore
  for (let place: u32 = 0; place < size; place++) {
    const position = positions[place];
    if (position < inputCount) {
      const value = valueAt(cube, position);
      if (value === valueAt(first, position)) asFirst |= 1 << place;
      else if (value === valueAt(second, position)) asSecond |= 1 << place;
      else asSum |= 1 << place;
    } else if (sameOutputs(cube, first)) asFirst |= 1 << place;
    else if (sameOutputs(cube, second)) asSecond |= 1 << place;
    else if (hasSumOfOutputs(cube)) asSum |= 1 << place;
  }
  const elsewhere = distance(cube, first) - (size - popcnt(asFirst));
  if (elsewhere + size - popcnt(asFirst | asSecond) > 2) return false;
  let found = false;
  for (let place: u32 = 0; place < size; place++) {
    const own: u32 = 1 << place;
    // Places where neither choice matches; the subset is free to vary at one of them.
    const unmatched = ((1 << size) - 1) & ~(own | asFirst | asSecond);
    const apart = elsewhere + popcnt(unmatched) + (asSum & own ? 0 : 1);
    if (apart > 1) continue;
    found = true;
    const earlier = asSecond & ~own;
    raiseGain(place, earlier, 2 - apart);
    if (unmatched) raiseGain(place, earlier | unmatched, 1);
    for (let other: u32 = 0; apart === 0 && other < size; other++) {
      if (other !== place) raiseGain(place, earlier ^ (1 << other), 1);
    }
  }
  return found;
}

function raiseGain(place: u32, earlier: u32, gain: u32): void {
  gains[place * SUBSETS + earlier] = max(gains[place * SUBSETS + earlier], <u8>gain);
}

function hasSumOfOutputs(cube: usize): bool {
  for (let at = outputsAt; at < cubeBytes; at += 4) {
    if (load<u32>(cube + at) !== (load<u32>(first + at) ^ load<u32>(second + at))) return false;
  }
  return true;
}

function chooseOrder(): void {
  const all: u32 = (1 << size) - 1;
  scores[all] = 0;
  for (let earlier = all; earlier-- > 0;) {
    let best: u32 = 0;
    for (let rest = all & ~earlier; rest !== 0; rest &= rest - 1) {
      const place = ctz(rest);
      const gain = (<u32>gains[place * SUBSETS + earlier]) << GAIN_SHIFT;
      const score = scores[earlier | (1 << place)] + gain + randomBelow(TIE_RANGE);
      if (score < best) continue;
      best = score;
      choices[earlier] = <u8>place;
    }
    scores[earlier] = best;
  }
}

function makePiece(earlier: u32): void {
  copyCube(piece, first);
  for (let rest = earlier; rest !== 0; rest &= rest - 1) {
    addAt(piece, first, positions[ctz(rest)]);
    addAt(piece, second, positions[ctz(rest)]);
  }
  addAt(piece, second, positions[choices[earlier]]);
}

/** The literals that the planned link adds, before any merging. */
export function addedLiterals(): i32 {
  let added = -(<i32>(literalsOf(first) + literalsOf(second)));
  for (let earlier: u32 = 0; earlier < (1 << size) - 1; earlier |= 1 << choices[earlier]) {
    makePiece(earlier);
    added += literalsOf(piece);
  }
  return added;
}

/** Carries out the planned link. */
export function applyLink(left: u32, right: u32): void {
  remove(max(left, right));
  remove(min(left, right));
  for (let earlier: u32 = 0; earlier < (1 << size) - 1; earlier |= 1 << choices[earlier]) {
    makePiece(earlier);
    if (gains[<u32>choices[earlier] * SUBSETS + earlier]) insert(piece);
    else append(piece);
  }
}
