import { range } from "../../src/base/arrays.js";
import { GraphBuilder } from "../../src/ir/graph-builder.js";
import { toGraph } from "../../src/ir/to-graph.js";
import { randomCover, randomGraph } from "../support/random-designs.js";

/** The graph of the outputs that `build` makes from a builder and its inputs. */
export function circuit(inputCount, build) {
  const builder = new GraphBuilder(inputCount);
  return builder.finish(build(builder, builder.inputs()));
}

/** Redundant graphs of many shapes, from no inputs or outputs upwards. */
export function sampleGraph(seed) {
  const inputs = seed % 9;
  if (seed % 5 === 0 && inputs > 0) return toGraph(randomCover(seed, { inputs, cubes: 16 }));
  return randomGraph(seed, { inputs, gates: 90, outputs: seed % 11, xorShare: (seed % 7) / 7 });
}

export const xorOfAnds = (builder, a, b) =>
  builder.or(builder.and(a, b ^ 1), builder.and(a ^ 1, b));

/** An adder of ANDs alone, whose carries come from a Brent-Kung tree or else ripple. */
export function adder(width, { prefix }) {
  return circuit(2 * width, (builder, inputs) => {
    const half = range(width).map((bit) => xorOfAnds(builder, inputs[bit], inputs[width + bit]));
    const carry = range(width).map((bit) => builder.and(inputs[bit], inputs[width + bit]));
    const passes = [...half];
    const combine = (high, low) => {
      carry[high] = builder.or(carry[high], builder.and(passes[high], carry[low]));
      passes[high] = builder.and(passes[high], passes[low]);
    };
    const spans = prefix ? range(Math.log2(width)).map((level) => 2 ** level) : [];
    for (const span of spans) {
      for (let bit = 2 * span - 1; bit < width; bit += 2 * span) combine(bit, bit - span);
    }
    for (const span of spans.reverse()) {
      for (let bit = 3 * span - 1; bit < width; bit += 2 * span) combine(bit, bit - span);
    }
    if (!prefix) for (let bit = 1; bit < width; bit++) combine(bit, bit - 1);
    const sums = half.map((sum, bit) => xorOfAnds(builder, sum, carry[bit - 1] ?? 0));
    return [...sums, carry[width - 1]];
  });
}
