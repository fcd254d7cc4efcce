// The greedy moves. The host, src/moves/greedy.ts, begins a sweep, runs one move and finishes it.
import { Graph } from "../graph";
import { loadNetwork } from "./network";
import { startReplacing } from "./replacer";

export * from "../exchange";
export { balanceAll } from "./balance";
export { finish } from "./network";
export { closeCone, coneTable, offerGraph, openCone, startRefactoring } from "./refactor";
export { refactorByDecomposition } from "./refactor";
export { resubInWhole, resubInWindows } from "./resub";
export { rewriteAll } from "./rewrite";

export function beginSweep(
  graph: Graph,
  andCost: i32,
  xorCost: i32,
  sharingCost: i32,
  takesZeroGain: bool,
  keepsDepth: bool,
  xorLevels: i32,
): void {
  loadNetwork(graph, keepsDepth, xorLevels);
  startReplacing(andCost, xorCost, sharingCost, takesZeroGain);
}
