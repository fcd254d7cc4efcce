// Blocks in their textbook forms, and logic to hide them in.
import { range } from "../../src/base/arrays.js";
import { GraphBuilder } from "../../src/ir/graph-builder.js";
import { FALSE, inputLiteral } from "../../src/ir/graph.js";
import { Random } from "../../src/logic/random.js";
import { evaluate } from "./evaluate.js";

/** The blocks side by side, with a multiplexer on each input and a mask on each output. */
export function buried(blocks) {
  const ports = blocks.reduce((sum, block) => sum + 2 * block.inputCount + block.outputs.length, 1);
  const builder = new GraphBuilder(ports);
  const [select, ...free] = builder.inputs();
  const outputs = blocks.flatMap((block) => {
    const inputs = range(block.inputCount).map(() => builder.mux(select, free.pop(), free.pop()));
    return builder.append(block, inputs).map((output) => builder.and(output, free.pop()));
  });
  return builder.finish(outputs);
}

export function fieldMultiplier(polynomial) {
  const width = 31 - Math.clz32(polynomial);
  const builder = new GraphBuilder(2 * width);
  const [left, right] = [builder.inputs().slice(0, width), builder.inputs().slice(width)];
  const step = (sum, factor) =>
    left.map((bit, at) =>
      builder.xorAll([
        sum[at - 1] ?? FALSE,
        (polynomial >> at) & 1 ? sum[width - 1] : FALSE,
        builder.and(bit, factor),
      ]),
    );
  return builder.finish(right.reduceRight(step, new Array(width).fill(FALSE)));
}

/** Counts the ones among 2^k - 1 inputs with full adders. */
export function counter(inputCount) {
  const builder = new GraphBuilder(inputCount);
  const count = [];
  for (let column = builder.inputs(); column.length > 0;) {
    const carries = [];
    while (column.length > 1) {
      const [a, b, c] = column.splice(0, 3);
      column.push(builder.xorAll([a, b, c]));
      carries.push(builder.or(builder.and(a, b), builder.and(c, builder.xor(a, b))));
    }
    count.push(column[0]);
    column = carries;
  }
  return builder.finish(count);
}

/** Each row lists the inputs that it sums. */
export function matrixGraph(rows, inputCount) {
  const builder = new GraphBuilder(inputCount);
  return builder.finish(rows.map((row) => builder.xorAll(row.map(inputLiteral))));
}

/** The outputs at some random inputs, the same for every graph of that width. */
export function sampled(graph) {
  const random = new Random(7);
  const pattern = () => range(graph.inputCount).map(() => random.below(2));
  return range(100).map(() => evaluate(graph, pattern()).join(""));
}
