import { tableWords, variableWord, type TruthTable } from "../logic/truth-table.js";
import { firstGate, nodeCount, phaseMask, type Graph, type Literal } from "../ir/graph.js";
import { XOR, type GateKind } from "./gate-kinds.js";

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
  const rows = signedView(values);
  for (let node = firstGate(graph); node < nodeCount(graph); node++) {
    simulateGate(rows, words, 2 * node, graph.isXor[node], graph.fanin0[node], graph.fanin1[node]);
  }
  return values;
}

/** Gives the literal `result` the values of a gate. Node n has the `words` words from `n * words` on. */
export function simulateGate(
  values: Int32Array,
  words: number,
  result: Literal,
  kind: GateKind,
  left: Literal,
  right: Literal,
): void {
  const target = (result >> 1) * words;
  const first = (left >> 1) * words;
  const second = (right >> 1) * words;
  if (kind === XOR) {
    const mask = phaseMask(result ^ left ^ right);
    for (let word = 0; word < words; word++) {
      values[target + word] = values[first + word] ^ values[second + word] ^ mask;
    }
    return;
  }
  const resultMask = phaseMask(result);
  const leftMask = phaseMask(left);
  const rightMask = phaseMask(right);
  for (let word = 0; word < words; word++) {
    values[target + word] =
      ((values[first + word] ^ leftMask) & (values[second + word] ^ rightMask)) ^ resultMask;
  }
}

/** The same words. `simulateGate` takes one kind of array, so that it compiles to one tight loop. */
export function signedView({ buffer, byteOffset, length }: Uint32Array): Int32Array {
  return new Int32Array(buffer, byteOffset, length);
}

/** A copy of one literal's simulated values. */
export function valuesOf(values: Uint32Array, words: number, literal: Literal): Uint32Array {
  const start = (literal >> 1) * words;
  return values.subarray(start, start + words).map((word) => word ^ phaseMask(literal));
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
