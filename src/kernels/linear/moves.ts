// A move adds one signal, lets every gate that can be made from it take it up, and drops whatever is
// then unread. Since signals are matched by function, terms may cancel.
import { chance, randomBelow, randomWord } from "../random";
import { orbitOf } from "./group";
import { countWalk, faninOf, isInput, isLiveGate, liveGates, mayFreeFanin } from "./program";
import { release, retain, rewire, sizes, spareCount, sumOf, sweep } from "./program";
import { rankBelow } from "./ranks";
import { find, hashes, memberCount, members, nextAddend } from "./table";

// In percent, how often a signal is split into any two members, rather than into its own fan-ins.
const SEARCHED_GATE_SPLITS = 20;
const SEARCHED_SPLITS = 30;
const MAX_TAKERS = 32;

let takers = new StaticArray<i32>(0);
/** The rewirings of one move: a gate and its two old fan-ins each. */
let journal = new StaticArray<i32>(0);
let journalLength = 0;

export function startMoves(): void {
  takers = new StaticArray<i32>(MAX_TAKERS);
  journal = new StaticArray<i32>(3 * MAX_TAKERS);
}

/** Regroups a random gate (p + q) + v as p + (q + v), if that adds at most `allowance` gates. */
export function move(firstGatePlace: i32, allowance: i32): void {
  const gate = members[firstGatePlace + randomBelow(memberCount - firstGatePlace)];
  const sides = randomWord();
  const kept = chance(SEARCHED_GATE_SPLITS) ? randomAddend(gate, 0) : faninOf(gate, sides & 1);
  const opened = find(hashes[gate] ^ hashes[kept]);
  const isSearched = isInput(opened) || chance(SEARCHED_SPLITS);
  const moved = isSearched ? randomAddend(opened, gate) : faninOf(opened, sides & 2);
  if (moved === 0 || hashes[moved] === hashes[kept]) return;

  const limit = liveGates + (spareCount > 1 ? allowance : 0);
  const spares = spareCount;
  const sum = sumOf(moved, kept);
  journalLength = 0;
  if (spareCount < spares) offer(sum, firstGatePlace, limit);
  else tryRewiring(gate, sum);
  if (liveGates > limit) takeBack(0);
  sweep();
}

/** A random member that makes, with another member, the signal's function. `shunned` is neither. */
function randomAddend(signal: i32, shunned: i32): i32 {
  const start = randomBelow(memberCount);
  const addend = addendBetween(signal, shunned, start, memberCount);
  return addend !== 0 ? addend : addendBetween(signal, shunned, 0, start);
}

function addendBetween(signal: i32, shunned: i32, from: i32, end: i32): i32 {
  const sum = hashes[signal];
  for (let place = from; (place = nextAddend(sum, place, end)) < end; place++) {
    const other = find(sum ^ hashes[members[place]]);
    if (other !== shunned && members[place] !== shunned) {
      return randomWord() & 1 ? other : members[place];
    }
  }
  return 0;
}

/** Offers a new signal to every gate that is its sum with another member. */
function offer(signal: i32, firstGatePlace: i32, limit: i32): void {
  const sum = hashes[signal];
  let mayPay = liveGates + sizes[orbitOf(signal)] <= limit;
  let count = 0;
  for (let place = firstGatePlace; count < MAX_TAKERS; place++) {
    place = nextAddend(sum, place, memberCount);
    if (place === memberCount) break;
    const gate = members[place];
    const orbit = orbitOf(gate);
    if (orbit === orbitOf(faninOf(signal, 0)) || orbit === orbitOf(faninOf(signal, 1))) continue;
    takers[count++] = gate;
    mayPay = mayPay || mayFreeFanin(gate, find(sum ^ hashes[gate]));
  }
  if (!mayPay) return;
  countWalk(count);
  retain(signal);
  for (let at = 0; at < count; at++) tryRewiring(takers[at], signal);
  release(signal);
}

/** Makes the signal a fan-in of the gate, unless that makes a cycle or needs more gates. */
function tryRewiring(gate: i32, signal: i32): void {
  const oldLeft = faninOf(gate, 0);
  const oldRight = faninOf(gate, 1);
  const sum = hashes[signal];
  if (!isLiveGate(gate) || sum === hashes[oldLeft] || sum === hashes[oldRight]) return;
  const other = find(sum ^ hashes[gate]);
  if (!rankBelow(gate, signal, other)) return;
  const before = liveGates;
  journal[journalLength++] = gate;
  journal[journalLength++] = oldLeft;
  journal[journalLength++] = oldRight;
  rewire(gate, signal, other);
  if (liveGates > before) takeBack(journalLength - 3);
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
