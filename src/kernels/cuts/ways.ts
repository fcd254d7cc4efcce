// A graph in which a node has one or more ways to be computed, as `Ways` in src/graph/cuts.ts.
import { CutSet, clearFreshCuts, constantSet, merge, openSet } from "./enumeration";

export class Ways {
  constructor(
    public inputCount: i32,
    public firstWay: StaticArray<i32>,
    public left: StaticArray<i32>,
    public right: StaticArray<i32>,
    public isXor: StaticArray<u8>,
    public inverted: StaticArray<u8>,
  ) {}

  get nodeCount(): i32 {
    return this.firstWay.length - 1;
  }
}

export function newWays(
  inputCount: i32,
  firstWay: StaticArray<i32>,
  left: StaticArray<i32>,
  right: StaticArray<i32>,
  isXor: StaticArray<u8>,
  inverted: StaticArray<u8>,
): Ways {
  return new Ways(inputCount, firstWay, left, right, isXor, inverted);
}

/** A set per node, filled in for the constant and the inputs. */
export function inputSets(ways: Ways): StaticArray<CutSet> {
  const sets = new StaticArray<CutSet>(ways.nodeCount);
  sets[0] = constantSet();
  for (let node = 1; node <= ways.inputCount; node++) sets[node] = openSet(node, 0);
  return sets;
}

/** Makes the cuts of all the node's ways the fresh ones. */
export function mergeWays(ways: Ways, sets: StaticArray<CutSet>, node: i32): void {
  clearFreshCuts();
  for (let way = ways.firstWay[node]; way < ways.firstWay[node + 1]; way++) {
    const left = ways.left[way];
    const right = ways.right[way];
    merge(ways.isXor[way], sets[left >> 1], left, sets[right >> 1], right, ways.inverted[way]);
  }
}
