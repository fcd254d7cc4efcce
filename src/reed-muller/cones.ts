import { minBy } from "../base/arrays.js";
import { factorCover } from "../factor/factor-cover.js";
import { GraphBuilder } from "../ir/graph-builder.js";
import { gateCount, nodeCount, type Graph } from "../ir/graph.js";
import { buildTable } from "../ir/to-graph.js";
import type { TruthTable } from "../logic/truth-table.js";
import { NODE_COSTS } from "../graph/gate-costs.js";
import { RegionCutter, replaceOutputs } from "../graph/region.js";
import { refactor } from "../moves/greedy.js";
import { functionOf, readAs } from "./convert.js";

import type { Radix } from "./forms/form.js";
import { splitBySupport, type CoverOrGraph } from "./cover-or-graph.js";
import { QuickSearch } from "./search/quick-search.js";

const MAX_NODES = 1 << 16;
const WORK_PER_CONE = 1e7;
/** A form with more terms than this, for each leaf or each gate, never factors into a gain. */
const MAX_TERMS_PER_LEAF = 8;
const MAX_TERMS_PER_GATE = 2;
const MAX_OUTPUT_CONE_INPUTS = 16;
/** Each output cone that is tried copies the graph. */
const MAX_COPIED_GATES = 2e6;

export interface ConeOptions {
  readonly radix: Radix;
  readonly dual: boolean;
  readonly maxLeaves: number;
}

/** Rebuilds each small cone from its best Reed-Muller form, factored, where that saves nodes. */
export function reedMullerCones(graph: Graph, options: ConeOptions): Graph {
  const groups = splitBySupport(graph).map(({ outputs }) => outputs);
  const outputSets = [
    ...groups.filter(({ length }) => length > 1),
    ...groups.flat().map((output) => [output]),
  ];
  const rebuilt = outputSets
    .slice(0, MAX_COPIED_GATES / nodeCount(graph))
    .reduce((current, outputs) => rebuildOutputs(current, outputs, options), graph);
  const synthesize = (table: TruthTable, leafCount: number): Graph[] => {
    const builder = new GraphBuilder(leafCount);
    const cone = builder.finish([buildTable(builder, table, builder.inputs())]);
    return factoredForms(cone, MAX_TERMS_PER_LEAF * leafCount, options);
  };
  return refactor(rebuilt, { costs: NODE_COSTS, maxLeaves: options.maxLeaves, synthesize });
}

/** One, or none if it would be too large. */
function factoredForms(
  cone: CoverOrGraph,
  maxTerms: number,
  { radix, dual }: ConeOptions,
): Graph[] {
  const search = new QuickSearch(functionOf(cone, dual), { maxNodes: MAX_NODES, maxTerms });
  const cover = search.bestForm(radix, WORK_PER_CONE);
  return cover ? [factorCover(readAs(cover, dual))] : [];
}

/** Tries these outputs' whole cone, down to the inputs. */
function rebuildOutputs(graph: Graph, outputs: readonly number[], options: ConeOptions): Graph {
  const { graph: cone, leaves } = new RegionCutter(graph).outputCone(outputs);
  if (leaves.length > MAX_OUTPUT_CONE_INPUTS || gateCount(cone) < leaves.length) return graph;
  const [form] = factoredForms(cone, MAX_TERMS_PER_GATE * gateCount(cone), options);
  if (!form) return graph;
  return minBy([graph, replaceOutputs(graph, outputs, { graph: form, leaves })], gateCount);
}
