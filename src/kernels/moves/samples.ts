// The values of the window's steps at 32 minterms where its root must be 1, in the low half of a
// word, and at 32 where it must be 0. A search on one word is far quicker than on whole tables, and
// a candidate that fails on the tables gives a better sample.
import { XOR } from "../graph";
import { List } from "../list";
import { phaseWord } from "../truth-table";
import { leafCount, recipe, rootStep } from "./window";
import { tableBytes, tableOf } from "./window-tables";

const HALF = 32;
/** The root's own values. */
export const ROOT_SAMPLE: u64 = 0xffffffff;
/** Odd, so that successive multiples visit every bit of a word. */
const BIT_SCATTER = 11;
const MAX_TABLE_WORDS = 1 << 11;

/** Per step. */
export let samples!: List<u64>;
/** A half is 0 if the root never has its value where it matters. */
export let sampleCare: u64 = 0;

let careLiteral = 0;
let refinements = 0;
/** The low bytes of the 64 minterms, and then their high bytes. */
const minterms = memory.data(4 * HALF, 16);
/** Pairs of a 32-bit word's first minterm and its wanted ones. */
const occupied = memory.data(8 * MAX_TABLE_WORDS);

/** To be called after the heap has been cleared. */
export function startSamples(): void {
  samples = new List<u64>();
}

export function drawSamples(care: i32): void {
  careLiteral = care;
  refinements = 0;
  samples.resize(rootStep);
  sampleCare = drawHalf(2 * rootStep, 0) | (drawHalf(2 * rootStep + 1, HALF) << HALF);
  // A shift brings each minterm's bit for one leaf to the top of its byte.
  for (let leaf = 0; leaf < leafCount; leaf++) {
    const bytes = minterms + 2 * HALF * (leaf >> 3);
    let values: u64 = 0;
    for (let at = 0; at < 2 * HALF; at += 16) {
      const raised = i16x8.shl(v128.load(bytes + at), 7 - (leaf & 7));
      values |= u64(i8x16.bitmask(raised)) << at;
    }
    samples[leaf + 1] = values;
  }
  simulate();
}

/** Spreads half of the samples over the cared-for minterms of a literal. Gives their care mask. */
function drawHalf(literal: i32, first: i32): u64 {
  const own = tableOf(literal);
  const care = tableOf(careLiteral);
  const ownMask = -(literal & 1);
  const careMask = -(careLiteral & 1);
  let count = 0;
  for (let at: usize = 0, end = tableBytes; at < end; at += 4) {
    const wanted = (load<i32>(own + at) ^ ownMask) & (load<i32>(care + at) ^ careMask);
    store<i32>(occupied + 8 * count, 8 * i32(at));
    store<i32>(occupied + 8 * count, wanted, 4);
    count += i32(wanted !== 0);
  }
  if (count === 0) return 0;
  for (let sample = 0; sample < HALF; sample++) {
    const entry = occupied + 8 * ((sample * count) / HALF);
    const minterm = load<i32>(entry) + scatteredBit(load<u32>(entry, 4), sample);
    store<u8>(minterms + first + sample, minterm);
    store<u8>(minterms + first + sample, minterm >> 8, 2 * HALF);
  }
  return ROOT_SAMPLE;
}

/** One of the set bits of a word, a different one from turn to turn. */
function scatteredBit(word: u32, turn: i32): i32 {
  const start = turn * BIT_SCATTER;
  return (start + i32(ctz(rotr<u32>(word, start)))) & 31;
}

/** Whether a literal equals the root on the care set. If not, a sample now shows it. */
export function confirm(candidate: i32): bool {
  const other = tableOf(candidate);
  const own = tableOf(2 * rootStep);
  const care = tableOf(careLiteral);
  for (let at: usize = 0; at < tableBytes; at += 4) {
    const difference = load<i32>(other + at) ^ load<i32>(own + at) ^ -(candidate & 1);
    const wrong = difference & (load<i32>(care + at) ^ -(careLiteral & 1));
    if (wrong === 0) continue;
    const bit = scatteredBit(wrong, ++refinements);
    const half = (load<i32>(own + at) >> bit) & 1 ? 0 : HALF;
    setSample(half + ((refinements * BIT_SCATTER) % HALF), 8 * i32(at) + bit);
    return false;
  }
  return true;
}

function setSample(sample: i32, minterm: i32): void {
  const bit = u64(1) << sample;
  for (let leaf = 0; leaf < leafCount; leaf++) {
    samples[leaf + 1] = (samples[leaf + 1] & ~bit) | (phaseWord(minterm >> leaf) & bit);
  }
  simulate();
}

function simulate(): void {
  const values = samples;
  const steps = recipe;
  for (let step = leafCount + 1, end = rootStep; step < end; step++) {
    const left = values[steps.left(step) >> 1] ^ phaseWord(steps.left(step));
    const right = values[steps.right(step) >> 1] ^ phaseWord(steps.right(step));
    values[step] = select(left ^ right, left & right, steps.kind(step) === XOR);
  }
}
