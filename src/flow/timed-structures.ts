// The graphs that timed mapping chooses from: the finalists, restructured along the size-delay curve.
import { minBy } from "../base/arrays.js";
import { graphCost } from "../graph/gate-costs.js";
import { withBody, type Design } from "../ir/design.js";
import type { Graph } from "../ir/graph.js";
import type { Library } from "../ir/library.js";
import { gateCostsOf } from "../map/library-costs.js";
import { earliestLaunch } from "../map/timed/aim.js";
import { delayOf, softMax, type Timing } from "../moves/depth/timing-model.js";
import type { Environment } from "../timing/environment.js";
import type { Flow } from "./flow.js";
import structuresTask from "./timed-structures.worker.js";

export interface Structure {
  readonly design: Design<Graph>;
  readonly cost: number;
  /** In ANDs, with fan-out counted. */
  readonly delay: number;
}

/** Restructuring takes this share of the time, where time is limited. */
const SHARE_OF_TIME = 0.2;

export function rateStructure(design: Design<Graph>, library: Library, timing: Timing): Structure {
  const cost = graphCost(design.body, gateCostsOf(library));
  return { design, cost, delay: delayOf(design.body, timing, softMax) };
}

export async function structuresOf(
  given: readonly Structure[],
  library: Library,
  timing: Timing,
  flow: Flow,
): Promise<Structure[]> {
  const costs = gateCostsOf(library);
  const rated = (design: Design<Graph>): Structure => rateStructure(design, library, timing);
  // The search for size and the greedy moves blur adders and tables, so the graph as given starts
  // too. It is the one with the shortest history.
  const smallest = minBy(given, ({ cost }) => cost);
  const roots = [...new Set([smallest, minBy(given, ({ design }) => design.waypoints.length)])];
  const { terms } = flow.budget.part(Infinity, SHARE_OF_TIME);
  const results = await flow.pool.map(
    structuresTask,
    roots.map(({ design }) => ({
      graph: design.body,
      costs,
      seed: flow.seed,
      ...timing,
      ...terms,
    })),
  );
  const restructured = results.flatMap(({ points, seconds }, root) => {
    const found = points.map(({ graph, steps }) =>
      rated(withBody(roots[root].design, graph, steps)),
    );
    const gain = roots[root].delay - Math.min(...found.map(({ delay }) => delay));
    flow.ledger.record("restructure for delay", { seconds, gain });
    return found;
  });
  return [...restructured, ...given];
}

/** The one with the least cost × delay ** exchange. */
export function bestAt(structures: readonly Structure[], exchange: number): Structure {
  return minBy(structures, ({ cost, delay }) => cost * delay ** exchange);
}

/** The surroundings' times in ANDs, each of which takes `andDelay`. */
export function timingInAnds(environment: Environment, andDelay: number): Timing {
  const { groups, sources, sinks } = environment;
  const first = earliestLaunch(environment);
  return {
    arrivals: sources.map(
      (_, input) =>
        (Math.max(first, ...groups.map(({ launch }) => launch[input])) - first) / andDelay,
    ),
    required: sinks.map(
      (_, output) => Math.min(...groups.map(({ required }) => required[output])) / andDelay,
    ),
  };
}
