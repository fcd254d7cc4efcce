// The signals that exist, each known by a 64-bit linear hash of its function, so that the sum of two
// is found by one look-up. Signal 0 is the constant 0 and "none".

export let hashes = new StaticArray<u64>(0);
/** One signal for each function, inputs first. */
export let members = new StaticArray<i32>(0);
export let memberCount = 0;

/** The low bits of each member's hash, in the same order. A sum's key is the XOR of its terms'. */
let keys = new StaticArray<i32>(0);
/** Per key, the members that have it. Nearly every look-up of a scan misses, and does so here. */
let keyCounts = new StaticArray<u8>(0);
let keyMask = 0;
let places = new StaticArray<i32>(0);
let buckets = new StaticArray<i32>(0);
let nextInBucket = new StaticArray<i32>(0);

const KEYS_PER_MEMBER = 64;
/** This many low bits of a key do not choose its bucket. */
const BUCKET_SHIFT = 4;
/** The members that a scan tests with one branch. */
const STRIDE = 4;

export function startTable(signals: i32, expectedMembers: i32): void {
  memberCount = 0;
  hashes = new StaticArray<u64>(signals);
  members = new StaticArray<i32>(signals);
  keys = new StaticArray<i32>(signals + STRIDE);
  places = new StaticArray<i32>(signals);
  nextInBucket = new StaticArray<i32>(signals);
  keyMask = (1 << (32 - clz(expectedMembers * KEYS_PER_MEMBER))) - 1;
  keyCounts = new StaticArray<u8>(keyMask + 1);
  buckets = new StaticArray<i32>((keyMask + 1) >> BUCKET_SHIFT);
}

export function find(hash: u64): i32 {
  let signal = buckets[(i32(hash) & keyMask) >> BUCKET_SHIFT];
  while (signal !== 0 && hashes[signal] !== hash) signal = nextInBucket[signal];
  return signal;
}

/** Gives a signal its function. It becomes a member unless another has that. Says whether it did. */
export function insert(signal: i32, hash: u64): bool {
  const key = i32(hash) & keyMask;
  hashes[signal] = hash;
  places[signal] = -1;
  if (keyCounts[key] !== 0 && find(hash) !== 0) return false;
  members[memberCount] = signal;
  keys[memberCount] = key;
  keyCounts[key]++;
  places[signal] = memberCount++;
  nextInBucket[signal] = buckets[key >> BUCKET_SHIFT];
  buckets[key >> BUCKET_SHIFT] = signal;
  return true;
}

export function remove(signal: i32): void {
  const place = places[signal];
  if (place < 0) return;
  keyCounts[keys[place]]--;
  const bucket = keys[place] >> BUCKET_SHIFT;
  let before = buckets[bucket];
  if (before === signal) buckets[bucket] = nextInBucket[signal];
  else {
    while (nextInBucket[before] !== signal) before = nextInBucket[before];
    nextInBucket[before] = nextInBucket[signal];
  }
  members[place] = members[--memberCount];
  keys[place] = keys[memberCount];
  places[members[place]] = place;
}

/** The first place from `from` on whose member makes this sum with another member, or else `end`. */
export function nextAddend(sum: u64, from: i32, end: i32): i32 {
  const counts = keyCounts;
  const own = keys;
  const key = i32(sum) & keyMask;
  for (let place = from; place < end; place += STRIDE) {
    const firstTwo = i32(counts[own[place] ^ key]) | counts[own[place + 1] ^ key];
    if ((firstTwo | counts[own[place + 2] ^ key] | counts[own[place + 3] ^ key]) === 0) continue;
    for (let at = place; at < min(place + STRIDE, end); at++) {
      if (counts[own[at] ^ key] !== 0 && find(sum ^ hashes[members[at]]) !== 0) return at;
    }
  }
  return end;
}
