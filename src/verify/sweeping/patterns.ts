import { phaseMask } from "../../ir/graph.js";
import type { Random } from "../../logic/random.js";
import type { Assignment } from "../miter.js";

/** 32 patterns: one word for each input. */
export type PatternWord = Uint32Array;

const MAX_SPARSENESS = 6;

/**
 * Uniform patterns hardly ever make a wide AND true or a long carry ripple, so two words in three
 * lean towards one value or hold runs of equal inputs, as small and extreme numbers do.
 */
export function randomPatterns(inputCount: number, random: Random): PatternWord {
  const patterns = new Uint32Array(inputCount);
  const sparseness = 2 + random.below(MAX_SPARSENESS - 1);
  const style = random.pick(["uniform", "leaning", "runs"]);
  let [held, value] = [random.word(), random.word()];
  return patterns.map(() => {
    if (style === "uniform") return random.word();
    const rare = sparseWord(random, sparseness);
    if (style === "leaning") return value ^ rare;
    held ^= rare & random.word();
    value ^= rare & random.word();
    return (held & value) | (~held & random.word());
  });
}

/** The assignment itself, and 31 neighbours that differ from it in an input or a few. */
export function patternsAround(assignment: Assignment, random: Random): PatternWord {
  const patterns = new Uint32Array(assignment.length);
  for (let input = 0; input < patterns.length; input++)
    patterns[input] = phaseMask(assignment[input]);
  const flips = Math.ceil(assignment.length / 64);
  for (let pattern = 1; pattern < 32; pattern++) {
    for (let flip = 0; flip < flips; flip++)
      patterns[random.below(patterns.length)] ^= 1 << pattern;
  }
  return patterns;
}

/** Each bit is 1 with a chance of one in 2 to the `sparseness`. */
function sparseWord(random: Random, sparseness: number): number {
  let word = random.word();
  for (let halving = 1; halving < sparseness; halving++) word &= random.word();
  return word;
}
