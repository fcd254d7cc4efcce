import { cubeOutputs, inputWords, outputWords, type Cover } from "../../ir/cover.js";
import { BOTH, inputsWith } from "../forms/form.js";

/**
 * The outputs to complement for the fewest terms at the cover's own polarity. The constant 1 is the
 * sum of the 2^s terms that have only the s inputs of digit 2. Complementing some outputs cancels
 * those of them that just these outputs use, and brings in those that were absent.
 */
export function bestPhases(cover: Cover, polarity: Uint8Array): Uint8Array {
  const both = inputsWith(polarity, BOTH);
  const [words, usesWords] = [inputWords(cover), outputWords(cover)];
  let absent = 2 ** polarity.filter((digit) => digit === BOTH).length;
  const counts = new Map<string, number>();
  let best = { count: 0, cube: 0 };
  for (let cube = 0; cube < cover.cubeCount; cube++) {
    if (both.some((word, index) => cover.care[cube * words + index] !== word)) continue;
    absent--;
    const key = cover.uses.subarray(cube * usesWords, (cube + 1) * usesWords).join();
    const count = (counts.get(key) ?? 0) + 1;
    counts.set(key, count);
    if (count > best.count) best = { count, cube };
  }
  const phases = new Uint8Array(cover.outputCount);
  if (best.count > absent) for (const output of cubeOutputs(cover, best.cube)) phases[output] = 1;
  return phases;
}
