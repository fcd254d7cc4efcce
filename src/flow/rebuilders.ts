// Starting points for the search from plugins. None is believed until it has been proved.
import { asRefusal, messageOf } from "../base/errors.js";
import { graphCost } from "../graph/gate-costs.js";
import { checkBody } from "../ir/check.js";
import type { Graph } from "../ir/graph.js";
import type { Goal } from "../ir/objective.js";
import { descendant, type Candidate, type Problem } from "../search/problem.js";
import { prove } from "../verify/prove.js";
import { stopwatch } from "../work/ledger.js";
import type { Flow } from "./flow.js";

/** Offers `optimize` other structures, for each block that it finds and for the whole design. */
export interface Rebuilder {
  readonly name: string;
  /** Gives graphs of the block's function, or none if it does not know the block. */
  rebuild(block: {
    readonly graph: Graph;
    /** Per output, 1 wherever its value does not matter. */
    readonly dontCare?: Graph;
    readonly goal: Goal;
    readonly seed: number;
  }): readonly Graph[] | Promise<readonly Graph[]>;
}

/** The kind of extension that they are registered as. */
export const REBUILDER_KIND = "xorsyn:rebuilder";

export async function rebuiltByPlugins(
  from: Candidate,
  { costs, dontCare }: Problem,
  flow: Flow,
): Promise<Candidate[]> {
  const starts: Candidate[] = [];
  for (const rebuilder of flow.rebuilders ?? []) {
    if (flow.budget.interrupted) break;
    const elapsed = stopwatch();
    const strategy = `start from ${rebuilder.name}`;
    const graphs = await provedGraphs(rebuilder, from.graph, dontCare, flow).catch((error) => {
      const message = `the rebuilder ${rebuilder.name}: ${messageOf(error)}`;
      throw asRefusal(error) ?? new Error(message, { cause: error });
    });
    const gains = graphs.map((graph) => graphCost(from.graph, costs) - graphCost(graph, costs));
    flow.ledger.record(strategy, { seconds: elapsed(), gain: Math.max(0, ...gains) });
    starts.push(...graphs.map((graph) => descendant(from, graph)));
  }
  return starts;
}

async function provedGraphs(
  rebuilder: Rebuilder,
  graph: Graph,
  dontCare: Graph | undefined,
  { objective: { goal }, seed, pool, warn }: Flow,
): Promise<Graph[]> {
  // Copies both ways, so that the plugin holds no array that the search relies on.
  const block = structuredClone({ graph, dontCare, goal, seed });
  const offered = structuredClone(await rebuilder.rebuild(block));
  if (!Array.isArray(offered) || offered.some((each) => each?.kind !== "graph")) {
    throw new Error("it must give a list of graphs");
  }
  const proved: Graph[] = [];
  for (const candidate of offered) {
    checkBody(candidate);
    const { verdict } = await prove(graph, candidate, { dontCare, seed, pool });
    if (verdict === "not-equivalent") throw new Error("it gave a graph of another function");
    if (verdict === "equivalent") proved.push(candidate);
    else
      warn?.(`a graph from the rebuilder ${rebuilder.name} could not be proved, and is left out`);
  }
  return proved;
}
