// A linear program is a graph of XORs with no complemented edge: a matrix over GF(2), computed.
import { factorSums } from "../../factor/factor-sums.js";
import { GraphBuilder } from "../../ir/graph-builder.js";
import { firstGate, gateCount, inputLiteral, nodeCount } from "../../ir/graph.js";
import type { Graph, Literal } from "../../ir/graph.js";
import { simulate, valuesOf } from "../../graph/simulate.js";
import { countBits, listBits, popcount, wordsFor } from "../../logic/bits.js";
import type { BitVector } from "../../logic/gf2.js";
import type { Random } from "../../logic/random.js";

/** Per output, the inputs that it sums. */
export function matrixOf(program: Graph): BitVector[] {
  const words = wordsFor(program.inputCount);
  const values = simulate(program, words, (input, word) => (input >> 5 === word ? 1 << input : 0));
  return Array.from(program.outputs, (output) => valuesOf(values, words, output));
}

/** The program run backwards: the transposed matrix, at the same cost but for a constant. */
export function transposed(program: Graph): Graph {
  const builder = new GraphBuilder(program.outputs.length, gateCount(program));
  const sums = new Int32Array(nodeCount(program));
  const feed = (literal: Literal, addend: Literal): void => {
    sums[literal >> 1] = builder.xor(sums[literal >> 1], addend);
  };
  program.outputs.forEach((output, index) => feed(output, inputLiteral(index)));
  for (let node = nodeCount(program) - 1; node >= firstGate(program); node--) {
    feed(program.fanin0[node], sums[node]);
    feed(program.fanin1[node], sums[node]);
  }
  return builder.finish(sums.subarray(1, firstGate(program)));
}

/** Paar's heuristic: the pair of terms that most sums hold is built first. */
function sharePairs(inputCount: number, sums: readonly number[][], random: Random): Graph {
  const builder = new GraphBuilder(inputCount);
  const products = sums.map((sum) => random.shuffle(sum.map((input) => [inputLiteral(input)])));
  return builder.finish(factorSums(builder, products, "xor"));
}

export function paarProgram(rows: readonly BitVector[], inputCount: number, random: Random): Graph {
  return sharePairs(
    inputCount,
    rows.map((row) => listBits(row)),
    random,
  );
}

function distance(left: BitVector, right: BitVector): number {
  return left.reduce((count, word, index) => count + popcount(word ^ right[index]), 0);
}

/**
 * Cancellation in the manner of Boyar and Peralta, with distances that are cheap to know: the row
 * nearest to what is built comes next, as a finished row plus its difference from that.
 */
export function nearestRowProgram(
  rows: readonly BitVector[],
  inputCount: number,
  random: Random,
): Graph {
  const plans = rows.map((row, index) => ({ index, cost: countBits(row), base: -1 }));
  const pending = random.shuffle([...plans]);
  const order: typeof plans = [];
  while (pending.length > 0) {
    const [next] = pending.sort((left, right) => left.cost - right.cost).splice(0, 1);
    order.push(next);
    for (const plan of pending) {
      const cost = 1 + distance(rows[plan.index], rows[next.index]);
      if (cost < plan.cost) Object.assign(plan, { cost, base: next.index });
    }
  }
  const differences = plans.map(({ index, base }) =>
    listBits(base < 0 ? rows[index] : rows[index].map((word, at) => word ^ rows[base][at])),
  );
  const builder = new GraphBuilder(inputCount);
  const outputs = builder.append(sharePairs(inputCount, differences, random));
  for (const { index, base } of order) {
    if (base >= 0) outputs[index] = builder.xor(outputs[index], outputs[base]);
  }
  return builder.finish(outputs);
}
