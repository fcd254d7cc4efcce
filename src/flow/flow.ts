import type { Graph } from "../ir/graph.js";
import type { Objective } from "../ir/objective.js";
import type { InputProbabilities } from "../power/patterns.js";
import type { Budget } from "../work/budget.js";
import type { Ledger } from "../work/ledger.js";
import type { WorkerPool } from "../work/pool.js";
import type { Rebuilder } from "./rebuilders.js";

/** What a flow is given besides the design. */
export interface Flow {
  readonly objective: Objective;
  /** The effort, the deadline and the stop flag. Each stage takes a part with its own work. */
  readonly budget: Budget;
  /** For the goal `power`. */
  readonly probabilities: InputProbabilities;
  /** Timed mapping also works out the area-delay curve from end to end. */
  readonly tracesCurve?: boolean;
  readonly seed: number;
  readonly pool: WorkerPool;
  readonly ledger: Ledger;
  readonly rebuilders?: readonly Rebuilder[];
  warn?(message: string): void;
  /** `fraction` runs from 0 to 1. A search on graphs also shows its best so far. */
  onProgress?(fraction: number, best?: Graph): void;
}
