import { GraphBuilder } from "../ir/graph-builder.js";
import { fanoutCounts, firstGate, nodeCount, translate, type Graph } from "../ir/graph.js";
import { outputTables } from "../ir/simulate.js";
import { Random } from "../logic/random.js";
import { graphCost, type GateCosts } from "../graph/gate-costs.js";
import { STYLES, decompose } from "./decompose.js";

const MIN_LEAVES = 3;
const MAX_LEAVES = 8;
const MAX_CONE_GATES = 32;
/** A rebuilt cone may cost this many times the old one; otherwise the old one is kept. */
const MAX_GROWTH = 2;

export interface PerturbOptions {
  readonly seed: number;
  readonly costs: GateCosts;
}

/** Some gates, in topological order with the root last, and the nodes that feed them. */
interface Cone {
  readonly gates: number[];
  readonly leaves: number[];
}

/**
 * The same function in another structure, usually a larger one, for a search to descend from. The
 * graph is covered with random cones, and each is rebuilt from its truth table in a random style.
 */
export function perturb(graph: Graph, { seed, costs }: PerturbOptions): Graph {
  const random = new Random(seed);
  const builder = new GraphBuilder(graph.inputCount, nodeCount(graph));
  const image = new Int32Array(nodeCount(graph));
  image.set(builder.inputs(), 1);
  for (const cone of randomCover(graph, random)) {
    const old = coneGraph(graph, cone);
    const scratch = new GraphBuilder(old.inputCount);
    const output = decompose(scratch, outputTables(old)[0], scratch.inputs(), random.pick(STYLES));
    const rebuilt = scratch.finish([output]);
    const isTame = graphCost(rebuilt, costs) <= MAX_GROWTH * graphCost(old, costs);
    const inputs = cone.leaves.map((leaf) => image[leaf]);
    image[cone.gates[cone.gates.length - 1]] = builder.append(isTame ? rebuilt : old, inputs)[0];
  }
  return builder.finish(graph.outputs.map((output) => translate(image, output)));
}

/** Cones that between them compute the outputs, in topological order. */
function randomCover(graph: Graph, random: Random): Cone[] {
  const maxLeaves = MIN_LEAVES + random.below(MAX_LEAVES - MIN_LEAVES + 1);
  // Reaching into shared logic copies it. How readily that happens differs from call to call.
  const copyChance = random.fraction() ** 2;
  const fanouts = fanoutCounts(graph);
  const isRoot = new Uint8Array(nodeCount(graph));
  for (const output of graph.outputs) isRoot[output >> 1] = 1;
  const mayAbsorb = (node: number): boolean =>
    (fanouts[node] === 1 && !isRoot[node]) || random.chance(copyChance / fanouts[node]);
  const cones = [];
  for (let node = isRoot.length - 1; node >= firstGate(graph); node--) {
    if (!isRoot[node]) continue;
    const cone = growCone(graph, node, maxLeaves, mayAbsorb, random);
    for (const leaf of cone.leaves) isRoot[leaf] = 1;
    cones.push(cone);
  }
  return cones.reverse();
}

/** Absorbs leaves in random order: those that add no leaf always, and others if allowed. */
function growCone(
  graph: Graph,
  root: number,
  maxLeaves: number,
  mayAbsorb: (node: number) => boolean,
  random: Random,
): Cone {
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
  return { gates: gates.sort((left, right) => left - right), leaves };
}

function coneGraph(graph: Graph, { gates, leaves }: Cone): Graph {
  const builder = new GraphBuilder(leaves.length, gates.length);
  const nodes = [...leaves, ...gates];
  const literals = builder.inputs();
  const copyOf = (literal: number): number => literals[nodes.indexOf(literal >> 1)] ^ (literal & 1);
  for (const node of gates) {
    const [left, right] = [copyOf(graph.fanin0[node]), copyOf(graph.fanin1[node])];
    literals.push(graph.isXor[node] ? builder.xor(left, right) : builder.and(left, right));
  }
  return builder.finish(literals.slice(-1));
}
