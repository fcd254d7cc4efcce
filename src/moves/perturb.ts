import { STYLES, decompose } from "../factor/factor-table.js";
import { fanoutCounts, firstGate, nodeCount, type Graph } from "../ir/graph.js";
import { outputTables } from "../graph/simulate.js";
import { Random } from "../logic/random.js";
import { graphCost, type GateCosts } from "../graph/gate-costs.js";
import { RegionCutter, replaceRegions, type Region } from "../graph/region.js";

const MIN_LEAVES = 3;
const MAX_LEAVES = 8;
const MAX_CONE_GATES = 32;
/** A rebuilt cone may cost this many times the old one; otherwise the old one is kept. */
const MAX_GROWTH = 2;

export interface PerturbOptions {
  readonly seed: number;
  readonly costs: GateCosts;
}

/**
 * The same function in another structure, usually a larger one, for a search to descend from. The
 * graph is covered with random cones, and each is rebuilt from its truth table in a random style.
 */
export function perturb(graph: Graph, { seed, costs }: PerturbOptions): Graph {
  const random = new Random(seed);
  const cones = randomCover(graph, random).map((cone) => {
    const old = cone.graph;
    const rebuilt = decompose(outputTables(old)[0], old.inputCount, random.pick(STYLES));
    const isTame = graphCost(rebuilt, costs) <= MAX_GROWTH * graphCost(old, costs);
    return isTame ? { ...cone, graph: rebuilt } : cone;
  });
  return replaceRegions(graph, cones);
}

/** Cones that between them compute the outputs, in topological order. */
function randomCover(graph: Graph, random: Random): Region[] {
  const maxLeaves = MIN_LEAVES + random.below(MAX_LEAVES - MIN_LEAVES + 1);
  // Reaching into shared logic copies it. How readily that happens differs from call to call.
  const copyChance = random.fraction() ** 2;
  const fanouts = fanoutCounts(graph);
  const isRoot = new Uint8Array(nodeCount(graph));
  for (const output of graph.outputs) isRoot[output >> 1] = 1;
  const mayAbsorb = (node: number): boolean =>
    (fanouts[node] === 1 && !isRoot[node]) || random.chance(copyChance / fanouts[node]);
  const cutter = new RegionCutter(graph);
  const cones = [];
  for (let node = isRoot.length - 1; node >= firstGate(graph); node--) {
    if (!isRoot[node]) continue;
    const leaves = growCone(graph, node, maxLeaves, mayAbsorb, random);
    for (const leaf of leaves) isRoot[leaf] = 1;
    cones.push(cutter.cone([2 * node], leaves));
  }
  return cones.reverse();
}

/** A cone's leaves. It absorbs them in random order: always if that adds none, else if allowed. */
function growCone(
  graph: Graph,
  root: number,
  maxLeaves: number,
  mayAbsorb: (node: number) => boolean,
  random: Random,
): number[] {
  const gates: number[] = [];
  const leaves = [root];
  const newFanins = (node: number): number[] =>
    [graph.fanin0[node] >> 1, graph.fanin1[node] >> 1].filter(
      (fanin) => !leaves.includes(fanin) && !gates.includes(fanin),
    );
  const isAbsorbed = (node: number): boolean => {
    if (node < firstGate(graph)) return false;
    if (node === root || newFanins(node).length < 2) return true;
    return leaves.length < maxLeaves && mayAbsorb(node);
  };
  while (gates.length < MAX_CONE_GATES) {
    const index = random.shuffle(leaves).findIndex(isAbsorbed);
    if (index < 0) break;
    gates.push(leaves[index]);
    leaves.splice(index, 1, ...newFanins(leaves[index]));
  }
  return leaves;
}
