// One move: propose a replacement for a gate, confirm it, and splice it in.
import { fanoutWeightChange, weighGates } from "./activity";
import { changedBlockCount, changedBlocks, confirm } from "./confirm";
import { selectDivisors, updateSupports } from "./divisors";
import { allocateNode, defineGate, extendOrder, fanin0, fanin1, freeNode } from "./network";
import { weights, liveCount, outputCount, outputReferences, outputs } from "./network";
import {
  costOfSharing,
  paidForSharing,
  references,
  release,
  restartOrder,
  retain,
} from "./network";
import { computeCare, cone, coneSize, otherCount, others, regionSize } from "./observability";
import { selectTarget } from "./observability";
import { rowWork, sampleBlock, simulateGate } from "./patterns";
import { MAX_CHAIN, XOR_LINK, chainEnd, chainLength, linkDivisors } from "./resubstitute";
import { linkKinds, proposeChain } from "./resubstitute";
import { Ints } from "./storage";
import { spend } from "./work";

export const NO_MOVE = i32.MAX_VALUE;

const newGates = changetype<Ints>(memory.data(4 * MAX_CHAIN));
let replacement = 0;
let weighsActivity = false;

export function useActivity(use: bool): void {
  weighsActivity = use;
}

/**
 * Prepares a move on the gate at a position of the order that raises the cost by at most `slack`.
 * Returns the change in cost, after which `commitMove` must follow, or else NO_MOVE.
 */
export function prepareMove(position: i32, slack: i32, regionLimit: i32, exhaustive: bool): i32 {
  selectTarget(position, regionLimit);
  selectDivisors();
  computeCare(sampleBlock);
  const target = cone[0];
  const presentCost = weights[target] + release(fanin0[target]) + release(fanin1[target]);
  let change = NO_MOVE;
  if (proposeChain(presentCost, presentCost + slack)) {
    buildChain();
    if (weighsActivity) weighGates(newGates, 0, chainLength);
    change = retain(replacement) - presentCost - paidForSharing(target);
    if (references[target] > 1) change += costOfSharing(replacement >> 1);
    release(replacement);
    if (weighsActivity && change <= slack) change += fanoutWeightChange(replacement);
    if (change > slack || !confirm(replacement, newGates, chainLength, exhaustive, change < 0)) {
      for (let index = 0; index < chainLength; index++) freeNode(newGates[index]);
      change = NO_MOVE;
    }
  }
  retain(fanin0[target]);
  retain(fanin1[target]);
  spend(200);
  return change;
}

function buildChain(): void {
  replacement = chainEnd;
  for (let index = 0; index < chainLength; index++) {
    const kind = linkKinds[chainLength - 1 - index];
    const divisor = linkDivisors[chainLength - 1 - index];
    const gate = allocateNode();
    newGates[index] = gate;
    replacement =
      kind === XOR_LINK
        ? defineGate(gate, 1, divisor, replacement)
        : defineGate(gate, 0, divisor ^ 1, replacement ^ 1) ^ kind;
  }
}

export function commitMove(): void {
  const target = cone[0];
  retain(replacement);
  references[replacement >> 1] += references[target] - 1;
  references[target] = 1;
  release(2 * target);

  for (let index = 1; index < coneSize; index++) {
    const gate = cone[index];
    fanin0[gate] = redirected(fanin0[gate]);
    fanin1[gate] = redirected(fanin1[gate]);
  }
  if (outputReferences[target] > 0) {
    for (let output = 0; output < outputCount; output++) {
      outputs[output] = redirected(outputs[output]);
    }
    outputReferences[replacement >> 1] += outputReferences[target];
    outputReferences[target] = 0;
  }

  restartOrder();
  extendOrder(others, otherCount);
  extendOrder(newGates, chainLength);
  extendOrder(cone, coneSize);
  updateSupports(newGates, 0, chainLength);
  updateSupports(cone, 1, coneSize);

  // Beyond the region nothing changes: that is what the care set stands for.
  for (let changed = 0; changed < changedBlockCount; changed++) {
    const block = changedBlocks[changed] as usize;
    for (let index = 1; index < regionSize; index++) simulateGate(block, cone[index]);
  }
  if (weighsActivity) weighGates(cone, 1, regionSize);
  spend(liveCount + 2 * coneSize + changedBlockCount * regionSize * rowWork());
}

function redirected(literal: i32): i32 {
  return select(replacement ^ (literal & 1), literal, literal >> 1 === cone[0]);
}
