// A cube that lies among an output's don't-cares may be added to that output for nothing.
import { copyCube, cubeAt, cubeBytes, outputsAt, inputCount, insert, remove } from "./cubes";
import { toggleValues, valueAt } from "./cubes";
import { randomBelow } from "../random";

/** A test that needs more nodes than this counts as failed. */
const MAX_VISITS = 200;
const NODE_BYTES = 12;

let outputCount: u32 = 0;
/** A decision diagram: an edge per output, then per node its input, low edge and high edge. */
let roots: usize = 0;
let nodes: usize = 0;
let changed: usize = 0;
let visitsLeft = 0;

/** Returns where the diagram goes. */
export function allocateDontCares(outputs: u32, nodeCount: u32): usize {
  outputCount = outputs;
  changed = heap.alloc(cubeBytes);
  roots = heap.alloc(4 * outputs + NODE_BYTES * nodeCount);
  nodes = roots + 4 * outputs;
  return roots;
}

export function hasDontCares(): bool {
  return roots !== 0;
}

function covers(edge: u32, cube: usize): bool {
  if (edge <= 1) return edge === 1;
  if (--visitsLeft < 0) return false;
  const node = nodes + NODE_BYTES * (edge >> 1);
  const values = valueAt(cube, load<u32>(node));
  if (values & 1 && !covers(load<u32>(node, 4) ^ (edge & 1), cube)) return false;
  return !(values & 2) || covers(load<u32>(node, 8) ^ (edge & 1), cube);
}

function isFree(cube: usize, output: u32): bool {
  visitsLeft = MAX_VISITS;
  return covers(load<u32>(roots + 4 * output), cube);
}

/** Changes one position of a cube at random, if the difference is all don't-cares. */
export function shiftCube(index: u32): void {
  copyCube(changed, cubeAt(index));
  const position: u32 = randomBelow(inputCount + 2);
  if (!(position < inputCount ? shiftInput(position) : shiftOutputs())) return;
  remove(index);
  for (let at = outputsAt; at < cubeBytes; at += 4) {
    if (load<u32>(changed + at) === 0) continue;
    insert(changed);
    return;
  }
}

function shiftInput(input: u32): bool {
  const old = valueAt(changed, input);
  const difference = 1 + ((old + randomBelow(2)) % 3);
  toggleValues(changed, input, old ^ difference);
  for (let at = outputsAt, base: u32 = 0; at < cubeBytes; at += 4, base += 32) {
    for (let rest = load<u32>(changed + at); rest !== 0; rest &= rest - 1) {
      if (!isFree(changed, base + ctz(rest))) return false;
    }
  }
  toggleValues(changed, input, old);
  return true;
}

/** Drops the outputs for which the cube is free, or else takes one such on. */
function shiftOutputs(): bool {
  let dropped = false;
  for (let at = outputsAt, base: u32 = 0; at < cubeBytes; at += 4, base += 32) {
    for (let rest = load<u32>(changed + at); rest !== 0; rest &= rest - 1) {
      if (!isFree(changed, base + ctz(rest))) continue;
      toggleOutput(base + ctz(rest));
      dropped = true;
    }
  }
  if (dropped) return true;
  const output = randomBelow(outputCount);
  if (!isFree(changed, output)) return false;
  toggleOutput(output);
  return true;
}

function toggleOutput(output: u32): void {
  const word = changed + outputsAt + 4 * (output >> 5);
  store<u32>(word, load<u32>(word) ^ (1 << output));
}
