import { nodeCount, type Graph } from "../ir/graph.js";
import { simulate } from "../ir/simulate.js";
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
    simulate(this.graph, words, (input, word) => block[word][input], values);
    for (let node = 0, at = 0; node < hash.length; node++) {
      const flip = -phase[node];
      let mixed = hash[node];
      for (let word = 0; word < words; word++) {
        mixed = Math.imul(mixed ^ values[at++] ^ flip, 0x9e3779b1);
        mixed ^= mixed >>> 15;
      }
      hash[node] = mixed;
    }
  }
}
