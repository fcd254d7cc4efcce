// From any body to graphs: greedy moves, the search, and variants for the objective.
import { minBy } from "../base/arrays.js";
import { factorCover } from "../factor/factor-cover.js";
import { graphCost } from "../graph/gate-costs.js";
import type { Design } from "../ir/design.js";
import { gateCount, type Graph } from "../ir/graph.js";
import { toGraph } from "../ir/to-graph.js";
import { refactorDecoders } from "../moves/decoders.js";
import { decodeSelects } from "../moves/decode-selects.js";
import { explore } from "../search/explore.js";
import { greedyForCost } from "../search/greedy-in-parts.js";
import { descendant, type Candidate, type Problem } from "../search/problem.js";
import { quietVariants } from "../search/quiet-variants.js";
import { shallowVariants } from "../search/shallow-variants.js";
import { rebuildBlocks } from "./blocks.js";
import { curvesOf } from "./fast-variants.js";
import { withFinalists } from "./finalists.js";
import type { Flow } from "./flow.js";
import { breadthOf, optimizePlan, searchSize, type OptimizePlan } from "./plan.js";
import { rebuiltByPlugins } from "./rebuilders.js";
import { gateCostsFor, rankedGraphs } from "./score.js";
import { startSearch } from "./start-search.js";
import { withSmallestSums } from "./sums.js";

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
  const { objective, budget } = flow;
  const { body, library, dontCare } = design;
  const plan = optimizePlan(objective, budget);
  const costs = gateCostsFor(objective, library, plan.greedyOnly);
  const problem: Problem = {
    costs,
    countsAnds: costs.and >= AND_DOMINANCE * costs.xor,
    dontCare: usesDontCares && dontCare ? toGraph(dontCare) : undefined,
  };
  const costOf = ({ graph }: Candidate): number => graphCost(graph, costs);

  const cover = body.kind === "cover" ? body : undefined;
  const given = cover ? [factorCover(cover), toGraph(cover)] : [toGraph(body)];
  const origin = minBy<Candidate>(
    given.map((graph) => ({ graph, ancestors: [] })),
    costOf,
  );
  if (plan.greedyOnly) {
    const result = await greedy(origin, plan.greedy, problem, flow, { isFinal: true });
    return withFinalists(design, [result], objective);
  }

  const summed = flow.ledger.run(
    "rebuild sums",
    () => withSmallestSums(origin, problem),
    (result) => costOf(origin) - costOf(result),
  );
  const blocks = await rebuildBlocks(summed, problem, flow);
  const start = await greedy(blocks.cheapest, plan.greedy, problem, flow);
  const { leastShare, triesTables } = breadthOf(start.graph, objective, budget);
  const { work, lanes } = searchSize(gateCount(start.graph), budget, flow.pool.threads, leastShare);
  const left = Math.max(MIN_SHARE_AFTER_BLOCKS * work, work - blocks.work);
  const search = startSearch(problem, start, flow, {
    budget: budget.part(plan.shareForSize * left, plan.shareForSize),
    lanes,
  });
  if (!search.isOver) {
    const rebuilt = await rebuiltByPlugins(blocks.cheapest, problem, flow);
    await explore(search, { cover, triesTables, given: rebuilt });
  }
  const { best, archive } = search;
  const curves = plan.fastVariants ? await curvesOf([best, origin], library, flow) : [];
  const fastest = curves.map((curve) => curve[curve.length - 1]);
  // Timed mapping restructures for itself, and one shallow variant serves whoever stops before it.
  const toShorten = curves.length > 0 ? [best, origin, ...blocks.faster, ...fastest] : [origin];
  const finalists = [
    ...(plan.quietVariants ? await quietVariants(search, flow.probabilities, budget.terms) : []),
    ...archive.slice(0, finalistCount(best.graph)),
    ...(plan.fastVariants ? await shallowVariants(toShorten, problem, flow) : []),
    ...(plan.fastVariants && curves.length === 0 ? blocks.faster : []),
    ...curves.flat(),
  ];
  const isSizeAlone = !plan.quietVariants && !plan.fastVariants;
  if (!isSizeAlone || costOf(origin) <= HOPELESS_ORIGIN * costOf(best)) finalists.push(origin);

  const order = rankedGraphs(finalists, library, flow);
  flow.onProgress?.(1, order[0].graph);
  return withFinalists(design, order, objective);
}

/** For cost, the greedy moves run between the two that rebuild multiplexers and decoders as wholes. */
async function greedy(
  from: Candidate,
  goal: OptimizePlan["greedy"],
  problem: Problem,
  flow: Flow,
  { isFinal = false } = {},
): Promise<Candidate> {
  const { costs, countsAnds } = problem;
  const { ledger } = flow;
  if (goal === "delay") return (await shallowVariants([from], problem, flow))[0];

  const gainOver = (parent: Candidate) => (result: Candidate) =>
    graphCost(parent.graph, costs) - graphCost(result.graph, costs);
  const moved = (name: string, move: typeof decodeSelects, parent: Candidate): Candidate => {
    // Where XORs are all but free, a multiplexer is one AND as it stands.
    if (countsAnds) return parent;
    const apply = (): Candidate => {
      const graph = move(parent.graph, costs);
      return graph === parent.graph ? parent : { ...parent, ...descendant(parent, graph) };
    };
    return ledger.run(name, apply, gainOver(parent));
  };
  const decoded = moved("decode selects", decodeSelects, from);
  const shrink = () => greedyForCost(decoded, problem, flow, { isFinal });
  const result = await ledger.runShared("greedy", shrink, gainOver(decoded));
  return moved("factor decoders", refactorDecoders, result);
}

function finalistCount(best: Graph): number {
  const gates = gateCount(best);
  return Math.max(1, Math.min(FINALIST_GATES / (gates + 1), gates / GATES_PER_FINALIST));
}
