// Lists the cuts of a whole graph for the host, src/graph/cuts.ts.
import { CutSet, freshCount, freshCut, keep, keptCuts, narrowestCuts } from "./enumeration";
import { openSet, startCuts } from "./enumeration";
import { Ways, inputSets, mergeWays } from "./ways";

export { clearHeap, newBytes } from "../exchange";
export { newWays } from "./ways";

/** Per node, the address of its set. Each node must have one way, which is not inverted. */
export function minimalCuts(ways: Ways, maxLeaves: i32, maxCuts: i32): StaticArray<usize> {
  startCuts(maxLeaves, 0);
  const sets = inputSets(ways);
  for (let node = ways.inputCount + 1; node < ways.nodeCount; node++) {
    const way = ways.firstWay[node];
    const left = ways.left[way];
    const right = ways.right[way];
    const kind = ways.isXor[way];
    sets[node] = narrowestCuts(node, kind, sets[left >> 1], left, sets[right >> 1], right, maxCuts);
  }
  return addressesOf(sets);
}

/** The same for the narrowest cuts whose functions depend on all their leaves. */
export function functionalCuts(ways: Ways, maxLeaves: i32, maxCuts: i32): StaticArray<usize> {
  startCuts(maxLeaves, 0);
  const sets = inputSets(ways);
  for (let node = ways.inputCount + 1; node < ways.nodeCount; node++) {
    mergeWays(ways, sets, node);
    const set = openSet(node, maxCuts);
    for (let size = 0, kept = 0; size <= maxLeaves; size++) {
      for (let index = 0; index < freshCount && kept < maxCuts; index++) {
        const cut = freshCut(index);
        if (cut.size !== size) continue;
        keep(set, cut);
        kept++;
      }
    }
    sets[node] = set;
  }
  return addressesOf(sets);
}

function addressesOf(sets: StaticArray<CutSet>): StaticArray<usize> {
  const addresses = new StaticArray<usize>(sets.length);
  for (let node = 0; node < sets.length; node++) addresses[node] = changetype<usize>(sets[node]);
  return addresses;
}

/** The address past the last cut. */
export function endOfCuts(): usize {
  return keptCuts.top;
}
