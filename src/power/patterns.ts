import { nodeCount, type Graph } from "../ir/graph.js";
import { simulate } from "../graph/simulate.js";
import { countBits } from "../logic/bits.js";
import { Random } from "../logic/random.js";
import { tableWords, variableWord } from "../logic/truth-table.js";

/** Per input, the chance that it is 1. Inputs are independent of each other and of their past. */
export type InputProbabilities = ArrayLike<number>;

/** Input patterns, 32 to a word, each with its share of the probability. */
export interface PatternBlock {
  readonly words: number;
  /** Input i has the `words` words from `i * words` on. */
  readonly inputs: Uint32Array;
  /** The total probability of the patterns marked in the `words` words from `offset` on. */
  weigh(marks: Uint32Array, offset: number): number;
}

/** The share of sampled runs in which an estimate lies within its stated margin. */
export const CONFIDENCE = 0.99;

const VARIABLES_PER_WORD = 5;
const MAX_BLOCK_WORDS = 128;
const MAX_SIMULATION_WORDS = 2 ** 23;

/** Hoeffding's bound on the error of a mean of independent values between 0 and 1. */
export function samplingMargin(samples: number, confidence = CONFIDENCE): number {
  return Math.sqrt(Math.log(2 / (1 - confidence)) / (2 * samples));
}

/** A power of two that keeps a simulation of this many signals small. */
export function blockWordsFor(signalCount: number): number {
  const affordable = 2 ** Math.floor(Math.log2(MAX_SIMULATION_WORDS / signalCount));
  return Math.max(1, Math.min(MAX_BLOCK_WORDS, affordable));
}

/** 32 bits, each 1 with this probability: random fractions are compared with it digit by digit. */
function biasedWord(random: Random, probability: number): number {
  let ones = 0;
  let tied = -1;
  for (let rest = probability; rest > 0 && tied !== 0;) {
    const digits = random.word();
    rest *= 2;
    if (rest >= 1) {
      rest -= 1;
      ones |= tied & ~digits;
      tied &= digits;
    } else {
      tied &= ~digits;
    }
  }
  return ones >>> 0;
}

/** `totalWords` words of seeded random patterns, in blocks of at most `blockWords`. */
export function* sampledPatterns(
  probabilities: InputProbabilities,
  totalWords: number,
  seed: number,
  blockWords = totalWords,
): Generator<PatternBlock> {
  const random = new Random(seed);
  for (let start = 0; start < totalWords; start += blockWords) {
    const words = Math.min(blockWords, totalWords - start);
    const inputs = inputWords(probabilities.length, words, (input) =>
      biasedWord(random, probabilities[input]),
    );
    const weigh = (marks: Uint32Array, offset: number): number =>
      countBits(marks, offset, words) / (32 * totalWords);
    yield { words, inputs, weigh };
  }
}

/** Every pattern in truth-table order, in blocks of at most `blockWords`, a power of two. */
export function* exhaustivePatterns(
  probabilities: InputProbabilities,
  blockWords = Infinity,
): Generator<PatternBlock> {
  const inputCount = probabilities.length;
  const totalWords = tableWords(inputCount);
  const words = Math.min(blockWords, totalWords);
  const byteWeights = weightsOfBytes(probabilities);
  for (let start = 0; start < totalWords; start += words) {
    const inputs = inputWords(inputCount, words, (input, word) =>
      variableWord(input, start + word),
    );
    const wordWeights = Float64Array.from({ length: words }, (_, word) =>
      mintermWeight(probabilities, start + word, VARIABLES_PER_WORD, inputCount),
    );
    const weigh = (marks: Uint32Array, offset: number): number => {
      let total = 0;
      for (let word = 0; word < words; word++) {
        const bits = marks[offset + word];
        const low = byteWeights[bits & 255] + byteWeights[256 + ((bits >>> 8) & 255)];
        const high = byteWeights[512 + ((bits >>> 16) & 255)] + byteWeights[768 + (bits >>> 24)];
        total += wordWeights[word] * (low + high);
      }
      return total;
    };
    yield { words, inputs, weigh };
  }
}

/** One block of at most `words` words: every pattern if they fit, else a sample. */
export function patternsWithin(
  probabilities: InputProbabilities,
  words: number,
  seed: number,
): PatternBlock {
  const fits = 2 ** probabilities.length <= 32 * words;
  const [block] = fits
    ? exhaustivePatterns(probabilities)
    : sampledPatterns(probabilities, words, seed);
  return block;
}

/** The values of every node, laid out as `simulate` gives them. */
export function simulateBlock(
  graph: Graph,
  { words, inputs }: PatternBlock,
  values = new Uint32Array(nodeCount(graph) * words),
): Uint32Array<ArrayBuffer> {
  return simulate(graph, words, (input, word) => inputs[input * words + word], values);
}

function inputWords(
  inputCount: number,
  words: number,
  wordAt: (input: number, word: number) => number,
): Uint32Array {
  const inputs = new Uint32Array(inputCount * words);
  for (let input = 0; input < inputCount; input++) {
    for (let word = 0; word < words; word++) inputs[input * words + word] = wordAt(input, word);
  }
  return inputs;
}

/** The chance that the inputs from `first` up to `end` spell `minterm`. Missing inputs are fair. */
function mintermWeight(
  probabilities: InputProbabilities,
  minterm: number,
  first: number,
  end: number,
): number {
  let weight = 1;
  for (let input = first; input < end; input++) {
    const one = input < probabilities.length ? probabilities[input] : 0.5;
    weight *= (minterm >>> (input - first)) & 1 ? one : 1 - one;
  }
  return weight;
}

/** For each of a word's four bytes and each value of it, the weight of the minterms it marks. */
function weightsOfBytes(probabilities: InputProbabilities): Float64Array {
  const weights = new Float64Array(4 * 256);
  for (let bit = 0; bit < 32; bit++) {
    const weight = mintermWeight(probabilities, bit, 0, VARIABLES_PER_WORD);
    const [table, mask] = [256 * (bit >> 3), 1 << (bit & 7)];
    for (let lower = 0; lower < mask; lower++) {
      weights[table + mask + lower] = weights[table + lower] + weight;
    }
  }
  return weights;
}
