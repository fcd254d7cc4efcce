import { NODE_COSTS } from "../graph/gate-costs.js";
import type { Library } from "../ir/library.js";
import { gateCostsOf } from "../map/library-costs.js";
import { suitsTimedMapping } from "../map/timed/catalogue.js";
import { XOR_DELAY, delayOf } from "../moves/depth/timing-model.js";
import type { Candidate } from "../search/problem.js";
import type { Flow } from "./flow.js";
import structuresTask from "./timed-structures.worker.js";

/** Restructuring takes this share of the time that is left, where time is limited. */
const SHARE_OF_TIME = 0.5;

/**
 * Per root, graphs along its size-delay curve, the fastest last. There are none if timed mapping can
 * follow, since that makes its own from the times at the ports.
 */
export async function curvesOf(
  roots: readonly Candidate[],
  library: Library | undefined,
  flow: Flow,
): Promise<Candidate[][]> {
  if (library && suitsTimedMapping(library)) return [];
  // Without a library, delay is depth, in which an XOR is a level like any other.
  const xorDelay = library ? XOR_DELAY : 1;
  const costs = library ? gateCostsOf(library) : NODE_COSTS;
  const { terms } = flow.budget.part(Infinity, SHARE_OF_TIME);
  const tasks = roots.map(({ graph }) => ({ graph, costs, xorDelay, seed: flow.seed, ...terms }));
  const results = await flow.pool.map(structuresTask, tasks);
  return results.map(({ points, seconds }, index) => {
    const { graph: root, ancestors } = roots[index];
    const gain =
      delayOf(root, { xorDelay }) - delayOf(points[points.length - 1].graph, { xorDelay });
    flow.ledger.record("restructure for delay", { seconds, gain });
    return points.map(({ graph, steps }) => ({ graph, ancestors: [...ancestors, root, ...steps] }));
  });
}
