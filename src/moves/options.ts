import type { DepthOptions } from "../graph/editable-graph.js";
import type { GateCosts } from "../graph/gate-costs.js";

/** What every move takes. No move returns a graph that costs more than its input. */
export interface MoveOptions extends DepthOptions {
  readonly costs: GateCosts;
  /** Also make changes that save nothing, which opens the way for other moves. */
  readonly zeroGain?: boolean;
}
