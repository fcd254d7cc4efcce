import type { GraphBuilder } from "../../ir/graph-builder.js";
import { FALSE, not, type Literal } from "../../ir/graph.js";

/** Per power of two, the bits of that weight. */
type Columns = readonly (readonly Literal[])[];

/** Gives the sum of the columns, one bit per column. What carries out of the last is dropped. */
export type Compressor = (builder: GraphBuilder, columns: Columns) => Literal[];

/** A tree of half and full adders, which a library's adder cells can cover. */
const adderTree: Compressor = (builder, columns) => {
  let carries: Literal[] = [];
  return columns.map((column) => {
    const queue = [...column, ...carries];
    if (queue.length % 2 === 0) queue.unshift(FALSE);
    carries = [];
    for (let head = 0; head + 1 < queue.length; head += 3) {
      const [first, second, third] = queue.slice(head, head + 3);
      const differ = builder.xor(first, second);
      queue.push(builder.xor(differ, third));
      carries.push(builder.or(builder.and(first, second), builder.and(differ, third)));
    }
    return queue[queue.length - 1];
  });
};

/** Two bits of one weight, given as one of them and their XOR. */
interface BitPair {
  readonly bit: Literal;
  readonly differ: Literal;
}

/**
 * Adds bits in pairs. Two full adders in a row then take eight gates and hand on their carries as a
 * pair, which makes 4.5 gates a bit in place of 5 (Demenkov, Kojevnikov, Kulikov and Yaroslavtsev).
 */
const pairedAdders: Compressor = (builder, columns) => {
  let carries: Literal[] = [];
  let carriedPairs: BitPair[] = [];
  return columns.map((column) => {
    const bits = [...column, ...carries];
    const pairs = carriedPairs;
    [carries, carriedPairs] = [[], []];
    let sum = bits.length % 2 ? bits[0] : FALSE;
    for (let at = bits.length % 2; at < bits.length; at += 2) {
      pairs.push({ bit: bits[at], differ: builder.xor(bits[at], bits[at + 1]) });
    }
    /** Adds a pair to the sum, and gives the XOR of the carry and the sum before. */
    const absorb = ({ bit, differ }: BitPair): Literal => {
      const change = builder.and(not(differ), builder.xor(bit, sum));
      sum = builder.xor(sum, differ);
      return change;
    };
    if (pairs.length % 2) carries.push(builder.xor(sum, absorb(pairs[0])));
    for (let at = pairs.length % 2; at < pairs.length; at += 2) {
      const unequal = builder.or(pairs[at].differ, builder.xor(pairs[at].bit, sum));
      sum = builder.xor(sum, pairs[at].differ);
      const bit = builder.xor(unequal, sum);
      carriedPairs.push({ bit, differ: builder.xor(unequal, absorb(pairs[at + 1])) });
    }
    return sum;
  });
};

export const COMPRESSORS: readonly Compressor[] = [adderTree, pairedAdders];

/** How many of the bits are 1, lowest bit first. */
export function countOnes(
  builder: GraphBuilder,
  bits: readonly Literal[],
  compressor: Compressor,
): Literal[] {
  const width = 32 - Math.clz32(bits.length);
  return compressor(
    builder,
    Array.from({ length: width }, (_, column) => (column === 0 ? bits : [])),
  );
}
