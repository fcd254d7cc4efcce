import { FALSE, type Literal } from "../../ir/graph.js";
import type { TimedBuilder } from "../../moves/depth/timed-builder.js";
import { buildCarry } from "../../verify/words/ripple.js";
import type { Columns } from "./weighted-sum.js";

/** The sum and the carry of up to three bits. The last has the shortest way through. */
function addBits(builder: TimedBuilder, bits: readonly Literal[]): [Literal, Literal] {
  const sum = bits.reduce((total, bit) => builder.xor(total, bit), FALSE);
  return [sum, buildCarry(builder, bits)];
}

/**
 * Brings every column down to two bits, always adding the three that are ready first (Stelling,
 * Martel, Oklobdzija and Ravi's three-greedy rule). An odd column starts with a half adder.
 */
export function compress(builder: TimedBuilder, columns: Columns): Columns {
  const byTime = (left: Literal, right: Literal): number =>
    builder.timeOf(left) - builder.timeOf(right) || left - right;
  let carries: Literal[] = [];
  return columns.map((column) => {
    const bits = [...column, ...carries];
    carries = [];
    while (bits.length > 2) {
      const [sum, carry] = addBits(builder, bits.sort(byTime).splice(0, bits.length % 2 ? 2 : 3));
      bits.push(sum);
      if (carry !== FALSE) carries.push(carry);
    }
    return bits;
  });
}

/** Adds columns of up to two bits with a ripple carry, which is then a chain like any other. */
export function addRows(builder: TimedBuilder, columns: Columns): Literal[] {
  let carry = FALSE;
  return columns.map(([first = FALSE, second = FALSE]) => {
    const [sum, next] = addBits(builder, [first, second, carry]);
    carry = next;
    return sum;
  });
}
