import { fanoutCounts, firstGate, nodeCount, type Literal } from "../../ir/graph.js";
import type { AdderCell, AdderNetwork } from "./adder-cells.js";

/** The bits of a sum, lowest first. All of them, or the top one alone, may be complemented. */
export type Word = readonly Literal[];

const MIN_WIDTH = 3;

/**
 * The sums that adders hand to other logic. A word starts at any such bit. Its next bit is found by
 * following the carry into the next column, and then the sums there until one leaves the adders.
 */
export function findWords(network: AdderNetwork): Word[] {
  const topBitOf = topColumnEnds(network);
  const isClaimed = new Uint8Array(nodeCount(network.graph));

  /** The cell that adds a literal, in the phase in which it does. */
  const readerOf = (literal: Literal): Pick<AdderCell, "sum" | "carry"> | undefined => {
    const cell = network.readers[literal >> 1].at(0);
    const phase = cell?.inputs.includes(literal) ? 0 : 1;
    return cell && { sum: cell.sum ^ phase, carry: cell.carry ^ phase };
  };

  const wordFrom = (first: AdderCell): Word => {
    const bits = [first.sum];
    for (let carry = first.carry; ;) {
      let cell = readerOf(carry);
      if (!cell) return [...bits, topBitOf(carry)];
      while (cell && !network.isExposed[cell.sum >> 1]) cell = readerOf(cell.sum);
      if (!cell) return bits;
      bits.push(cell.sum);
      carry = cell.carry;
    }
  };

  const words = [];
  const lastInput = ({ inputs }: AdderCell): Literal => Math.max(...inputs);
  for (const cell of network.cells.toSorted((left, right) => lastInput(left) - lastInput(right))) {
    if (!network.isExposed[cell.sum >> 1] || isClaimed[cell.sum >> 1]) continue;
    const word = wordFrom(cell);
    if (word.length < MIN_WIDTH) continue;
    for (const bit of word) isClaimed[bit >> 1] = 1;
    words.push(word);
  }
  return withoutParts(words);
}

/** A top column drops its carries, so it is a tree of plain XORs. Gives the way to its root. */
function topColumnEnds({ graph }: AdderNetwork): (carry: Literal) => Literal {
  const readerCounts = fanoutCounts(graph);
  const xorReader = new Int32Array(nodeCount(graph));
  for (let node = firstGate(graph); node < xorReader.length; node++) {
    if (graph.isXor[node]) xorReader[graph.fanin0[node] >> 1] = node;
    if (graph.isXor[node]) xorReader[graph.fanin1[node] >> 1] = node;
  }
  return (carry) => {
    let bit = carry;
    while (readerCounts[bit >> 1] === 1 && xorReader[bit >> 1]) bit = 2 * xorReader[bit >> 1];
    return bit;
  };
}

/** Leaves out the words that run into a longer one. Two sums may well share their low bits. */
function withoutParts(words: readonly Word[]): Word[] {
  const taken = new Set<number>();
  const kept = new Set<Word>();
  for (const word of words.toSorted((left, right) => right.length - left.length)) {
    if (word.slice(-MIN_WIDTH).some((bit) => taken.has(bit >> 1))) continue;
    for (const bit of word) taken.add(bit >> 1);
    kept.add(word);
  }
  return words.filter((word) => kept.has(word));
}
