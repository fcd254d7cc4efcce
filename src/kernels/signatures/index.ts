// A hash of each node's simulated values, which equal and opposite nodes always share. The host is
// src/verify/sweeping/signatures.ts. Nothing is allocated after `begin`, so its views stay valid.
import { Graph } from "../graph";
import { randomBelow, seedRandom } from "../random";
import { fillRandomly } from "./patterns";

export * from "../exchange";

const VECTOR_SHIFT = 4;
const PATTERNS = 128;

let graph!: Graph;
let values: usize = 0;
let hashes!: StaticArray<u32>;
/** Per node, its value when every input is 0. Values are hashed relative to it. */
let phases!: StaticArray<u8>;
/** The literals of a counterexample. */
let cube!: StaticArray<i32>;

export function begin(given: Graph, seed: u32): void {
  graph = given;
  seedRandom(seed);
  hashes = new StaticArray<u32>(graph.nodeCount);
  phases = new StaticArray<u8>(graph.nodeCount);
  cube = new StaticArray<i32>(graph.inputCount);
  values = heap.alloc(usize(graph.nodeCount) << VECTOR_SHIFT);
  v128.store(values, i32x4.splat(0));
  for (let node = graph.inputCount + 1; node < graph.nodeCount; node++) {
    const left = phases[graph.fanin0[node] >> 1] ^ (graph.fanin0[node] & 1);
    const right = phases[graph.fanin1[node] >> 1] ^ (graph.fanin1[node] & 1);
    phases[node] = u8(graph.isXor[node] ? left ^ right : left & right);
  }
}

export function hashesAt(): StaticArray<u32> {
  return hashes;
}

export function phasesAt(): StaticArray<u8> {
  return phases;
}

export function cubeAt(): StaticArray<i32> {
  return cube;
}

function addressOf(node: i32): usize {
  return values + (usize(node) << VECTOR_SHIFT);
}

function valuesOf(literal: i32): v128 {
  return v128.xor(v128.load(addressOf(literal >> 1)), i32x4.splat(-(literal & 1)));
}

export function absorbRandom(): void {
  fillRandomly(addressOf(1), addressOf(graph.inputCount + 1), true);
  absorb();
}

/**
 * Patterns in which the first `length` literals of the cube hold, and the other inputs are random.
 * In the second half one literal is turned round, which tells the counterexample's neighbours apart.
 */
export function absorbCube(length: i32): void {
  fillRandomly(addressOf(1), addressOf(graph.inputCount + 1), false);
  for (let index = 0; index < length; index++) {
    v128.store(addressOf(cube[index] >> 1), i32x4.splat((cube[index] & 1) - 1));
  }
  for (let pattern = PATTERNS / 2; pattern < PATTERNS && length > 0; pattern++) {
    const byte = addressOf(cube[randomBelow(length)] >> 1) + (pattern >> 3);
    store<u8>(byte, i32(load<u8>(byte)) ^ (1 << (pattern & 7)));
  }
  absorb();
}

function absorb(): void {
  const fanin0 = graph.fanin0;
  const fanin1 = graph.fanin1;
  const isXor = graph.isXor;
  const firstGate = graph.inputCount + 1;
  for (let node = 0; node < firstGate; node++) mixIn(node, valuesOf(2 * node));
  for (let node = firstGate, end = graph.nodeCount; node < end; node++) {
    const left = valuesOf(fanin0[node]);
    const right = valuesOf(fanin1[node]);
    const either = v128.and(v128.or(left, right), i32x4.splat(-i32(isXor[node])));
    const result = v128.xor(v128.and(left, right), either);
    v128.store(addressOf(node), result);
    mixIn(node, v128.xor(result, i32x4.splat(-i32(phases[node]))));
  }
}

/* eslint-disable no-loss-of-precision -- AssemblyScript reads these as 64-bit integers. */
function mixIn(node: i32, vector: v128): void {
  const low = u64(i64x2.extract_lane(vector, 0)) * 0x9e3779b97f4a7c15;
  const all = (rotl<u64>(low, 29) ^ u64(i64x2.extract_lane(vector, 1))) * 0xbf58476d1ce4e5b9;
  const mixed = (hashes[node] ^ u32(all >> 32)) * 0x9e3779b1 + u32(all);
  hashes[node] = mixed ^ (mixed >> 15);
}
/* eslint-enable no-loss-of-precision */

/** A pattern of the last block on which outputs 2n and 2n + 1 differ, for some n, or -1. */
export function differingPattern(): i32 {
  const outputs = graph.outputs;
  for (let claim = 0; claim < outputs.length; claim += 2) {
    const difference = v128.xor(valuesOf(outputs[claim]), valuesOf(outputs[claim + 1]));
    if (!v128.any_true(difference)) continue;
    const low = i64x2.extract_lane(difference, 0);
    return i32(low ? ctz(low) : 64 + ctz(i64x2.extract_lane(difference, 1)));
  }
  return -1;
}

export function inputValue(input: i32, pattern: i32): i32 {
  return (i32(load<u8>(addressOf(input + 1) + (pattern >> 3))) >> (pattern & 7)) & 1;
}
