// A straight-line program of XORs. Every signal is known by a 64-bit linear hash of its function,
// so the sum of two signals is found by one look-up. Signal 0 is the constant 0 and "none".

export let inputCount = 0;
/** Gates that an output needs. */
export let liveGates = 0;
/** The signals in the table, inputs first. */
export let members = new StaticArray<i32>(0);
export let memberCount = 0;
/** The hash of each member, in the same order, for quick scans. */
export let memberHashes = new StaticArray<u64>(0);
export let hashes = new StaticArray<u64>(0);
export let left = new StaticArray<i32>(0);
export let right = new StaticArray<i32>(0);
/** See ranks.ts. An input's is 0. */
export let ranks = new StaticArray<f64>(0);

/** The signals that walks through the program have met, which is work that no scan accounts for. */
export let walked: f64 = 0;

export function countWalk(steps: i32): void {
  walked += steps;
}

/** The permutations of the inputs that map the outputs onto each other. The first moves nothing. */
export let symmetryCount = 1;
/** Per signal and symmetry, the hash of the signal's image. */
let imageHashes = new StaticArray<u64>(0);

let readers = new StaticArray<i32>(0);
let places = new StaticArray<i32>(0);
let buckets = new StaticArray<u16>(0);
let nextInBucket = new StaticArray<u16>(0);
let bucketMask = 0;
/** Gates that lost their last reader since the last sweep. */
let orphans = new StaticArray<i32>(0);
let orphanCount = 0;
let isListedOrphan = new StaticArray<bool>(0);

/** Nearly every look-up of a scan misses, and should do so in an empty bucket. */
const BUCKETS_PER_SIGNAL = 32;

/** Starts an empty program. */
export function allocate(capacity: i32, symmetries: i32): void {
  symmetryCount = symmetries;
  imageHashes = new StaticArray<u64>(capacity * symmetries);
  inputCount = liveGates = memberCount = orphanCount = 0;
  walked = 0;
  members = new StaticArray<i32>(capacity);
  memberHashes = new StaticArray<u64>(capacity);
  hashes = new StaticArray<u64>(capacity);
  left = new StaticArray<i32>(capacity);
  right = new StaticArray<i32>(capacity);
  readers = new StaticArray<i32>(capacity);
  places = new StaticArray<i32>(capacity);
  nextInBucket = new StaticArray<u16>(capacity);
  orphans = new StaticArray<i32>(capacity);
  isListedOrphan = new StaticArray<bool>(capacity);
  ranks = new StaticArray<f64>(capacity);
  bucketMask = (1 << (32 - clz((capacity * BUCKETS_PER_SIGNAL) / 2))) - 1;
  buckets = new StaticArray<u16>(bucketMask + 1);
  // The members past `memberCount` are the free signals.
  for (let place = 0; place < capacity - 1; place++) members[place] = place + 1;
}

/** A quick test that is false for nearly every hash of no member. It is small enough to be inlined. */
export function mayBeMember(hash: u64): bool {
  return buckets[i32(hash) & bucketMask] !== 0;
}

export function find(hash: u64): i32 {
  let signal = i32(buckets[i32(hash) & bucketMask]);
  while (signal !== 0 && hashes[signal] !== hash) signal = nextInBucket[signal];
  return signal;
}

function insert(hash: u64): i32 {
  const signal = members[memberCount];
  memberHashes[memberCount] = hashes[signal] = hash;
  places[signal] = memberCount++;
  nextInBucket[signal] = buckets[i32(hash) & bucketMask];
  buckets[i32(hash) & bucketMask] = u16(signal);
  return signal;
}

function remove(signal: i32): void {
  const bucket = i32(hashes[signal]) & bucketMask;
  let before = i32(buckets[bucket]);
  if (before === signal) buckets[bucket] = nextInBucket[signal];
  else {
    while (i32(nextInBucket[before]) !== signal) before = nextInBucket[before];
    nextInBucket[before] = nextInBucket[signal];
  }
  const moved = members[--memberCount];
  members[places[signal]] = moved;
  memberHashes[places[signal]] = hashes[moved];
  places[moved] = places[signal];
  members[memberCount] = signal;
}

/** Inputs come before any gate. */
export function addInput(hash: u64): void {
  insert(hash);
  inputCount++;
}

/** Says where a symmetry takes an input. This too comes before any gate. */
export function setImage(input: i32, symmetry: i32, image: i32): void {
  imageHashes[input * symmetryCount + symmetry] = hashes[image];
}

/** The signal's image, or 0 if it is no member. */
export function findImage(signal: i32, symmetry: i32): i32 {
  return symmetry === 0 ? signal : find(imageHashes[signal * symmetryCount + symmetry]);
}

/** The signal's image, built like the signal if it is missing. It is 0 if there is no room. */
export function makeImage(signal: i32, symmetry: i32): i32 {
  const known = findImage(signal, symmetry);
  if (known !== 0) return known;
  const first = makeImage(left[signal], symmetry);
  const second = first === 0 ? 0 : makeImage(right[signal], symmetry);
  return second === 0 || memberCount + 2 >= members.length ? 0 : sumOf(first, second);
}

/** The signal that is the sum of two others. A new one has no reader yet. */
export function sumOf(first: i32, second: i32): i32 {
  const hash = hashes[first] ^ hashes[second];
  const old = find(hash);
  if (old !== 0 || hash === 0) return old;
  const gate = insert(hash);
  left[gate] = first;
  right[gate] = second;
  ranks[gate] = max(ranks[first], ranks[second]) + 1;
  for (let symmetry = 1; symmetry < symmetryCount; symmetry++) {
    imageHashes[gate * symmetryCount + symmetry] =
      imageHashes[first * symmetryCount + symmetry] ^
      imageHashes[second * symmetryCount + symmetry];
  }
  listOrphan(gate);
  return gate;
}

function listOrphan(gate: i32): void {
  if (!isListedOrphan[gate]) orphans[orphanCount++] = gate;
  isListedOrphan[gate] = true;
}

export function retain(signal: i32): void {
  if (signal <= inputCount || readers[signal]++ > 0) return;
  liveGates++;
  walked++;
  retain(left[signal]);
  retain(right[signal]);
}

export function release(signal: i32): void {
  if (signal <= inputCount || --readers[signal] > 0) return;
  liveGates--;
  listOrphan(signal);
  release(left[signal]);
  release(right[signal]);
}

export function isLiveGate(signal: i32): bool {
  return readers[signal] > 0;
}

export function hasOneReader(signal: i32): bool {
  return readers[signal] === 1;
}

/** Gives a gate other fan-ins with the same sum. */
export function rewire(gate: i32, first: i32, second: i32): void {
  if (isLiveGate(gate)) {
    retain(first);
    retain(second);
    release(left[gate]);
    release(right[gate]);
  }
  left[gate] = first;
  right[gate] = second;
}

/** Removes the gates that nothing reads. */
export function sweep(): void {
  while (orphanCount > 0) {
    const gate = orphans[--orphanCount];
    isListedOrphan[gate] = false;
    if (readers[gate] === 0) remove(gate);
  }
}
