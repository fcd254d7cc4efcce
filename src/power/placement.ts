import { range } from "../base/arrays.js";
import { clamp } from "../base/numbers.js";
import { cellOf, faninNets, inputNet, instanceCount, netCount } from "../ir/netlist.js";
import type { Netlist } from "../ir/netlist.js";

/** Per instance, the centre of its cell on a die of side 1. */
export interface Placement {
  readonly x: Float64Array;
  readonly y: Float64Array;
}

const MAX_ROUNDS = 60;
const MIN_ROUNDS = 3;
/** Instances times rounds. */
const PLACEMENT_WORK = 2 ** 21;
const FIRST_PULLS = 24;

/**
 * Force-directed placement. Each round pulls the cells towards the centres of their nets, less as
 * the rounds go on, and then spreads them evenly by area while keeping their order.
 */
export function placeCells(netlist: Netlist): Placement {
  const count = instanceCount(netlist);
  const nets = range(count).map((instance) => netsOf(netlist, instance));
  const areas = range(count).map((instance) => cellOf(netlist, instance).area);
  // A low-discrepancy sequence breaks the symmetry without favouring any cell.
  const goldenRatio = (1 + Math.sqrt(5)) / 2;
  const placement = {
    x: Float64Array.from(areas, (_, instance) => instance / count),
    y: Float64Array.from(areas, (_, instance) => (instance * goldenRatio) % 1),
  };
  const rounds = clamp(Math.floor(PLACEMENT_WORK / count), MIN_ROUNDS, MAX_ROUNDS);
  for (let round = 0; round < rounds; round++) {
    for (let pull = 0; pull < FIRST_PULLS / (1 + round); pull++) {
      pullTogether(placement.x, nets, netCount(netlist));
      pullTogether(placement.y, nets, netCount(netlist));
    }
    spread(placement, areas);
  }
  return placement;
}

function netsOf(netlist: Netlist, instance: number): number[] {
  const nets = Array.from(faninNets(netlist, instance)).filter((net) => net >= inputNet(0));
  for (let net = netlist.firstNet[instance]; net < netlist.firstNet[instance + 1]; net++) {
    nets.push(net);
  }
  return nets;
}

/** Moves each cell to the mean of its nets' centres. A net with many pins pulls each one less. */
function pullTogether(position: Float64Array, nets: readonly number[][], netTotal: number): void {
  const [sums, pins] = [new Float64Array(netTotal), new Int32Array(netTotal)];
  nets.forEach((attached, instance) => {
    for (const net of attached) {
      sums[net] += position[instance];
      pins[net]++;
    }
  });
  nets.forEach((attached, instance) => {
    let [pulled, weight] = [0, 0];
    for (const net of attached) {
      if (pins[net] < 2) continue;
      pulled += sums[net] / pins[net] ** 2;
      weight += 1 / pins[net];
    }
    if (weight > 0) position[instance] = pulled / weight;
  });
}

/** Cuts the cells into columns of equal area by x, and stacks each column by y. */
function spread({ x, y }: Placement, areas: readonly number[]): void {
  const columns = range(Math.ceil(Math.sqrt(areas.length))).map((): number[] => []);
  stack(range(areas.length), x, areas);
  x.forEach((at, instance) => columns[slotOf(at, columns.length)].push(instance));
  for (const column of columns) stack(column, y, areas);
}

/** Sets the cells side by side along one axis from 0 to 1, in their present order. */
function stack(cells: number[], position: Float64Array, areas: readonly number[]): void {
  const total = cells.reduce((sum, cell) => sum + areas[cell], 0) || 1;
  let filled = 0;
  for (const cell of cells.sort((left, right) => position[left] - position[right])) {
    position[cell] = (filled + areas[cell] / 2) / total;
    filled += areas[cell];
  }
}

/** Which of `slots` equal parts of the die's side holds this position. */
export function slotOf(position: number, slots: number): number {
  return Math.min(slots - 1, Math.floor(position * slots));
}
