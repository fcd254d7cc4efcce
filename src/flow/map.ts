import type { Design } from "../ir/design.js";
import type { Graph } from "../ir/graph.js";
import type { Library } from "../ir/library.js";
import { valuesSpeed, type Objective } from "../ir/objective.js";
import { suitsTimedMapping } from "../map/timed/catalogue.js";
import { finalistsOf } from "./finalists.js";
import { mapByFixedDelays, type Mapping } from "./fixed-delays.js";
import type { Flow } from "./flow.js";
import { mapByTables } from "./timed.js";

/** From graphs to cells. This is where the library and the objective choose the mapping flow. */
export function mapDesign(design: Design<Graph>, library: Library, flow: Flow): Promise<Mapping> {
  const { objective, tracesCurve } = flow;
  const map = needsTimer(objective, library, tracesCurve) ? mapByTables : mapByFixedDelays;
  return map(finalistsOf(design, objective), library, flow);
}

export function needsTimer(objective: Objective, library: Library, tracesCurve = false): boolean {
  const isTimed = valuesSpeed(objective) || objective.constraints !== undefined || tracesCurve;
  return isTimed && suitsTimedMapping(library);
}
