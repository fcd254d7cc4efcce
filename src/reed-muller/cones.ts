import { factorCover } from "../factor/factor-cover.js";
import { GraphBuilder } from "../ir/graph-builder.js";
import type { Graph } from "../ir/graph.js";
import { buildTable } from "../ir/to-graph.js";
import type { TruthTable } from "../logic/truth-table.js";
import { NODE_COSTS } from "../optimize/gate-costs.js";
import { refactor } from "../optimize/moves/refactor.js";
import { functionOf, readAs } from "./convert.js";

import type { Radix } from "./forms/form.js";
import { QuickSearch } from "./quick-search.js";

const MAX_NODES = 1 << 16;
const WORK_PER_CONE = 1e7;
/** A form with more terms than this for each input never factors into a gain. */
const MAX_TERMS_PER_LEAF = 8;

export interface ConeOptions {
  readonly radix: Radix;
  readonly dual: boolean;
  readonly maxLeaves: number;
}

/** Rebuilds each small cone from its best Reed-Muller form, factored, where that saves nodes. */
export function reedMullerCones(graph: Graph, { radix, dual, maxLeaves }: ConeOptions): Graph {
  const synthesize = (table: TruthTable, leafCount: number): Graph[] => {
    const builder = new GraphBuilder(leafCount);
    const source = functionOf(builder.finish([buildTable(builder, table, builder.inputs())]), dual);
    const search = new QuickSearch(source, {
      maxNodes: MAX_NODES,
      maxTerms: MAX_TERMS_PER_LEAF * leafCount,
    });
    const cover = search.bestForm(radix, WORK_PER_CONE);
    return cover ? [factorCover(readAs(cover, dual))] : [];
  };
  return refactor(graph, { costs: NODE_COSTS, maxLeaves, synthesize });
}
