// What the stages of mapping with fixed delays share, and how they rank netlists.
import type { Design } from "../ir/design.js";
import { andCount, type Graph } from "../ir/graph.js";
import type { Library } from "../ir/library.js";
import { netlistArea, netlistDelay, type Netlist } from "../ir/netlist.js";
import { priceOf } from "../map/annealing/anneal.js";
import { targetOf, type Target } from "../map/cells/target.js";
import { limitFanout, repeaterFor } from "../map/fanout.js";
import { AREA_PRICES, TYPICAL_WORDS, powerPrices, type Prices } from "../map/prices.js";
import { sampledPatterns } from "../power/patterns.js";
import type { Flow } from "./flow.js";
import { mappingPlan, type MappingPlan } from "./plan.js";
import { rankedFor } from "./score.js";

export interface MappingJob extends Flow {
  readonly plan: MappingPlan;
  readonly library: Library;
  readonly target: Target;
  readonly prices: Prices;
  readonly patterns?: Uint32Array;
  /** Adds the repeaters that the fan-out limit needs. */
  buffered(netlist: Netlist): Netlist;
}

export interface Subject {
  readonly finalist: Design<Graph>;
  /** Its graph, with the XORs as nodes. */
  readonly subject: Graph;
}

/** A finalist with the cells that cover it. */
export interface Covered extends Subject {
  readonly netlist: Netlist;
}

export function mappingJob(library: Library, gates: number, flow: Flow): MappingJob {
  const { objective, budget, probabilities, seed } = flow;
  const { goal, maxFanout } = objective;
  const target = targetOf(library);
  const repeater = maxFanout === undefined ? [] : repeaterFor(target.gates, maxFanout);
  const [typical] = goal === "power" ? sampledPatterns(probabilities, TYPICAL_WORDS, seed) : [];
  return {
    ...flow,
    plan: mappingPlan(objective, budget, gates),
    library,
    target,
    prices: typical ? powerPrices(target) : AREA_PRICES,
    patterns: typical?.inputs,
    buffered: (netlist) =>
      maxFanout === undefined ? netlist : limitFanout(netlist, repeater, maxFanout),
  };
}

export const costOf = (netlist: Netlist, job: MappingJob): number =>
  job.patterns ? priceOf(netlist, job.target, job) : netlistArea(netlist);

export function rankedCovers(covers: readonly Covered[], job: MappingJob): Covered[] {
  return rankedFor(job.objective, covers, ({ finalist, netlist }) => ({
    size: netlistArea(netlist),
    delay: netlistDelay(netlist),
    ands: () => andCount(finalist.body),
    switching: () => costOf(netlist, job),
  }));
}
