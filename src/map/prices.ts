import { AND_TABLE } from "../logic/small-table.js";
import { leastArea, type Target } from "./cells/target.js";

/** What a netlist costs: a weighted sum of its area and of how often its nets switch. */
export interface Prices {
  readonly area: number;
  /** Per transition of a cell's output. */
  readonly switching: number;
  /** Per transition of a unit of pin capacitance. */
  readonly load: number;
}

export const AREA_PRICES: Prices = { area: 1, switching: 0, load: 0 };

/** Switching is estimated on this many words of patterns. */
export const TYPICAL_WORDS = 64;

/** Against 1 for a transition of a cell's output: one of a typical pin, and a small gate's area. */
const PIN_PRICE = 0.15;
const GATE_PRICE = 0.01;

export function powerPrices(target: Target): Prices {
  const pins = target.gates.flatMap(({ cell }) => cell.inputs.map((pin) => pin.capacitance));
  const typicalPin = pins.sort((left, right) => left - right)[pins.length >> 1];
  return {
    area: GATE_PRICE / (leastArea(target, AND_TABLE) || 1),
    switching: 1,
    load: PIN_PRICE / (typicalPin || 1),
  };
}
