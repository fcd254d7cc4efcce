import { expect, test } from "vitest";
import { NODE_COSTS } from "../../src/graph/gate-costs.js";
import { gateCount } from "../../src/ir/graph.js";
import { Random } from "../../src/logic/random.js";
import { SAFE_WINDOW_GATES } from "../../src/search/annealer.js";
import { runParts } from "../../src/search/parts.js";
import { Search } from "../../src/search/search.js";
import { fraig } from "../../src/verify/fraig.js";
import { Budget } from "../../src/work/budget.js";
import { Ledger } from "../../src/work/ledger.js";
import { expectEquivalent } from "../support/equivalence.js";
import { randomGraph } from "../support/random-designs.js";
import { onPoolsOfOneAndTwo } from "../support/threads.js";

test("a graph that is shared out in parts shrinks, and keeps its function", async () => {
  const graph = fraig(randomGraph(1, { inputs: 200, gates: 3500, outputs: 800 }));
  const best = await onPoolsOfOneAndTwo(["search-round"], async (pool) => {
    const search = new Search(
      { costs: NODE_COSTS, countsAnds: false },
      { graph, ancestors: [] },
      { budget: new Budget(6e7), random: new Random(1), pool, ledger: new Ledger(), lanes: 2 },
    );
    await runParts(search);
    return search.best.graph;
  });
  expect(gateCount(best)).toBeGreaterThan(SAFE_WINDOW_GATES);
  expect(gateCount(best)).toBeLessThan(gateCount(graph));
  expectEquivalent(best, graph);
});
