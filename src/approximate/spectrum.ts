import { coneOf } from "../analysis/cone.js";
import type { Graph } from "../ir/graph.js";
import { outputTables } from "../ir/simulate.js";
import { getBit, listBits, popcount } from "../logic/bits.js";
import type { TruthTable } from "../logic/truth-table.js";

const MAX_SPECTRUM_INPUTS = 20;
/** Spectrum entries over all outputs. */
const MAX_SPECTRUM_WORK = 2 ** 22;

/** Entry i is how much more often the function agrees with the parity of i's variables than not. */
export function walshSpectrum(table: TruthTable, variableCount: number): Int32Array {
  const spectrum = new Int32Array(2 ** variableCount);
  for (let minterm = 0; minterm < spectrum.length; minterm++) {
    spectrum[minterm] = 1 - 2 * getBit(table, minterm);
  }
  for (let stride = 1; stride < spectrum.length; stride *= 2) {
    for (let high = stride; high < spectrum.length; high = (high + 1) | stride) {
      const difference = spectrum[high - stride] - spectrum[high];
      spectrum[high - stride] += spectrum[high];
      spectrum[high] = difference;
    }
  }
  return spectrum;
}

/**
 * Per output, the inputs whose parity, or its complement, is right on at least three quarters of
 * all patterns (Wang, Xia and Chu, 2019). Outputs with no such parity, or too wide, have none.
 */
export function nearParities(graph: Graph): (number[] | undefined)[] {
  let work = 0;
  return Array.from(graph.outputs, (output) => {
    const { logic, support } = coneOf(graph, output);
    const size = 2 ** support.length;
    if (support.length > MAX_SPECTRUM_INPUTS || work + size > MAX_SPECTRUM_WORK) return undefined;
    work += size;
    const spectrum = walshSpectrum(outputTables(logic)[0], support.length);
    let best = 0;
    spectrum.forEach((agreement, parity) => {
      const gain = Math.abs(agreement) - Math.abs(spectrum[best]);
      if (gain > 0 || (gain === 0 && popcount(parity) < popcount(best))) best = parity;
    });
    if (2 * Math.abs(spectrum[best]) < size) return undefined;
    return listBits(Uint32Array.of(best)).map((variable) => support[variable]);
  });
}
