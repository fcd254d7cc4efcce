// The gates, and for each function of up to five variables the gates that match it.

export const MAX_INPUTS = 6;
export const MAX_SUPPORT = 5;
export const NO_FUNCTION = -1;

// Indexed by gate.
export let inputCount = new StaticArray<i32>(0);
export let gatePrice = new StaticArray<f32>(0);
export let gateFunction = new StaticArray<i32>(0);
/** 1 if the gate is the complement of its function, which is 0 where all variables are. */
export let gatePolarity = new StaticArray<i32>(0);
export let firstStep = new StaticArray<i32>(0);
// Indexed by `MAX_INPUTS * gate + input`.
export let inputDelay = new StaticArray<f32>(0);
export let inputPrice = new StaticArray<f32>(0);
/** The gates' programs; the layout of a step is in `src/map/annealing/gate-set.ts`. */
export let steps = new StaticArray<i32>(0);

// Indexed by function. They come by number of variables, and then the cheapest first.
export let functionTable = new StaticArray<u32>(0);
export let firstMatch = new StaticArray<i32>(0);
export const firstFunction = new StaticArray<i32>(MAX_SUPPORT + 2);

// Indexed by match.
export let matchGate = new StaticArray<i32>(0);
export let matchFeed = new StaticArray<i32>(0);
export let matchPolarity = new StaticArray<i32>(0);

export let inverter = 0;
export let switchingPrice: f32 = 0;
/** The most variables of any function. */
export let widest = 0;

let gates = 0;
let functions = 0;

export function beginLibrary(
  gateCount: i32,
  stepCount: i32,
  functionCount: i32,
  matchCount: i32,
): void {
  inputCount = new StaticArray<i32>(gateCount);
  gatePrice = new StaticArray<f32>(gateCount);
  gateFunction = new StaticArray<i32>(gateCount);
  gatePolarity = new StaticArray<i32>(gateCount);
  firstStep = new StaticArray<i32>(gateCount + 1);
  inputDelay = new StaticArray<f32>(MAX_INPUTS * gateCount);
  inputPrice = new StaticArray<f32>(MAX_INPUTS * gateCount);
  steps = new StaticArray<i32>(stepCount);
  functionTable = new StaticArray<u32>(functionCount);
  firstMatch = new StaticArray<i32>(functionCount + 1);
  matchGate = new StaticArray<i32>(matchCount);
  matchFeed = new StaticArray<i32>(matchCount);
  matchPolarity = new StaticArray<i32>(matchCount);
}

/** Its inputs and steps follow. */
export function addGate(price: f32, index: i32, polarity: i32): void {
  gatePrice[gates] = price;
  gateFunction[gates] = index;
  gatePolarity[gates] = polarity;
  firstStep[gates + 1] = firstStep[gates];
  gates++;
}

export function addGateInput(delay: f32, pricePerTransition: f32): void {
  const input = MAX_INPUTS * (gates - 1) + inputCount[gates - 1]++;
  inputDelay[input] = delay;
  inputPrice[input] = pricePerTransition;
}

export function addGateStep(step: i32): void {
  steps[firstStep[gates]++] = step;
}

/** Its matches follow. */
export function addFunction(variables: i32, table: u32): void {
  functionTable[functions] = table;
  firstMatch[functions + 1] = firstMatch[functions];
  functions++;
  for (let size = variables + 1; size <= MAX_SUPPORT + 1; size++) firstFunction[size] = functions;
  widest = variables;
}

export function addMatch(gate: i32, feed: i32, polarity: i32): void {
  const match = firstMatch[functions]++;
  matchGate[match] = gate;
  matchFeed[match] = feed;
  matchPolarity[match] = polarity;
}

export function endLibrary(inverterGate: i32, pricePerTransition: f32): void {
  inverter = inverterGate;
  switchingPrice = pricePerTransition;
}

// A direct-mapped cache of `fittingFunctions`. An entry is the question, a count and the answers.
const CACHE_BITS = 14;
const ENTRY_WORDS = 16;
const ENTRY_COUNT = 3;
export const ENTRY_FITS = 4;
export const fits = new StaticArray<i32>(ENTRY_WORDS << CACHE_BITS);

/**
 * Finds the cheapest few functions that are 1 on `on` and 0 on `off`, or the other way round.
 * Returns an entry of `fits`; each answer is twice the function, plus one if it is the complement.
 */
export function fittingFunctions(variables: i32, on: u32, off: u32): i32 {
  const hash = (on * 0x9e3779b1 + (off ^ (off >> 15)) * 0x85ebca6b + variables) * 0x2c1b3c6d;
  const entry = i32(hash >> (32 - CACHE_BITS)) * ENTRY_WORDS;
  if (fits[entry] === variables && u32(fits[entry + 1]) === on && u32(fits[entry + 2]) === off) {
    return entry;
  }
  const care = on | off;
  const end = firstFunction[variables + 1];
  let count = 0;
  for (let index = firstFunction[variables]; index < end; index++) {
    const ones = functionTable[index] & care;
    if (ones !== on && ones !== off) continue;
    fits[entry + ENTRY_FITS + count++] = 2 * index + i32(ones !== on);
    if (count === ENTRY_WORDS - ENTRY_FITS) break;
  }
  fits[entry] = variables;
  fits[entry + 1] = on;
  fits[entry + 2] = off;
  fits[entry + ENTRY_COUNT] = count;
  return entry;
}

export function fitCount(entry: i32): i32 {
  return fits[entry + ENTRY_COUNT];
}
