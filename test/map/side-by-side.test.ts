import { expect, test } from "vitest";
import { minBy, range } from "../../src/base/arrays.js";
import { bestCover } from "../../src/flow/best-cover.js";
import { mappingJob } from "../../src/flow/mapping-job.js";
import { NODE_COSTS } from "../../src/graph/gate-costs.js";
import { strash } from "../../src/graph/strash.js";
import { GraphBuilder } from "../../src/ir/graph-builder.js";
import { gateCount } from "../../src/ir/graph.js";
import { netlistArea } from "../../src/ir/netlist.js";
import { targetOf } from "../../src/map/cells/target.js";
import { mergeAlternatives } from "../../src/map/covering/alternatives.js";
import { coverGraph } from "../../src/map/covering/cover-graph.js";
import { balance, resub, rewrite } from "../../src/moves/greedy.js";
import { Budget } from "../../src/work/budget.js";
import { Ledger } from "../../src/work/ledger.js";
import { WorkerPool } from "../../src/work/pool.js";
import { behaviour } from "../support/evaluate.js";
import { designOf, randomGraph } from "../support/random-designs.js";
import { onPoolsOfOneAndTwo } from "../support/threads.js";
import { LIBRARIES } from "./libraries.js";

const INPUTS = 8;
const costs = NODE_COSTS;

/** Blocks that share little but some of their inputs. */
function blocks(count) {
  const builder = new GraphBuilder(INPUTS);
  const outputs = range(count).flatMap((seed) =>
    builder.append(
      randomGraph(seed, { inputs: 5, gates: 150, outputs: 20 }),
      builder.inputs().slice(seed % 4, 5 + (seed % 4)),
    ),
  );
  return builder.finish(outputs);
}

test("choices that are found in pieces are true, and make the cover smaller", async () => {
  const graph = blocks(4);
  const smaller = resub(rewrite(graph, { costs }), { costs });
  const graphs = [graph, smaller, balance(graph, { costs })];
  const alternatives = await onPoolsOfOneAndTwo(["equal-nodes"], (pool) =>
    mergeAlternatives(graphs, pool, gateCount(graph) / 2),
  );
  const rows = behaviour({ ...alternatives.union, outputs: alternatives.equal });
  expect(rows.filter((row) => [...row].some((value, at) => value !== row[at ^ 1]))).toEqual([]);

  const coverWith = (merged?) => {
    const options = { effort: "default", alternatives: merged };
    return minBy(coverGraph(graph, targetOf(LIBRARIES.wide), options), netlistArea);
  };
  const netlist = coverWith(alternatives);
  expect(behaviour(netlist)).toEqual(behaviour(graph));
  expect(netlistArea(netlist)).toBeLessThan(0.8 * netlistArea(coverWith()));
});

const LARGE = blocks(80);
const FINALISTS = [LARGE, strash(LARGE), balance(LARGE, { costs })].map((graph) => designOf(graph));

async function cover(pool, goal, deadline?) {
  const ledger = new Ledger();
  const budget = new Budget(Infinity, { effort: "fast", deadline });
  const probabilities = range(INPUTS).map(() => 0.3);
  const flow = { objective: { goal }, budget, probabilities, seed: 1, pool, ledger };
  const job = mappingJob(LIBRARIES.wide, gateCount(LARGE), flow);
  const { covered } = await bestCover(FINALISTS, job);
  return { netlist: covered.netlist, runs: ledger.tallies[0].runs };
}

test.each(["balanced", "power"])("workers share the covers for the goal %s", async (goal) => {
  const { netlist, runs } = await onPoolsOfOneAndTwo(["cover"], (pool) => cover(pool, goal));
  expect(runs).toBe(FINALISTS.length);
  expect(behaviour(netlist)).toEqual(behaviour(LARGE));
});

test("past the deadline, other finalists are covered only if a delay must be met", async () => {
  expect((await cover(new WorkerPool(1), "area", 0)).runs).toBe(1);
  expect((await cover(new WorkerPool(1), "delay", 0)).runs).toBe(FINALISTS.length);
});
