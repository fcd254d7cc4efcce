// Covers a graph with a library's gates. The host is src/map/covering/coverer.ts.
import { addCandidate, addFanin, signalOf } from "./signals";

export { newWays } from "../cuts/ways";
export { clearHeap, newBytes } from "../exchange";
export { cover } from "./covering";
export { loadGates, loadMatches } from "./library";
export { findCandidates } from "./matching";
export { describeCover, startSelection } from "./selection";
export { startSignals } from "./signals";

/** Adds a candidate that no cut gave, such as a cell of several outputs or a wire from one. */
export function addDriver(literal: i32, gate: i32, cost: f64, fanins: StaticArray<i32>): void {
  const candidate = addCandidate(signalOf(literal), gate, cost);
  for (let input = 0; input < fanins.length; input++) addFanin(candidate, signalOf(fanins[input]));
}
