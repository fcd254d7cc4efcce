// Wide multipliers and multiply-adds are rebuilt before anything else, while their adders still show.
import { minBy } from "../base/arrays.js";
import { PRODUCT_STYLES, Sums } from "../blocks/arithmetic/rebuild-sums.js";
import { NODE_COSTS, graphCost } from "../graph/gate-costs.js";
import { withXorNodes } from "../graph/xor-detect.js";
import { gateCount, type Graph } from "../ir/graph.js";
import { descendant, type Candidate, type Problem } from "../search/problem.js";

/** The search does as well on fewer gates, and more would take too much memory. */
const MIN_GATES = 600;
const MAX_GATES = 300_000;
/** The new trees must cost less than this share of the old with their carries rippling. */
const WORTHWHILE = 0.98;

/** The candidate with its sums in their smallest style, or itself if that gains little. */
export function withSmallestSums(origin: Candidate, { costs, countsAnds }: Problem): Candidate {
  if (gateCount(origin.graph) < MIN_GATES || gateCount(origin.graph) > MAX_GATES) return origin;
  const sums = new Sums(withXorNodes(origin.graph));
  if (!sums.hasTrees) return origin;
  // A full adder comes down to one AND, which a Booth product's ANDs then outweigh.
  const styles = PRODUCT_STYLES.filter((style) => !countsAnds || style !== "booth");
  const costOf = (graph: Graph): number => graphCost(graph, countsAnds ? NODE_COSTS : costs);
  const smallest = minBy(
    styles.map((products) => sums.rebuild({ products, mergesShared: false })),
    costOf,
  );
  const pays = costOf(smallest) < WORTHWHILE * Math.min(costOf(sums.rippled), costOf(origin.graph));
  return pays && sums.isProvable(smallest) ? descendant(origin, smallest) : origin;
}
