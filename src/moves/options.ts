import type { GateCosts } from "../graph/gate-costs.js";

/** What every move takes. No move returns a graph that costs more than its input. */
export interface MoveOptions {
  readonly costs: GateCosts;
  /** Also make changes that save nothing, which opens the way for other moves. */
  readonly zeroGain?: boolean;
  /** Never lengthen the longest path. */
  readonly keepDepth?: boolean;
  /** How many levels an XOR counts for on a path. The default is 1, like an AND. */
  readonly xorLevels?: number;
}
