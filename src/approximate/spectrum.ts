import { RegionCutter } from "../graph/region.js";
import type { Graph } from "../ir/graph.js";
import { outputTables } from "../graph/simulate.js";
import { listBits, popcount } from "../logic/bits.js";
import { walshSpectrum } from "../logic/truth-table.js";

const MAX_SPECTRUM_INPUTS = 20;
/** Spectrum entries over all outputs. */
const MAX_SPECTRUM_WORK = 2 ** 22;

/**
 * Per output, the inputs whose parity, or its complement, is right on at least three quarters of
 * all patterns (Wang, Xia and Chu, 2019). Outputs with no such parity, or too wide, have none.
 */
export function nearParities(graph: Graph): (number[] | undefined)[] {
  const cutter = new RegionCutter(graph);
  let work = 0;
  return Array.from(graph.outputs, (output) => {
    const { graph: cone, leaves } = cutter.cone([output]);
    const support = leaves.map((leaf) => leaf - 1);
    const size = 2 ** support.length;
    if (support.length > MAX_SPECTRUM_INPUTS || work + size > MAX_SPECTRUM_WORK) return undefined;
    work += size;
    const spectrum = walshSpectrum(outputTables(cone)[0], support.length);
    let best = 0;
    spectrum.forEach((agreement, parity) => {
      const gain = Math.abs(agreement) - Math.abs(spectrum[best]);
      if (gain > 0 || (gain === 0 && popcount(parity) < popcount(best))) best = parity;
    });
    if (2 * Math.abs(spectrum[best]) < size) return undefined;
    return listBits(Uint32Array.of(best)).map((variable) => support[variable]);
  });
}
