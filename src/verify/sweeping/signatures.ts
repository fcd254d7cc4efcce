import { firstGate, nodeCount, phaseMask, type Graph } from "../../ir/graph.js";
import { simulate } from "../../graph/simulate.js";
import type { PatternWord } from "./patterns.js";

/** The most words that one call of `absorb` takes. */
export const BLOCK_WORDS = 16;

/** A hash of each node's simulated values. Equal and opposite nodes always share theirs. */
export class Signatures {
  readonly hash: Int32Array;
  /** Per node, its value when every input is 0. Values are hashed relative to it. */
  readonly phase: Uint8Array;
  /** The values of the last block, as `simulate` gives them. */
  readonly values: Uint32Array<ArrayBuffer>;

  constructor(private readonly graph: Graph) {
    this.hash = new Int32Array(nodeCount(graph));
    this.phase = new Uint8Array(simulate(graph, 1, () => 0)).map((bits) => bits & 1);
    this.values = new Uint32Array(nodeCount(graph) * BLOCK_WORDS);
  }

  absorb(block: readonly PatternWord[]): void {
    const { hash, phase, values } = this;
    const words = block.length;
    if (words === 1) return this.absorbWord(block[0]);
    simulate(this.graph, words, (input, word) => block[word][input], values);
    for (let node = 0, at = 0; node < hash.length; node++) {
      const flip = phaseMask(phase[node]);
      let mixed = hash[node];
      for (let word = 0; word < words; word++) mixed = mix(mixed, values[at++] ^ flip);
      hash[node] = mixed;
    }
  }

  /** Every counterexample costs one word, so this case has a loop without branches. */
  private absorbWord(patterns: PatternWord): void {
    const { hash, phase, values } = this;
    const { fanin0, fanin1, isXor } = this.graph;
    const gates = firstGate(this.graph);
    values[0] = 0;
    values.set(patterns, 1);
    for (let node = 0; node < gates; node++) hash[node] = mix(hash[node], values[node]);
    for (let node = gates; node < hash.length; node++) {
      const left = values[fanin0[node] >> 1] ^ phaseMask(fanin0[node]);
      const right = values[fanin1[node] >> 1] ^ phaseMask(fanin1[node]);
      const value = (left & right) ^ ((left | right) & phaseMask(isXor[node]));
      values[node] = value;
      hash[node] = mix(hash[node], value ^ phaseMask(phase[node]));
    }
  }
}

/** One to one in each argument, so a word that differs always splits a class. */
function mix(hash: number, word: number): number {
  const product = Math.imul(hash ^ word, 0x9e3779b1);
  return product ^ (product >>> 15);
}
