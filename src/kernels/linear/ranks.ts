// Each orbit has a rank above those of its fan-ins. Most rewirings keep to the ranks, and so are
// known to make no cycle without a walk. The others lower only what is in the way.
import { orbitOf } from "./group";
import { countWalk, lastInputOrbit, left, ranks, right } from "./program";
import { memberCount, members } from "./table";

/** Halving has left no room between two ranks, so nothing is rewired until they are made anew. */
let isCramped = false;
let rankedIn = new StaticArray<i32>(0);
let ranking = 0;

export function startRanks(orbits: i32): void {
  rankedIn = new StaticArray<i32>(orbits);
  ranking = 0;
  isCramped = false;
}

/** Ranks both signals below the gate. False if either is computed from the gate's orbit. */
export function rankBelow(gate: i32, first: i32, second: i32): bool {
  const reader = orbitOf(gate);
  return !isCramped && lower(orbitOf(first), reader) && lower(orbitOf(second), reader);
}

function lower(orbit: i32, reader: i32): bool {
  if (ranks[orbit] < ranks[reader]) return true;
  countWalk(1);
  const first = orbitOf(left[orbit]);
  const second = orbitOf(right[orbit]);
  if (orbit === reader || !lower(first, reader) || !lower(second, reader)) return false;
  const floor = max(ranks[first], ranks[second]);
  const rank = 0.5 * (floor + ranks[reader]);
  if (rank > floor && rank < ranks[reader]) ranks[orbit] = rank;
  else isCramped = true;
  return !isCramped;
}

/** Between moves, makes each rank the orbit's depth, if that is `due` or needed. */
export function renewRanks(due: bool): void {
  if (!due && !isCramped) return;
  isCramped = false;
  ranking++;
  for (let place = 0; place < memberCount; place++) depthOf(orbitOf(members[place]));
}

function depthOf(orbit: i32): f64 {
  if (orbit > lastInputOrbit && rankedIn[orbit] !== ranking) {
    rankedIn[orbit] = ranking;
    ranks[orbit] = max(depthOf(orbitOf(left[orbit])), depthOf(orbitOf(right[orbit]))) + 1;
  }
  return ranks[orbit];
}
