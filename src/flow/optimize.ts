// From any body to graphs: greedy moves, the search, and variants for the objective.
import { minBy } from "../base/arrays.js";
import { factorCover } from "../factor/factor-cover.js";
import { graphCost } from "../graph/gate-costs.js";
import type { Design } from "../ir/design.js";
import { gateCount, type Graph } from "../ir/graph.js";
import { toGraph } from "../ir/to-graph.js";
import { explore } from "../search/explore.js";
import { quickDescendant, type Candidate, type Problem } from "../search/problem.js";
import { quietVariants } from "../search/quiet-variants.js";
import { rebuildBlocks } from "./blocks.js";
import { withFinalists } from "./finalists.js";
import type { Flow } from "./flow.js";
import { optimizePlan, searchSize, type OptimizePlan } from "./plan.js";
import { gateCostsFor, graphScore, ranked } from "./score.js";
import { startSearch } from "./start-search.js";

/** Where an AND costs this many XORs, by the goal or by the library, XORs only break ties. */
const AND_DOMINANCE = 5;
/** Work on blocks is taken from the search on the whole, which keeps at least this share. */
const MIN_SHARE_AFTER_BLOCKS = 0.35;
/** The gates of the search's finalists together. The mapper covers each of them. */
const FINALIST_GATES = 5000;
/** Tiny graphs of equal cost hardly differ. */
const GATES_PER_FINALIST = 4;
/** The graph as given may map better than the search's best, unless it costs this much more. */
const HOPELESS_ORIGIN = 1.1;

/** An anytime search for a better graph of the design's function. It is never worse than the body. */
export async function optimize(
  design: Design,
  flow: Flow,
  { usesDontCares = true } = {},
): Promise<Design<Graph>> {
  const { objective, budget, ledger } = flow;
  const { body, library, dontCare } = design;
  const plan = optimizePlan(objective, budget);
  const costs = gateCostsFor(objective, library);
  const problem: Problem = {
    costs,
    countsAnds: costs.and >= AND_DOMINANCE * costs.xor,
    dontCare: usesDontCares && dontCare ? toGraph(dontCare) : undefined,
  };
  const costOf = ({ graph }: Candidate): number => graphCost(graph, costs);
  const greedy = (from: Candidate, goal: OptimizePlan["greedy"]): Candidate =>
    ledger.run(
      goal === "delay" ? "greedy for depth" : "greedy",
      () => quickDescendant(from, problem, goal),
      (result) => costOf(from) - costOf(result),
    );

  const cover = body.kind === "cover" ? body : undefined;
  const given = cover ? [factorCover(cover), toGraph(cover)] : [toGraph(body)];
  const origin = minBy<Candidate>(
    given.map((graph) => ({ graph, ancestors: [] })),
    costOf,
  );
  if (plan.greedyOnly) return withFinalists(design, [greedy(origin, plan.greedy)], objective);

  const blocks = await rebuildBlocks(origin, problem, flow);
  const start = greedy(blocks.cheapest, plan.greedy);
  const { work, lanes } = searchSize(gateCount(start.graph), budget, flow.pool.threads);
  const left = Math.max(MIN_SHARE_AFTER_BLOCKS * work, work - blocks.work);
  const search = startSearch(problem, start, flow, {
    budget: budget.part(plan.shareForSize * left, plan.shareForSize),
    lanes,
  });
  if (!search.isOver) await explore(search, cover);
  const { best, archive } = search;
  const finalists = [
    ...(plan.quietVariants ? await quietVariants(search, flow.probabilities, budget.terms) : []),
    ...archive.slice(0, finalistCount(best.graph)),
    ...(plan.fastVariants
      ? [best, origin, ...blocks.faster].map((each) => greedy(each, "delay"))
      : []),
  ];
  const isSizeAlone = !plan.quietVariants && !plan.fastVariants;
  if (!isSizeAlone || costOf(origin) <= HOPELESS_ORIGIN * costOf(best)) finalists.push(origin);

  const order = ranked(finalists, ({ graph }) => graphScore(graph, library, flow));
  flow.onProgress?.(1, order[0].graph);
  return withFinalists(design, order, objective);
}

function finalistCount(best: Graph): number {
  const gates = gateCount(best);
  return Math.max(1, Math.min(FINALIST_GATES / (gates + 1), gates / GATES_PER_FINALIST));
}
