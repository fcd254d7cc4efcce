import { minBy } from "../base/arrays.js";
import type { Graph } from "../ir/graph.js";
import type { Library } from "../ir/library.js";
import { netlistArea, netlistDelay, type Netlist } from "../ir/netlist.js";
import type { GateCosts } from "../graph/gate-costs.js";
import { AND_TABLE, XOR_TABLE } from "../logic/small-table.js";
import { leastArea, targetOf } from "./cells/target.js";
import { coverGraph, type CoverEffort } from "./covering/cover-graph.js";
import { TIME_TOLERANCE } from "./covering/covering.js";

export interface MapOptions {
  /** `quick` and `fast` are for ranking graphs against each other. */
  readonly effort?: CoverEffort;
  /** The least area that meets this delay or, failing that, the least delay: 0 asks for the fastest. */
  readonly maxDelay?: number;
}

/** Covers a graph with the library's cells. `techmap` goes on to improve the netlist itself. */
export function mapGraph(graph: Graph, library: Library, options: MapOptions = {}): Netlist {
  const { effort = "default", maxDelay } = options;
  const covers = coverGraph(graph, targetOf(library), { effort, deadline: maxDelay });
  return minBy(timeliest(covers, maxDelay), netlistArea);
}

/** The netlists that meet the deadline or, if none does, the fastest. */
export function timeliest(netlists: readonly Netlist[], deadline?: number): readonly Netlist[] {
  if (deadline === undefined) return netlists;
  const delays = netlists.map(netlistDelay);
  const latest = Math.max(deadline, Math.min(...delays)) + TIME_TOLERANCE;
  return netlists.filter((_, index) => delays[index] <= latest);
}

/** An XOR costs from one AND to the three that it can be made of. */
const AND_WEIGHT = 2;
const XOR_WEIGHTS = { least: AND_WEIGHT, most: 3 * AND_WEIGHT };

/** What an AND and an XOR node tend to cost once mapped, for searches that work on graphs. */
export function gateCostsOf(library: Library): GateCosts {
  const target = targetOf(library);
  const ratio = leastArea(target, XOR_TABLE) / leastArea(target, AND_TABLE) || 1;
  const xor = Math.min(
    Math.max(Math.round(AND_WEIGHT * ratio), XOR_WEIGHTS.least),
    XOR_WEIGHTS.most,
  );
  return { and: AND_WEIGHT, xor };
}
