import type { Design } from "../ir/design.js";
import type { Graph } from "../ir/graph.js";
import type { Library } from "../ir/library.js";
import { finalistsOf } from "./finalists.js";
import { mapByFixedDelays, type Mapping } from "./fixed-delays.js";
import type { Flow } from "./flow.js";

/** From graphs to cells. This is where the library and the objective choose the mapping flow. */
export function mapDesign(design: Design<Graph>, library: Library, flow: Flow): Promise<Mapping> {
  const finalists = finalistsOf(design, flow.objective);
  return mapByFixedDelays(finalists, library, flow);
}
