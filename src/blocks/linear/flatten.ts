import { replaceRegions, type Region, type Replacement } from "../../graph/region.js";
import { GraphBuilder } from "../../ir/graph-builder.js";
import { firstGate, gateCount, inputLiteral, nodeCount, type Graph } from "../../ir/graph.js";
import { listBits, wordsFor } from "../../logic/bits.js";
import { arrivalTimes, endTime, gateDelay, outputTails } from "../../moves/depth/timing-model.js";
import { tailTimes, type Timing } from "../../moves/depth/timing-model.js";
import { matrixOf } from "./programs.js";
import { linearRegions } from "./regions.js";
import { ShallowSums } from "./shallow-sums.js";

/** A window reaches across a smaller region. */
const MIN_REGION_GATES = 16;
/** A region is left alone if every path through it is shorter than this share of the longest. */
const CRITICAL_SHARE = 0.7;
/** Pairs of terms that one region may count. */
const MAX_PAIRS = 1e9;
/** A leaf more than this many XORs before the latest counts as only this many before it. */
const HEADROOM = 24;

export interface FlattenOptions extends Timing {
  /** How many XORs later than it could be a block may end. */
  readonly slack: number;
}

/** Rebuilds the late XOR-only regions from their matrices, sharing only what the depth allows. */
export function flattenLinear(graph: Graph, options: FlattenOptions): Graph {
  const times = arrivalTimes(graph, options);
  const tails = tailTimes(graph, options);
  const delay = endTime(graph, times, options);
  const exits = exitTails(graph, tails, options);
  const isCritical = ({ roots }: Region): boolean =>
    roots.some((root) => times[root >> 1] + tails[root >> 1] >= CRITICAL_SHARE * delay);
  const regions = linearRegions(graph, "early", MIN_REGION_GATES).filter(isCritical);
  const flat = regions.flatMap((region) => flatten(region, times, exits, options) ?? []);
  return flat.length > 0 ? replaceRegions(graph, flat) : graph;
}

/** Per node, its tail by the readers that are not XORs, since those are about to change. */
function exitTails(graph: Graph, tails: Float64Array, timing: Timing): Float64Array {
  const exits = new Float64Array(nodeCount(graph)).fill(-Infinity);
  const feed = (literal: number, tail: number): void => {
    exits[literal >> 1] = Math.max(exits[literal >> 1], tail);
  };
  outputTails(graph, timing).forEach((tail, index) => feed(graph.outputs[index], tail));
  for (let node = firstGate(graph); node < exits.length; node++) {
    if (graph.isXor[node]) continue;
    feed(graph.fanin0[node], tails[node] + 1);
    feed(graph.fanin1[node], tails[node] + 1);
  }
  return exits;
}

function flatten(
  region: Region,
  times: Float64Array,
  exits: Float64Array,
  options: FlattenOptions,
): Replacement | undefined {
  const { graph, leaves, roots } = region;
  const sums = matrixOf(graph).map((row) => listBits(row).map(inputLiteral));
  const terms = sums.flat().length;
  if (terms * (leaves.length + terms / 8) ** 2 * wordsFor(roots.length) > 6 * MAX_PAIRS) return;
  const inXors = (time: number): number => Math.round(time / gateDelay(1, options));
  const start = Math.max(...leaves.map((leaf) => times[leaf]));
  const levels = leaves.map((leaf) => Math.max(HEADROOM - inXors(start - times[leaf]), 0));
  const builder = new GraphBuilder(leaves.length, gateCount(graph));
  const adder = new ShallowSums(builder, levels);
  const longestExit = Math.max(0, ...roots.map((root) => exits[root >> 1]));
  const spare = roots.map((root) => inXors(longestExit - Math.max(exits[root >> 1], 0)));
  const end = Math.max(...sums.map((sum, row) => adder.earliest(sum) - spare[row])) + options.slack;
  const deadlines = spare.map((extra) => end + Math.min(extra, HEADROOM));
  return { ...region, graph: builder.finish(adder.build(sums, deadlines)) };
}
