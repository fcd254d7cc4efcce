// Word-level circuits in several architectures, and their values by BigInt.
import { expect } from "vitest";
import { range } from "../../src/base/arrays.js";
import { GraphBuilder } from "../../src/ir/graph-builder.js";
import { Random } from "../../src/logic/random.js";
import { evaluate } from "./evaluate.js";

/** `outputsOf` gets the builder and a word per width, lowest bit first. */
export function circuit(widths, outputsOf) {
  const builder = new GraphBuilder(widths.reduce((sum, width) => sum + width));
  const inputs = builder.inputs();
  return builder.finish(outputsOf(builder, ...widths.map((width) => inputs.splice(0, width))));
}

export const extend = (word, width, isSigned = false) =>
  range(width).map((bit) => word[bit] ?? (isSigned ? word.at(-1) : 0));

export function rippleAdd(builder, left, right, carryIn = 0) {
  let carry = carryIn;
  return left.map((bit, at) => {
    const differs = builder.xor(bit, right[at]);
    const sum = builder.xor(differs, carry);
    carry = builder.mux(differs, carry, bit);
    return sum;
  });
}

export function koggeStoneAdd(builder, left, right, carryIn = 0) {
  const differs = left.map((bit, at) => builder.xor(bit, right[at]));
  let groups = [[carryIn, 0], ...left.map((bit, at) => [builder.and(bit, right[at]), differs[at]])];
  for (let span = 1; span < groups.length; span *= 2) {
    groups = groups.map(([generate, propagate], at, all) => {
      const [below, passes] = all[at - span] ?? [0, 1];
      return [builder.or(generate, builder.and(propagate, below)), builder.and(propagate, passes)];
    });
  }
  return differs.map((bit, at) => builder.xor(bit, groups[at][0]));
}

/** The rows of a product of two words that are as wide as the result. */
export const productRows = (builder, left, right) =>
  right.map((bit, row) => left.map((_, at) => (at < row ? 0 : builder.and(bit, left[at - row]))));

/** Adds rows one after another. */
export const arraySum = (builder, rows) => rows.reduce((sum, row) => rippleAdd(builder, sum, row));

/** Adds rows by a Wallace tree and a look-ahead adder. */
export function treeSum(builder, rows) {
  const queue = [...rows];
  while (queue.length > 2) {
    const [first, second, third] = queue.splice(0, 3);
    const differs = first.map((bit, at) => builder.xor(bit, second[at]));
    const carries = differs.map((bit, at) => builder.mux(bit, third[at], first[at]));
    queue.push(
      differs.map((bit, at) => builder.xor(bit, third[at])),
      [0, ...carries.slice(0, -1)],
    );
  }
  return koggeStoneAdd(builder, queue[0], queue[1]);
}

/** Checks the outputs, as one number, on extreme and random operands. */
export function expectValues(graph, widths, valueOf) {
  const random = new Random(5);
  for (let trial = 0; trial < 60; trial++) {
    const words = widths.map((width) => {
      const density = random.pick([0, 0.1, 0.5, 0.5, 0.9, 1]);
      return range(width).map(() => Number(random.chance(density)));
    });
    const numberOf = (bits) => BigInt(`0b${bits.toReversed().join("")}`);
    const expected = BigInt.asUintN(graph.outputs.length, valueOf(...words.map(numberOf)));
    expect(numberOf(evaluate(graph, words.flat()))).toBe(expected);
  }
}
