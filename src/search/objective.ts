// What a finished graph is judged by. The search itself only weighs nodes.
import type { InputProbabilities } from "../power/patterns.js";
import { estimatePower } from "../power/power.js";
import { andCount, depth, gateCount, type Graph } from "../ir/graph.js";
import type { Library } from "../ir/library.js";
import { netlistArea, netlistDelay } from "../ir/netlist.js";
import { gateCostsOf, mapGraph } from "../map/map-graph.js";
import { NODE_COSTS, type GateCosts } from "../graph/gate-costs.js";

export type Goal = "area" | "delay" | "power" | "ands";

export interface Objective {
  readonly goal: Goal;
  readonly library?: Library;
  /** In the library's units, or in levels if there is none. */
  readonly maxDelay?: number;
  readonly probabilities: InputProbabilities;
}

const AND_COUNTING_COSTS: GateCosts = { and: 64, xor: 1 };
const POWER_SAMPLES = 8192;

export function gateCostsFor({ goal, library }: Objective): GateCosts {
  if (goal === "ands") return AND_COUNTING_COSTS;
  return library ? gateCostsOf(library) : NODE_COSTS;
}

/** The delay to meet, 0 for the least, or `undefined` if delay does not matter. */
export function delayBound({ goal, maxDelay }: Objective): number | undefined {
  return maxDelay ?? (goal === "delay" ? 0 : undefined);
}

/** Lower is better, compared from the first entry on. */
export function scoreOf(graph: Graph, objective: Objective): number[] {
  const { goal, library, probabilities } = objective;
  const maxDelay = delayBound(objective);
  const netlist = library && mapGraph(graph, library, { effort: "fast", maxDelay });
  const size = netlist ? netlistArea(netlist) : gateCount(graph);
  const delay = netlist ? netlistDelay(netlist) : depth(graph);
  const lateness = Math.max(0, delay - (maxDelay ?? Infinity));
  if (goal === "ands") return [lateness, andCount(graph), size];
  if (goal !== "power") return [lateness, size, delay];
  const sampling = { method: "sampling", samples: POWER_SAMPLES, seed: 1 } as const;
  return [lateness, estimatePower(netlist ?? graph, probabilities, sampling).switching, size];
}
