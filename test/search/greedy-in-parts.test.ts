import { expect, test } from "vitest";
import { graphCost } from "../../src/graph/gate-costs.js";
import { greedyForCost } from "../../src/search/greedy-in-parts.js";
import { Budget } from "../../src/work/budget.js";
import { WorkerPool } from "../../src/work/pool.js";
import { behaviour } from "../support/evaluate.js";
import { randomGraph } from "../support/random-designs.js";

const graph = randomGraph(1, { inputs: 9, gates: 2500, outputs: 400 });
const costs = { and: 2, xor: 5 };

async function greedy(threads, isFinal, budget = new Budget()) {
  const pool = new WorkerPool(threads);
  const tools = { budget, pool, seed: 1, maxPartGates: 300 };
  return greedyForCost({ graph, ancestors: [] }, { costs }, tools, { isFinal }).finally(() =>
    pool.close(),
  );
}

test.each([false, true])(
  "greedy moves on parts keep the function, at any thread count (final: %s)",
  async (isFinal) => {
    const result = await greedy(2, isFinal);
    expect(result).toEqual(await greedy(1, isFinal));
    expect(behaviour(result.graph)).toEqual(behaviour(graph));
    const late = await greedy(1, isFinal, new Budget(Infinity, { effort: "default", deadline: 0 }));
    expect(graphCost(result.graph, costs)).toBeLessThan(graphCost(late.graph, costs));
    expect(graphCost(late.graph, costs)).toBeLessThanOrEqual(graphCost(graph, costs));
  },
);
