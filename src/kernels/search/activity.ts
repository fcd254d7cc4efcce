// Weighing gates by how often they switch on a block of typical input patterns.
import { isXor, weights } from "./network";
import { computeCare, cone, regionSize } from "./observability";
import { ROW_BYTES, phaseMask, rowBytes, rowOf, rowWork, simulateGate } from "./patterns";
import { tableBlock, tableBlockCount, trialBlock } from "./patterns";
import { Ints } from "./storage";
import { spend } from "./work";

/** The weight of a gate that is 1 half the time, on top of that for its area. */
const BUSIEST = 64;
const AND_AREA = 4;
const XOR_AREA = 8;

const changedRow = memory.data(ROW_BYTES, 16);

/** It follows the table blocks. */
export function typicalBlock(): usize {
  return tableBlock(tableBlockCount);
}

function weightOf(gate: i32, row: usize): i32 {
  let ones = 0;
  for (let at: usize = 0; at < rowBytes; at += 8) ones += popcnt(load<i64>(row + at)) as i32;
  const columns = 8 * (rowBytes as i32);
  const switching = (4 * BUSIEST * ones * (columns - ones)) / (columns * columns);
  spend(2 * rowWork());
  return switching + (isXor[gate] ? XOR_AREA : AND_AREA);
}

/** Simulates the gates, which are in topological order, and weighs them. */
export function weighGates(gates: Ints, from: i32, to: i32): void {
  for (let index = from; index < to; index++) {
    const gate = gates[index];
    simulateGate(typicalBlock(), gate);
    weights[gate] = weightOf(gate, rowOf(typicalBlock(), gate));
  }
}

/** How much heavier the target's fan-out gets if it reads this literal instead. */
export function fanoutWeightChange(replacement: i32): i32 {
  const block = typicalBlock();
  const before = rowOf(block, cone[0]);
  const after = rowOf(block, replacement >> 1);
  if (regionSize === 1) return 0;
  computeCare(block);
  let change = 0;
  for (let index = 1; index < regionSize; index++) {
    const gate = cone[index];
    for (let at: usize = 0; at < rowBytes; at += 16) {
      const replaced = v128.xor(v128.load(after + at), phaseMask(replacement));
      const flips = v128.xor(v128.load(before + at), replaced);
      const flipped = v128.load(rowOf(trialBlock, gate) + at);
      v128.store(
        changedRow + at,
        v128.bitselect(flipped, v128.load(rowOf(block, gate) + at), flips),
      );
    }
    change += weightOf(gate, changedRow) - weights[gate];
  }
  return change;
}
