// Anneals an XOR program. A move adds one signal, lets every gate that can be made from it take it
// up, and drops whatever is then unread. Since signals are matched by function, terms may cancel.
// Given symmetries of the matrix, it makes each move in all their images at once.
import { copyEntries } from "../memory";
import { addInput, allocate, find, hashes, inputCount, isLiveGate } from "./program";
import { left, liveGates, memberCount, memberHashes, members, release, retain } from "./program";
import { hasOneReader, mayBeMember, rewire, right, sumOf, sweep, walked } from "./program";
import { countWalk, findImage, makeImage, setImage, symmetryCount } from "./program";
import { rankBelow, renewRanks, startRanks } from "./ranks";

export { retain, setImage, sumOf };

/** Rewirings that one move can take back, per symmetry: a gate and its two old fan-ins each. */
const MAX_REWIRINGS = 32;
/** How often a signal is split into any two members, rather than into its own fan-ins. */
const SEARCHED_SPLITS = 0.6;

/** A step of a walk through the program takes as long as scanning this many signals. */
const WALK_COST = 8;
/** Looking up the images of a gate and its fan-ins takes as long as this many steps of a walk. */
const IMAGE_STEPS = 2;

let journal = new StaticArray<i32>(0);
let journalLength = 0;

let randomState: u64 = 0;
let capacity = 0;
let takers = new StaticArray<i32>(0);
let offered = new StaticArray<i32>(0);
let bestLeft = new StaticArray<i32>(0);
let bestRight = new StaticArray<i32>(0);

/* eslint-disable no-loss-of-precision -- AssemblyScript reads these as 64-bit integers. */
/** SplitMix64. */
function randomBits(): u64 {
  let bits = (randomState += 0x9e3779b97f4a7c15);
  bits = (bits ^ (bits >> 30)) * 0xbf58476d1ce4e5b9;
  bits = (bits ^ (bits >> 27)) * 0x94d049bb133111eb;
  return bits ^ (bits >> 31);
}
/* eslint-enable no-loss-of-precision */

function below(bound: i32): i32 {
  return i32(((randomBits() >> 32) * u64(bound)) >> 32);
}

function chance(probability: f64): bool {
  return f64(i32(randomBits() >> 34)) < probability * f64(1 << 30);
}

/** Starts a program whose inputs are the signals 1 to `inputs`. `signals` is below 65,536. */
export function begin(inputs: i32, signals: i32, symmetries: i32, seed: u32): void {
  assert(signals < 1 << 16, "a signal must fit in 16 bits");
  heap.reset();
  randomState = seed;
  capacity = signals;
  allocate(capacity, symmetries);
  startRanks(capacity);
  journal = new StaticArray<i32>(3 * MAX_REWIRINGS * symmetries);
  offered = new StaticArray<i32>(symmetries);
  takers = new StaticArray<i32>(capacity);
  bestLeft = new StaticArray<i32>(capacity);
  bestRight = new StaticArray<i32>(capacity);
  for (let input = 0; input < inputs; input++) addInput(randomBits());
}

/** A random member that makes, with another member, the signal's function. `shunned` is neither. */
function randomAddend(signal: i32, shunned: i32): i32 {
  const hash = hashes[signal];
  let place = below(memberCount);
  for (let count = memberCount; count > 0; count--) {
    const rest = hash ^ memberHashes[place];
    const other = mayBeMember(rest) ? find(rest) : 0;
    if (other !== 0 && other !== shunned && members[place] !== shunned) {
      return randomBits() & 1 ? other : members[place];
    }
    if (++place === memberCount) place = 0;
  }
  return 0;
}

/** Rewires a gate and its images, unless that makes a cycle or needs more gates. */
function tryRewiring(gate: i32, first: i32, second: i32): void {
  if (!isLiveGate(gate) || journalLength + 3 * symmetryCount > journal.length) return;
  if (first === left[gate] || first === right[gate]) return;
  const before = liveGates;
  const mark = journalLength;
  for (let symmetry = 0; symmetry < symmetryCount; symmetry++) {
    countWalk(IMAGE_STEPS);
    const image = findImage(gate, symmetry);
    // A gate that is its own image is rewired once.
    if (!isLiveGate(image) || isInJournal(image, mark)) continue;
    const newLeft = makeImage(first, symmetry);
    const newRight = makeImage(second, symmetry);
    if (newLeft === 0 || newRight === 0 || !rankBelow(image, newLeft, newRight)) {
      takeBack(mark);
      return;
    }
    journal[journalLength++] = image;
    journal[journalLength++] = left[image];
    journal[journalLength++] = right[image];
    rewire(image, newLeft, newRight);
  }
  if (liveGates > before) takeBack(mark);
}

