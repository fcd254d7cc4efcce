import { range } from "../../base/arrays.js";
import type { GraphBuilder } from "../../ir/graph-builder.js";
import { FALSE, not, type Literal } from "../../ir/graph.js";

/** Per power of two, the bits of that weight. */
type Columns = readonly (readonly Literal[])[];

/** Gives the sum of the columns, one bit per column. What carries out of the last is dropped. */
type Compressor = (builder: GraphBuilder, columns: Columns) => Literal[];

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

/** Gives how many of the bits are 1, lowest bit first. */
type Counter = (builder: GraphBuilder, bits: readonly Literal[]) => Literal[];

export const countWidth = (bitCount: number): number => 32 - Math.clz32(bitCount);

/** Adds the counts of two runs of bits and a carry. Counting only runs keeps the BDDs small. */
const countByHalves: Counter = (builder, bits) => {
  if (bits.length <= 1) return [...bits];
  const width = countWidth(bits.length);
  const middle = 2 ** (width - 1) - 1;
  const parts = [bits.slice(0, middle), [bits[middle]], bits.slice(middle + 1)];
  const counts = parts.map((part) => countByHalves(builder, part));
  const columns = range(width).map((column) => counts.flatMap((count) => count[column] ?? []));
  return adderTree(builder, columns);
};

const countInPairs: Counter = (builder, bits) => {
  const columns = range(countWidth(bits.length)).map((column) => (column === 0 ? bits : []));
  return pairedAdders(builder, columns);
};

export const COUNTERS: readonly Counter[] = [countByHalves, countInPairs];
