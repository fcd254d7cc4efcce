/** What a netlist costs: a weighted sum of its area and of how often its nets switch. */
export interface Prices {
  readonly area: number;
  /** Per transition of a cell's output. */
  readonly switching: number;
  /** Per transition of a unit of pin capacitance. */
  readonly load: number;
}

export const AREA_PRICES: Prices = { area: 1, switching: 0, load: 0 };