function isInJournal(gate: i32, from: i32): bool {
  for (let at = from; at < journalLength; at += 3) if (journal[at] === gate) return true;
  return false;
}

function takeBack(mark: i32): void {
  for (; journalLength > mark; journalLength -= 3) {
    const gate = journal[journalLength - 3];
    const first = journal[journalLength - 2];
    const second = journal[journalLength - 1];
    // This can fail only for lack of room between ranks, which are then made anew.
    rankBelow(gate, first, second);
    rewire(gate, first, second);
  }
}

/** Lists the gates that are the sum of this signal and another member, and gives their number. */
function listTakers(signal: i32): i32 {
  const hash = hashes[signal];
  let count = 0;
  for (let place = inputCount; place < memberCount; place++) {
    const rest = hash ^ memberHashes[place];
    if (mayBeMember(rest) && find(rest) !== 0) takers[count++] = members[place];
  }
  return count;
}

/** Whether some taker could free a gate by taking up the signal. */
function mayPay(signal: i32, count: i32): bool {
  for (let at = 0; at < count; at++) {
    const gate = takers[at];
    const other = find(hashes[signal] ^ hashes[gate]);
    if (gate === left[signal] || gate === right[signal]) continue;
    if (left[gate] !== other && hasOneReader(left[gate])) return true;
    if (right[gate] !== other && hasOneReader(right[gate])) return true;
  }
  return false;
}

/** Offers a new signal to every gate. */
function offer(signal: i32, mayClimb: bool): void {
  const count = listTakers(signal);
  retain(signal);
  if (mayClimb || mayPay(signal, count)) {
    for (let symmetry = 1; symmetry < symmetryCount; symmetry++) {
      retain((offered[symmetry] = makeImage(signal, symmetry)));
    }
    countWalk(count + symmetryCount);
    for (let at = 0; at < count; at++) {
      tryRewiring(takers[at], signal, find(hashes[signal] ^ hashes[takers[at]]));
    }
    for (let symmetry = 1; symmetry < symmetryCount; symmetry++) release(offered[symmetry]);
  }
  release(signal);
}

/** Regroups a random gate (p + q) + v as p + (q + v). */
function move(uphillChance: f64): void {
  const gate = members[inputCount + below(memberCount - inputCount)];
  const opened = randomBits() & 1 ? left[gate] : right[gate];
  const kept = left[gate] ^ right[gate] ^ opened;
  let moved = randomBits() & 1 ? left[opened] : right[opened];
  if (opened <= inputCount || chance(SEARCHED_SPLITS)) moved = randomAddend(opened, gate);
  if (moved === 0 || moved === kept) return;

  const before = liveGates;
  const signals = memberCount;
  const sum = sumOf(moved, kept);
  journalLength = 0;
  const mayClimb = memberCount + 2 * symmetryCount < capacity && chance(uphillChance);
  if (memberCount > signals) offer(sum, mayClimb);
  else tryRewiring(gate, sum, find(hashes[gate] ^ hashes[sum]));
  if (liveGates > before && !mayClimb) takeBack(0);
  sweep();
}

function keepAsBest(): void {
  copyEntries(bestLeft, left, capacity);
  copyEntries(bestRight, right, capacity);
}

/**
 * The chance to accept one more gate falls evenly from `heat` to 0. Retained signals stay. A move
 * is paid for as one scan of the signals. Where many sums coincide, as in a wide Hamming encoder,
 * it spends far longer walking, and then the walks are counted instead.
 */
export function anneal(moves: i32, heat: f64): void {
  sweep();
  keepAsBest();
  let best = liveGates;
  const movesPerWalk = f64(WALK_COST) / f64(memberCount);
  for (let done = 0; liveGates > 0; done++) {
    const movesLeft = f64(moves) - max(f64(done), walked * movesPerWalk);
    if (movesLeft <= 0) break;
    move((heat * movesLeft) / moves);
    renewRanks(done % capacity === 0);
    if (liveGates > best || (liveGates === best && done % capacity !== 0)) continue;
    best = liveGates;
    keepAsBest();
  }
}

export function bestFanin(gate: i32, side: i32): i32 {
  return side ? bestRight[gate] : bestLeft[gate];
}
