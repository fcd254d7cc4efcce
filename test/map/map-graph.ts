import { minBy } from "../../src/base/arrays.js";
import { netlistArea } from "../../src/ir/netlist.js";
import { targetOf } from "../../src/map/cells/target.js";
import { coverGraph } from "../../src/map/covering/cover-graph.js";

/** The smallest plain cover, with nothing done to it afterwards. */
export function mapGraph(graph, library, { effort = "default", maxDelay } = {}) {
  return minBy(coverGraph(graph, targetOf(library), { effort, required: maxDelay }), netlistArea);
}
