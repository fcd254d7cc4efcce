import { expect, test } from "vitest";
import { range } from "../../src/base/arrays.js";
import { GraphBuilder } from "../../src/ir/graph-builder.js";
import { gateCount, inputLiteral } from "../../src/ir/graph.js";
import { outputTables } from "../../src/graph/simulate.js";
import { toGraph } from "../../src/ir/to-graph.js";
import { Random } from "../../src/logic/random.js";
import { complement } from "../../src/logic/truth-table.js";
import { NODE_COSTS, graphCost } from "../../src/graph/gate-costs.js";
import { Annealer } from "../../src/search/annealer.js";
import { Budget } from "../../src/work/budget.js";
import { behaviour } from "../support/evaluate.js";
import { randomCover, randomGraph } from "../support/random-designs.js";

function anneal(graph, { seed = 1, costs = NODE_COSTS, ...patterns } = {}) {
  const annealer = new Annealer();
  annealer.load(graph, costs, new Random(seed), patterns);
  const [hot, cold] = [0.9 * costs.and, 0.2 * costs.and];
  return annealer.cool({ hot, cold }, new Budget(12e6));
}

// One input count for each way to confirm a move: a complete sample, whole tables, and SAT.
test.each([1, 4, 9, 12, 17])("annealing keeps a function of %i inputs", async (inputs) => {
  for (let seed = 0; seed < 6; seed++) {
    // Wide cubes are true so rarely that a sample alone would let wrong moves through.
    const graph =
      seed % 2 ? randomGraph(seed, { inputs, gates: 150 }) : toGraph(randomCover(seed, { inputs }));
    const costs = seed < 3 ? NODE_COSTS : { and: 2, xor: 5 };
    const { best, last } = await anneal(graph, { seed, costs });
    expect(outputTables(best).join()).toBe(outputTables(graph).join());
    expect(outputTables(last).join()).toBe(outputTables(graph).join());
    expect(graphCost(best, costs)).toBeLessThanOrEqual(graphCost(graph, costs));
  }
});

test.each([7, 11])(
  "don't-cares over %i inputs are used, and nothing else changes",
  async (inputs) => {
    const graph = toGraph(randomCover(1, { inputs, cubes: 20 }));
    const dontCare = randomGraph(8, { inputs, gates: 12, outputs: 3, xorShare: 0.7 });
    const { best } = await anneal(graph, { care: outputTables(dontCare).map(complement) });
    expect(behaviour(best, dontCare)).toEqual(behaviour(graph, dontCare));
    expect(behaviour(best)).not.toEqual(behaviour(graph));
  },
);

test("a full adder given by its minterms comes out in the least five gates", async () => {
  const builder = new GraphBuilder(3);
  const minterm = (bits) =>
    builder.andAll(range(3).map((input) => inputLiteral(input) ^ ((~bits >> input) & 1)));
  const outputs = [
    [1, 2, 4, 7],
    [3, 5, 6, 7],
  ].map((onSet) => builder.orAll(onSet.map(minterm)));
  expect(gateCount((await anneal(builder.finish(outputs))).best)).toBe(5);
});

test("with typical patterns, the rarely true input goes to the first gate", async () => {
  const builder = new GraphBuilder(3);
  const [a, b, rare] = builder.inputs();
  const graph = builder.finish([builder.and(builder.and(a, b), rare)]);
  const typical = [0xaaaaaaaa, 0xcccccccc, 0x1].map((word) => new Uint32Array(32).fill(word));
  const { best } = await anneal(graph, { costs: { and: 4, xor: 8 }, typical });
  expect(behaviour(best)).toEqual(behaviour(graph));
  expect([best.fanin0[4], best.fanin1[4]]).toContain(rare);
});
