// The gates, and for each function the gates that match it.

export const MAX_INPUTS = 6;

// Indexed by gate.
export let gatePrices!: StaticArray<f64>;
export let inputCounts!: StaticArray<i32>;
// Indexed by `MAX_INPUTS * gate + input`.
let delays!: StaticArray<f64>;
let loadPrices!: StaticArray<f64>;
/** The smallest first, and then ever faster ones. */
export let inverters!: StaticArray<i32>;
export let widestGate = 0;
export let switchingPrice: f64 = 0;

/**
 * For each function: its two words, which start with a 0, and the number of its matches. Each of
 * those is twice a gate plus the gate's output at the first minterm, and then the gate's inputs as
 * literals of the variables, four bits each.
 */
export let matches!: StaticArray<i32>;
/** Open addressing. A slot is the place of a function's number of matches, or 0. */
let slots!: StaticArray<i32>;

export function loadGates(
  prices: StaticArray<f64>,
  inputsOfGates: StaticArray<i32>,
  inputDelays: StaticArray<f64>,
  pricesOfLoads: StaticArray<f64>,
  inverterGates: StaticArray<i32>,
  widest: i32,
  priceOfSwitching: f64,
): void {
  gatePrices = prices;
  inputCounts = inputsOfGates;
  delays = inputDelays;
  loadPrices = pricesOfLoads;
  inverters = inverterGates;
  widestGate = widest;
  switchingPrice = priceOfSwitching;
}

export function loadMatches(packed: StaticArray<i32>): void {
  matches = packed;
  // A function takes at least five entries.
  slots = new StaticArray<i32>(1 << (32 - clz(packed.length / 2 + 1)));
  for (let at = 0; at < packed.length; at += 3 + 2 * packed[at + 2]) {
    slots[slotOf(packed[at], packed[at + 1])] = at + 2;
  }
}

function slotOf(low: i32, high: i32): i32 {
  const mask = slots.length - 1;
  const hash = u32(low ^ (low >>> 15)) * 0x9e3779b1 + u32(high ^ (high >>> 13)) * 0x85ebca6b;
  let slot = i32(hash >> 10) & mask;
  for (let at = slots[slot]; at !== 0; at = slots[slot]) {
    if (matches[at - 2] === low && matches[at - 1] === high) break;
    slot = (slot + 1) & mask;
  }
  return slot;
}

/** Where in `matches` the count for a function or its complement is, or 0 if no gate has it. */
export function findMatches(table: u64): i32 {
  const plain = table & 1 ? ~table : table;
  return slots[slotOf(i32(plain), i32(plain >> 32))];
}

/** A wire has none. */
export function delayOf(gate: i32, input: i32): f64 {
  return gate < 0 ? 0 : delays[MAX_INPUTS * gate + input];
}

export function loadPriceOf(gate: i32, input: i32): f64 {
  return loadPrices[MAX_INPUTS * gate + input];
}
