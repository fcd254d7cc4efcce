// Anneals an XOR program. Given symmetries of the matrix, it searches the programs that share them,
// which have that many times fewer gates to choose.
import { copyEntries } from "../memory";
import { randomExponential, seedRandom } from "../random";
import { imageOf, orbitOf, startGroup, symmetryBits, symmetryCount, symmetryOf } from "./group";
import { move, startMoves } from "./moves";
import { addInput, left, liveGates, right, startProgram, sweep, walked } from "./program";
import { renewRanks, startRanks } from "./ranks";
import { hashes, memberCount, startTable } from "./table";

export { setProduct } from "./group";
export { retain, sumOf } from "./program";

/** A step of a walk through the program takes as long as scanning this many signals. */
const WALK_COST = 8;
/** The moves that are made at one temperature, and between two renewals of the ranks. */
const MOVES_PER_STAGE = 256;
const SPARE_ORBITS = 8;

let hashSeed: u64 = 0;
let inputCount = 0;
let bestLeft = new StaticArray<i32>(0);
let bestRight = new StaticArray<i32>(0);
let bestHashes = new StaticArray<u64>(0);

/** Starts a program of so many signals. The symmetries' products, its inputs and gates follow. */
export function begin(signals: i32, symmetries: i32, seed: u32): void {
  const orbits = signals + signals / symmetries + SPARE_ORBITS;
  heap.reset();
  seedRandom(seed);
  hashSeed = seed;
  startGroup(symmetries);
  startTable(orbits << symmetryBits, signals);
  startProgram(orbits);
  startRanks(orbits);
  startMoves();
  bestLeft = new StaticArray<i32>(orbits);
  bestRight = new StaticArray<i32>(orbits);
  bestHashes = new StaticArray<u64>(hashes.length);
}

/* eslint-disable no-loss-of-precision -- AssemblyScript reads these as 64-bit integers. */
/** SplitMix64. */
function hashOfInput(input: i32): u64 {
  let bits = hashSeed + u64(input + 1) * 0x9e3779b97f4a7c15;
  bits = (bits ^ (bits >> 30)) * 0xbf58476d1ce4e5b9;
  bits = (bits ^ (bits >> 27)) * 0x94d049bb133111eb;
  return bits ^ (bits >> 31);
}
/* eslint-enable no-loss-of-precision */

/** Says to which input a symmetry takes the first of an orbit, and gives that input's signal. */
export function addImageOfInput(symmetry: i32, input: i32): i32 {
  const signal = addInput(symmetry, hashOfInput(input));
  inputCount = memberCount;
  return signal;
}

function keepAsBest(): void {
  copyEntries(bestLeft, left, left.length);
  copyEntries(bestRight, right, right.length);
  copyEntries(bestHashes, hashes, hashes.length);
}

/**
 * The chance to accept one more orbit of gates falls evenly from `heat` to 0. Retained signals stay.
 * A move is paid for as one scan of the signals. Where many sums coincide, as in a wide Hamming
 * encoder, it spends far longer walking, and then the walks are counted instead.
 */
export function anneal(moves: i32, heat: f64): void {
  sweep();
  keepAsBest();
  let best = liveGates;
  const movesPerWalk = f64(WALK_COST) / f64(memberCount);
  for (let done = 0; liveGates > 0;) {
    const movesLeft = f64(moves) - max(f64(done), walked * movesPerWalk);
    if (movesLeft <= 0) break;
    const temperature = f32(-symmetryCount / Math.log(min(0.5, (heat * movesLeft) / moves)));
    for (const end = min(done + MOVES_PER_STAGE, moves); done < end; done++) {
      move(inputCount, i32(temperature * randomExponential()));
      renewRanks(done + 1 === end);
      if (liveGates > best || (liveGates === best && done + 1 < end)) continue;
      best = liveGates;
      keepAsBest();
    }
  }
}

/** Of the signals of its orbit that have the fan-in's function, the first. */
export function bestFanin(gate: i32, side: i32): i32 {
  const fanin = imageOf((side ? bestRight : bestLeft)[orbitOf(gate)], symmetryOf(gate));
  let first = fanin - symmetryOf(fanin);
  while (bestHashes[first] !== bestHashes[fanin]) first++;
  return first;
}
