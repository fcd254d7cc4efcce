import { nodeCount } from "../../ir/graph.js";
import { simulate } from "../../graph/simulate.js";
import { variableWord } from "../../logic/truth-table.js";
import { refutingPattern, type Miter, type Outcome } from "../miter.js";

const BLOCK_WORDS = 64;
/** Word numbers must fit in 32 bits. */
const MAX_INPUTS = 36;

/** How many words of node values it takes to try every pattern. */
export function exhaustiveCost(inputs: number, nodes: number): number {
  return inputs > MAX_INPUTS ? Infinity : Math.ceil(2 ** inputs / 32) * nodes;
}

/** Simulates every pattern of the inputs that the claims use, if that takes at most `maxWords`. */
export function proveExhaustively(miter: Miter, maxWords: number): Outcome {
  const used = usedInputs(miter);
  if (exhaustiveCost(used.length, nodeCount(miter)) > maxWords) return "unknown";
  const totalWords = exhaustiveCost(used.length, 1);
  const words = Math.min(totalWords, BLOCK_WORDS);
  const variableOf = new Uint8Array(miter.inputCount);
  used.forEach((input, variable) => (variableOf[input] = variable));
  const values = new Uint32Array(nodeCount(miter) * words);
  for (let start = 0; start < totalWords; start += words) {
    simulate(miter, words, (input, word) => variableWord(variableOf[input], start + word), values);
    const refutation = refutingPattern(miter, values, words);
    if (refutation) return refutation;
  }
  return "proved";
}

function usedInputs({ inputCount, fanin0, fanin1, outputs }: Miter): number[] {
  const isRead = new Uint8Array(fanin0.length);
  for (const readers of [fanin0, fanin1, outputs]) {
    for (const literal of readers) isRead[literal >> 1] = 1;
  }
  const used: number[] = [];
  for (let input = 0; input < inputCount; input++) if (isRead[input + 1]) used.push(input);
  return used;
}
