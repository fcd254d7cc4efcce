import { sharedKernel } from "../../base/kernel.js";
import type { Radix } from "../forms/form.js";

export const MIN_SWEEP_INPUTS = 7;
/** The kernel's narrowest counters hold the sum of this many functions. */
const MAX_FUNCTIONS = 32;

/** Functions of the same inputs and outputs, whose term counts are to be added up. */
export interface Subfunctions {
  /** Truth tables, word by word and within that output by output. */
  readonly tables: readonly Uint32Array[];
  readonly inputCount: number;
  readonly outputCount: number;
}

/**
 * The term count of every polarity, where input i's digit has the weight radix^i, and the least of
 * them. The counts lie in the kernel's memory, until the next call.
 */
export function sweepCounts(
  { tables, inputCount, outputCount }: Subfunctions,
  radix: Radix,
): { counts: Uint32Array; least: number } {
  const kernel = sharedKernel("polarity");
  let earlier: Uint32Array | undefined;
  for (let first = 0; ; first += MAX_FUNCTIONS) {
    const batch = tables.slice(first, first + MAX_FUNCTIONS);
    const address = kernel.prepare(radix, inputCount, batch.length, outputCount);
    interleave(new Uint32Array(kernel.memory.buffer, address), batch, outputCount);
    const counts = new Uint32Array(kernel.memory.buffer, kernel.sweep(), radix ** inputCount);
    if (earlier) addCounts(counts, earlier);
    if (first + MAX_FUNCTIONS >= tables.length) {
      return { counts, least: kernel.least(counts.byteOffset, counts.length) };
    }
    (earlier ??= new Uint32Array(counts.length)).set(counts);
  }
}

export function addCounts(total: Uint32Array, counts: Uint32Array): void {
  for (let index = 0; index < counts.length; index++) total[index] += counts[index];
}

/** More ties than this are not compared by their literals. */
const MAX_TIES = 1 << 12;

/** Where the counts equal `least`. */
export function tiesAt(counts: Uint32Array, least: number): number[] {
  const ties: number[] = [];
  for (
    let at = counts.indexOf(least);
    at >= 0 && ties.length < MAX_TIES;
    at = counts.indexOf(least, at + 1)
  ) {
    ties.push(at);
  }
  return ties;
}

function interleave(target: Uint32Array, tables: Uint32Array[], outputCount: number): void {
  tables.forEach((table, place) => {
    for (let word = 0; word < table.length; word += outputCount) {
      const start = word * tables.length + place * outputCount;
      for (let output = 0; output < outputCount; output++)
        target[start + output] = table[word + output];
    }
  });
}
