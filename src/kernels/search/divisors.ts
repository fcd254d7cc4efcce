// The nodes from which the target may be rebuilt. Few nodes that depend on unrelated inputs are of
// any use, so most moves leave them out.
import { fanin0, fanin1, inputCount, liveCount, order } from "./network";
import { cone, otherCount, others, regionSize } from "./observability";
import { chance, randomBelow } from "../random";
import { BYTES_PER_NODE_ARRAY, Ints, MAX_NODES } from "./storage";
import { spend } from "./work";

/** With so few inputs the filter would leave out next to nothing. */
const FEW_INPUTS = 12;
/** How often the filter is left off: less often in a large network, where that is dear. */
const ALL_DIVISORS_PERCENT = 10;
const FULL_PERCENT_NODES = 400;
/** How often divisors must stay within the target's inputs, and not those of a gate it feeds. */
const OWN_SUPPORT_PERCENT = 40;

export const divisors = changetype<Ints>(memory.data(BYTES_PER_NODE_ARRAY));
export let divisorCount = 0;

/** Per node, the inputs that it reads, folded into 128 bits. */
const supports = memory.data(16 * MAX_NODES, 16);

function supportOf(node: i32): v128 {
  return v128.load(supports + 16 * node);
}

export function updateSupports(gates: Ints, from: i32, to: i32): void {
  if (inputCount <= FEW_INPUTS) return;
  for (let index = from; index < to; index++) {
    const gate = gates[index];
    const support = v128.or(supportOf(fanin0[gate] >> 1), supportOf(fanin1[gate] >> 1));
    v128.store(supports + 16 * gate, support);
  }
  spend(2 * (to - from));
}

export function computeSupports(): void {
  memory.fill(supports, 0, 16 * (inputCount + 1));
  for (let input = 1; input <= inputCount; input++) {
    store<i32>(supports + 16 * input + 4 * ((input >> 5) & 3), 1 << input);
  }
  updateSupports(order, inputCount + 1, liveCount);
}

export function selectDivisors(): void {
  const percent = (ALL_DIVISORS_PERCENT * FULL_PERCENT_NODES) / max(liveCount, FULL_PERCENT_NODES);
  if (inputCount <= FEW_INPUTS || chance(max(percent, 1))) {
    divisors.copyFrom(others, otherCount);
    divisorCount = otherCount;
    return;
  }
  const allowed = supportOf(cone[chance(OWN_SUPPORT_PERCENT) ? 0 : randomBelow(regionSize)]);
  let count = 0;
  for (let index = 0, end = otherCount; index < end; index++) {
    divisors[count] = others[index];
    count += i32(!v128.any_true(v128.andnot(supportOf(others[index]), allowed)));
  }
  divisorCount = count;
  spend(otherCount);
}
