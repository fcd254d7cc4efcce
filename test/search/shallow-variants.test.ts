import { expect, test } from "vitest";
import { NODE_COSTS } from "../../src/graph/gate-costs.js";
import { GraphBuilder } from "../../src/ir/graph-builder.js";
import { depth } from "../../src/ir/graph.js";
import { shallowVariants } from "../../src/search/shallow-variants.js";
import { Budget } from "../../src/work/budget.js";
import { Ledger } from "../../src/work/ledger.js";
import { WorkerPool } from "../../src/work/pool.js";
import { behaviour } from "../support/evaluate.js";
import { randomGraph } from "../support/random-designs.js";
import { onPoolsOfOneAndTwo } from "../support/threads.js";

const large = randomGraph(1, { inputs: 8, gates: 4000, outputs: 500 });
const oneGate = new GraphBuilder(2);
const optimal = oneGate.finish([oneGate.and(...oneGate.inputs())]);

function variants(pool, deadline?) {
  const candidates = [optimal, large].map((graph) => ({ graph, ancestors: [] }));
  const budget = new Budget(Infinity, { effort: "default", deadline });
  return shallowVariants(candidates, { costs: NODE_COSTS }, { budget, pool, ledger: new Ledger() });
}

test("workers share the graphs, and give back an unchanged one as itself", async () => {
  const { graph } = await onPoolsOfOneAndTwo(["search-quick"], async (pool) => {
    const [unchanged, shortened] = await variants(pool);
    expect(unchanged.graph).toBe(optimal);
    return shortened;
  });
  expect(behaviour(graph)).toEqual(behaviour(large));
  expect(depth(graph)).toBeLessThan(depth(large));
});

test("past the deadline, only the first graph gets its variant", async () => {
  expect((await variants(new WorkerPool(1), 0)).map(({ graph }) => graph)).toEqual([optimal]);
});
