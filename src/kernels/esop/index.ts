// Minimises an XOR cover by a random walk. The moves are those of EXORCISM (Mishchenko and
// Perkowski, 2001), but the pairs are drawn at random, and a move may now and then add a cube.
import { NONE, allocate, clear, count, cubeAt, cubeBytes, cubes, distance } from "./cubes";
import { findNear, insert } from "./cubes";
import { hasDontCares, shiftCube } from "./dont-cares";
import { MAX_DISTANCE, addedLiterals, allocateLinks, applyLink, planLink } from "./link";
import { randomBelow, seedRandom } from "../random";

export { allocateDontCares } from "./dont-cares";

const CERTAIN: u32 = 1 << 24;
/** In ten moves, how many seek a partner within two positions, and how many within three. */
const NEAR_TENTHS: u32 = 5;
const MIDDLE_TENTHS: u32 = 4;

let capacity: u32 = 0;
let best: usize = 0;
let bestCount: u32 = 0;

/** Returns where to put the cubes, and where the best cover is kept from then on. */
export function prepare(inputs: u32, outputs: u32, cubeCount: u32, seed: u32): usize {
  capacity = 2 * cubeCount + 8 * MAX_DISTANCE;
  allocate(inputs, outputs, capacity);
  allocateLinks();
  seedRandom(seed);
  best = heap.alloc(cubeBytes * capacity);
  bestCount = cubeCount;
  return best;
}

/** Goes on from the best cover, merging whatever can be. */
export function restart(): u32 {
  clear();
  for (let index: u32 = 0; index < bestCount; index++) insert(best + cubeBytes * index);
  keep();
  return bestCount;
}

function keep(): void {
  memory.copy(best, cubes, cubeBytes * count);
  bestCount = count;
}

/**
 * Tries this many moves, and returns the size of the best cover. A link that adds a cube is taken
 * with the chance `uphill`, while the cover is less than `slack` cubes above the best.
 */
export function walk(moves: u32, uphill: f64, slack: u32, shorten: bool): u32 {
  const uphillChance = <u32>(uphill * CERTAIN);
  const most = capacity - MAX_DISTANCE;
  for (; moves > 0 && count > 0; moves--) {
    const left = randomBelow(count);
    if (hasDontCares() && randomBelow(2)) {
      shiftCube(left);
      continue;
    }
    const draw: u32 = randomBelow(10);
    const right = partnerOf(
      left,
      draw < NEAR_TENTHS ? 2 : draw < NEAR_TENTHS + MIDDLE_TENTHS ? 3 : MAX_DISTANCE,
    );
    if (right === NONE) continue;
    const apart = distance(cubeAt(left), cubeAt(right));
    const added = planLink(left, right, apart);
    if (added > 0) {
      if (
        apart > 3 ||
        count >= min(most, bestCount + slack) ||
        u32(randomBelow(CERTAIN)) >= uphillChance
      )
        continue;
      if (count < bestCount) keep();
    } else if (added === 0 && shorten && addedLiterals() > 0) continue;
    if (count < most) applyLink(left, right);
  }
  if (count <= bestCount) keep();
  return bestCount;
}

/** Some cube at a distance from 2 to `limit`, sought from a random place on. */
function partnerOf(index: u32, limit: u32): u32 {
  const cube = cubeAt(index);
  const start = randomBelow(count);
  for (let lap = 0; lap < 2; lap++) {
    const end = lap ? start : count;
    for (let other = findNear(cube, limit, lap ? 0 : start, end); other !== NONE;) {
      const apart = distance(cube, cubeAt(other));
      if (apart >= 2 && apart <= limit) return other;
      other = findNear(cube, limit, other + 1, end);
    }
  }
  return NONE;
}
