// Simulated annealing of a small window of a mapped netlist by resubstitution.
import { step } from "./moves";
import { randomBelow } from "../random";
import { simulateWindow } from "./tables";
import { firstGate, liveCount, order, outputs, position, refresh, restoreWindow } from "./window";
import { faninOf, saveWindow, totalCost } from "./window";

export { addFunction, addGate, addGateInput, addGateStep, addMatch } from "./library";
export { beginLibrary, endLibrary } from "./library";
export { seedRandom } from "../random";
export { layOutTables, typicalPatternsAt } from "./tables";
export { addLeaf, addNode, addOutput, gateOf, phaseOf, resetWindow, setFanin } from "./window";

const ROUNDING: f32 = 1e-5;

/**
 * Wanders at one temperature, and ends in the cheapest state seen, the latest among equals.
 * Returns the number of nodes, which the functions below give in topological order.
 */
export function anneal(steps: i32, temperature: f32): i32 {
  refresh();
  simulateWindow();
  refresh();
  saveWindow();
  let leastCost = totalCost;
  for (let done = 0; done < steps && liveCount > firstGate; done++) {
    const isChanged = step(order[firstGate + randomBelow(liveCount - firstGate)], temperature);
    if (!isChanged || totalCost > leastCost * (1 + ROUNDING)) continue;
    leastCost = min(leastCost, totalCost);
    saveWindow();
  }
  restoreWindow();
  return liveCount;
}

export function nodeAt(place: i32): i32 {
  return order[place];
}

export function placedFanin(node: i32, input: i32): i32 {
  return placed(faninOf(node, input));
}

export function placedOutput(index: i32): i32 {
  return placed(outputs[index]);
}

function placed(literal: i32): i32 {
  return 2 * position[literal >> 1] + (literal & 1);
}
