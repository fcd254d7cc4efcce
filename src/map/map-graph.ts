import { fanoutCounts, type Graph } from "../ir/graph.js";
import type { Library } from "../ir/library.js";
import type { Netlist } from "../ir/netlist.js";
import type { GateCosts } from "../optimize/gate-costs.js";
import { AND_TABLE, XOR_TABLE, leastArea, targetOf } from "./cells/target.js";
import { cover } from "./covering/covering.js";
import { findCandidates } from "./covering/matching.js";
import { withVariants } from "./covering/variants.js";
import { AREA_PRICES } from "./prices.js";
import { strash } from "./strash.js";

export interface MapOptions {
  /** `quick` is for ranking graphs against each other. */
  readonly effort?: "quick" | "fast" | "default";
  /** Least area that meets this delay or, failing that, the least delay. 0 asks for the fastest. */
  readonly maxDelay?: number;
}

const EFFORTS = {
  quick: { cutLimit: 5, candidateLimit: 4, flowRounds: 1, exactRounds: 2, regroup: false },
  fast: { cutLimit: 8, candidateLimit: 6, flowRounds: 2, exactRounds: 2, regroup: true },
  default: { cutLimit: 16, candidateLimit: 16, flowRounds: 3, exactRounds: 4, regroup: true },
} as const;

/** Covers a graph with the library's cells. */
export function mapGraph(source: Graph, library: Library, options: MapOptions = {}): Netlist {
  const target = targetOf(library);
  const effort = EFFORTS[options.effort ?? "default"];
  const graph = target.hasXor ? source : strash(source);
  const choices = withVariants(graph, { splitXors: true, regroup: effort.regroup });
  const readers = new Float32Array(choices.nodeCount).fill(1);
  fanoutCounts(graph).forEach((count, node) => {
    readers[choices.image[node] >> 1] = Math.max(readers[choices.image[node] >> 1], count);
  });
  const timed = options.maxDelay !== undefined;
  const candidates = findCandidates(choices, readers, target, {
    ...effort,
    timed,
    prices: AREA_PRICES,
  });
  return cover(candidates, { ...effort, deadline: options.maxDelay }).toNetlist();
}

const AND_WEIGHT = 4;

/** What an AND and an XOR node tend to cost once mapped, for searches that work on graphs. */
export function gateCostsOf(library: Library): GateCosts {
  const target = targetOf(library);
  const ratio = leastArea(target, XOR_TABLE) / leastArea(target, AND_TABLE);
  const xor = Math.round(AND_WEIGHT * Math.min(Math.max(ratio || 1, 1), 3));
  return xor % 2 === 0 ? { and: AND_WEIGHT / 2, xor: xor / 2 } : { and: AND_WEIGHT, xor };
}
