import type { Design } from "../ir/design.js";
import type { Graph } from "../ir/graph.js";
import type { Library } from "../ir/library.js";
import { valuesSpeed } from "../ir/objective.js";
import { suitsTimedMapping } from "../map/timed/catalogue.js";
import { finalistsOf } from "./finalists.js";
import { mapByFixedDelays, type Mapping } from "./fixed-delays.js";
import type { Flow } from "./flow.js";
import { mapByTables } from "./timed.js";

/** From graphs to cells. This is where the library and the objective choose the mapping flow. */
export function mapDesign(design: Design<Graph>, library: Library, flow: Flow): Promise<Mapping> {
  const { objective, tracesCurve } = flow;
  const needsTimer = valuesSpeed(objective) || objective.constraints !== undefined || tracesCurve;
  const map = needsTimer && suitsTimedMapping(library) ? mapByTables : mapByFixedDelays;
  return map(finalistsOf(design, objective), library, flow);
}
