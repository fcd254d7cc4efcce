import { tableWords, variableWord, type TruthTable } from "../logic/truth-table.js";
import { firstGate, nodeCount, type Graph, type Literal } from "../ir/graph.js";

/**
 * Simulates 32 patterns per word. Node n's values are the `words` words from `n * words` on.
 * Pass `values` to reuse the array of an earlier call.
 */
export function simulate(
  graph: Graph,
  words: number,
  inputWord: (input: number, word: number) => number,
  values = new Uint32Array(nodeCount(graph) * words),
): Uint32Array<ArrayBuffer> {
  for (let input = 0; input < graph.inputCount; input++) {
    for (let word = 0; word < words; word++) {
      values[(input + 1) * words + word] = inputWord(input, word);
    }
  }
  for (let node = firstGate(graph); node < nodeCount(graph); node++) {
    const target = node * words;
    const left = (graph.fanin0[node] >> 1) * words;
    const right = (graph.fanin1[node] >> 1) * words;
    if (graph.isXor[node]) {
      for (let word = 0; word < words; word++) {
        values[target + word] = values[left + word] ^ values[right + word];
      }
      continue;
    }
    const leftMask = -(graph.fanin0[node] & 1);
    const rightMask = -(graph.fanin1[node] & 1);
    for (let word = 0; word < words; word++) {
      values[target + word] = (values[left + word] ^ leftMask) & (values[right + word] ^ rightMask);
    }
  }
  return values;
}

/** A copy of one literal's simulated values. */
export function valuesOf(values: Uint32Array, words: number, literal: Literal): Uint32Array {
  const start = (literal >> 1) * words;
  return values.subarray(start, start + words).map((word) => word ^ -(literal & 1));
}

const BLOCK_WORDS = 64;

/** The truth table of every output. Memory beyond the result stays small. */
export function outputTables(graph: Graph): TruthTable[] {
  const totalWords = tableWords(graph.inputCount);
  const words = Math.min(totalWords, BLOCK_WORDS);
  const tables = Array.from(graph.outputs, () => new Uint32Array(totalWords));
  const values = new Uint32Array(nodeCount(graph) * words);
  for (let start = 0; start < totalWords; start += words) {
    simulate(graph, words, (input, word) => variableWord(input, start + word), values);
    tables.forEach((table, output) => {
      table.set(valuesOf(values, words, graph.outputs[output]), start);
    });
  }
  return tables;
}
