// Each signal has a rank above those of its fan-ins. Most rewirings keep to the ranks, and so are
// known to make no cycle without a walk. The others lower only what is in the way.
import { countWalk, inputCount, left, memberCount, members, ranks, right } from "./program";

/** Halving has left no room between two ranks, so nothing is rewired until they are made anew. */
let isCramped = false;
let rankedIn = new StaticArray<i32>(0);
let ranking = 0;

export function startRanks(capacity: i32): void {
  rankedIn = new StaticArray<i32>(capacity);
  ranking = 0;
  isCramped = false;
}

/** Ranks both signals below the gate. False if either is computed from the gate. */
export function rankBelow(gate: i32, first: i32, second: i32): bool {
  return !isCramped && lower(first, gate) && lower(second, gate);
}

function lower(signal: i32, gate: i32): bool {
  if (ranks[signal] < ranks[gate]) return true;
  countWalk(1);
  if (signal === gate || !lower(left[signal], gate) || !lower(right[signal], gate)) return false;
  const floor = max(ranks[left[signal]], ranks[right[signal]]);
  const rank = 0.5 * (floor + ranks[gate]);
  if (rank > floor && rank < ranks[gate]) ranks[signal] = rank;
  else isCramped = true;
  return !isCramped;
}

/** Between moves, makes each rank the signal's depth, if that is `due` or needed. */
export function renewRanks(due: bool): void {
  if (!due && !isCramped) return;
  isCramped = false;
  ranking++;
  for (let place = inputCount; place < memberCount; place++) depthOf(members[place]);
}

function depthOf(signal: i32): f64 {
  if (signal > inputCount && rankedIn[signal] !== ranking) {
    rankedIn[signal] = ranking;
    ranks[signal] = max(depthOf(left[signal]), depthOf(right[signal])) + 1;
  }
  return ranks[signal];
}
