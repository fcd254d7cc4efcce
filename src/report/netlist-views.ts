import { minBy, range } from "../base/arrays.js";
import type { Design } from "../ir/design.js";
import { arrivalTimes, cellOf, faninNets, inputNet, instanceCount } from "../ir/netlist.js";
import type { Netlist } from "../ir/netlist.js";

export interface CellUse {
  readonly name: string;
  readonly count: number;
  readonly area: number;
}

/** The cells in use, the largest share of the area first. */
export function cellMix(netlist: Netlist): CellUse[] {
  const counts = new Int32Array(netlist.cells.length);
  for (const cell of netlist.cellIndex) counts[cell]++;
  return netlist.cells
    .map(({ name, area }, cell) => ({ name, count: counts[cell], area: area * counts[cell] }))
    .filter(({ count }) => count > 0)
    .sort((left, right) => right.area - left.area);
}

export interface PathStop {
  readonly role: "input" | "cell" | "output";
  readonly name: string;
  readonly arrival: number;
}

/** The slowest way from an input to an output. Empty if there is no output. */
export function criticalPath({ body, inputs, outputs }: Design<Netlist>): PathStop[] {
  if (outputs.length === 0) return [];
  const arrival = arrivalTimes(body);
  const output = minBy(range(outputs.length), (index) => -arrival[body.outputs[index]]);
  let net = body.outputs[output];
  const stops: PathStop[] = [{ role: "output", name: outputs[output].name, arrival: arrival[net] }];
  for (let instance = instanceCount(body) - 1; instance >= 0; instance--) {
    if (net < body.firstNet[instance]) continue;
    const cell = cellOf(body, instance);
    stops.push({ role: "cell", name: cell.name, arrival: arrival[net] });
    const fanins = faninNets(body, instance);
    if (fanins.length === 0) return stops.reverse();
    const { arcs } = cell.outputs[net - body.firstNet[instance]];
    net = fanins[minBy(range(fanins.length), (pin) => -arrival[fanins[pin]] - arcs[pin].delay)];
  }
  const name = net < inputNet(0) ? `constant ${net}` : inputs[net - inputNet(0)].name;
  stops.push({ role: "input", name, arrival: 0 });
  return stops.reverse();
}
