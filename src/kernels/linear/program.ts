// A symmetric straight-line program of XORs. It holds one gate for each orbit, whose images compute
// the orbit's other signals. With no symmetry, an orbit is one signal.
import { imageOf, inverseOf, orbitOf, symmetryBits, symmetryCount, symmetryOf } from "./group";
import { find, hashes, insert, remove } from "./table";

/** Orbit 0 is the constant, and those of the inputs follow up to here. */
export let lastInputOrbit = 0;
/** Gates that an output needs, images included. */
export let liveGates = 0;
/** The orbits that are not in use. */
export let spareCount = 0;

// Indexed by orbit.
/** The fan-ins of its first signal. */
export let left = new StaticArray<i32>(0);
export let right = new StaticArray<i32>(0);
/** Its distinct signals. */
export let sizes = new StaticArray<i32>(0);
/** See ranks.ts. An input's is 0. */
export let ranks = new StaticArray<f64>(0);
let readers = new StaticArray<i32>(0);
let isListedOrphan = new StaticArray<bool>(0);

let spares = new StaticArray<i32>(0);
/** Orbits that lost their last reader since the last sweep. */
let orphans = new StaticArray<i32>(0);
let orphanCount = 0;

/** The orbits that walks through the program have met, which is work that no scan accounts for. */
export let walked: f64 = 0;

export function countWalk(steps: i32): void {
  walked += steps;
}

export function startProgram(orbits: i32): void {
  lastInputOrbit = liveGates = spareCount = orphanCount = 0;
  walked = 0;
  left = new StaticArray<i32>(orbits);
  right = new StaticArray<i32>(orbits);
  sizes = new StaticArray<i32>(orbits);
  ranks = new StaticArray<f64>(orbits);
  readers = new StaticArray<i32>(orbits);
  isListedOrphan = new StaticArray<bool>(orbits);
  spares = new StaticArray<i32>(orbits);
  orphans = new StaticArray<i32>(orbits);
  for (let orbit = orbits - 1; orbit > 0; orbit--) spares[spareCount++] = orbit;
}

/** Inputs come before any gate, and the images of one in the order of the symmetries. */
export function addInput(symmetry: i32, hash: u64): i32 {
  if (symmetry === 0) lastInputOrbit = spares[--spareCount];
  insert((lastInputOrbit << symmetryBits) + symmetry, hash);
  return find(hash);
}

export function isInput(signal: i32): bool {
  return orbitOf(signal) <= lastInputOrbit;
}

/** Side 0 is the left. The result may be another name for a member, so compare it by its hash. */
export function faninOf(gate: i32, side: i32): i32 {
  return imageOf((side ? right : left)[orbitOf(gate)], symmetryOf(gate));
}

/** The member that is the sum of two signals. A new one has no reader yet. */
export function sumOf(first: i32, second: i32): i32 {
  const hash = hashes[first] ^ hashes[second];
  const old = find(hash);
  if (old !== 0 || hash === 0) return old;
  assert(spareCount > 0, "the program has no room");
  const orbit = spares[--spareCount];
  const gate = orbit << symmetryBits;
  let size = 0;
  for (let symmetry = 0; symmetry < symmetryCount; symmetry++) {
    const image = hashes[imageOf(first, symmetry)] ^ hashes[imageOf(second, symmetry)];
    size += i32(insert(gate + symmetry, image));
  }
  sizes[orbit] = size;
  left[orbit] = first;
  right[orbit] = second;
  ranks[orbit] = max(ranks[orbitOf(first)], ranks[orbitOf(second)]) + 1;
  listOrphan(orbit);
  return gate;
}

function listOrphan(orbit: i32): void {
  if (!isListedOrphan[orbit]) orphans[orphanCount++] = orbit;
  isListedOrphan[orbit] = true;
}

export function retain(signal: i32): void {
  const orbit = orbitOf(signal);
  if (orbit <= lastInputOrbit || readers[orbit]++ > 0) return;
  liveGates += sizes[orbit];
  walked++;
  retain(left[orbit]);
  retain(right[orbit]);
}

export function release(signal: i32): void {
  const orbit = orbitOf(signal);
  if (orbit <= lastInputOrbit || --readers[orbit] > 0) return;
  liveGates -= sizes[orbit];
  listOrphan(orbit);
  release(left[orbit]);
  release(right[orbit]);
}

export function isLiveGate(signal: i32): bool {
  return readers[orbitOf(signal)] > 0;
}

/** Whether some fan-in of the gate, other than `kept` and its images, has no other reader. */
export function mayFreeFanin(gate: i32, kept: i32): bool {
  const first = orbitOf(left[orbitOf(gate)]);
  const second = orbitOf(right[orbitOf(gate)]);
  const own = first === second ? 2 : 1;
  if (first !== orbitOf(kept) && readers[first] === own) return true;
  return second !== orbitOf(kept) && readers[second] === own;
}

/** Gives a gate other fan-ins with the same sum, and so its images too. */
export function rewire(gate: i32, first: i32, second: i32): void {
  const orbit = orbitOf(gate);
  if (readers[orbit] > 0) {
    retain(first);
    retain(second);
    release(left[orbit]);
    release(right[orbit]);
  }
  const back = inverseOf(symmetryOf(gate));
  left[orbit] = imageOf(first, back);
  right[orbit] = imageOf(second, back);
}

/** Removes the gates that nothing reads. */
export function sweep(): void {
  while (orphanCount > 0) {
    const orbit = orphans[--orphanCount];
    isListedOrphan[orbit] = false;
    if (readers[orbit] > 0) continue;
    for (let symmetry = symmetryCount - 1; symmetry >= 0; symmetry--) {
      remove((orbit << symmetryBits) + symmetry);
    }
    spares[spareCount++] = orbit;
  }
}
