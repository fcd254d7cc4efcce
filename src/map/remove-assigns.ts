// Placers take no `assign` and no constant: each port needs a net of its own, with a cell to drive it.
import type { NetRoles } from "../formats/net-roles.js";
import { smallestCell, type Cell, type Library } from "../ir/library.js";
import { NetlistBuilder, cellOf, faninNets, inputNet, instanceCount } from "../ir/netlist.js";
import type { Netlist } from "../ir/netlist.js";

export interface Removal {
  readonly netlist: Netlist;
  readonly buffers: number;
  readonly ties: number;
  /** The outputs that still repeat another net. */
  readonly left: readonly number[];
  readonly keepsConstants: boolean;
}

export function removeAssigns(netlist: Netlist, library: Library, roles: NetRoles): Removal {
  const builder = new NetlistBuilder(netlist.inputCount);
  const [inverter, buffer] = [
    smallestCell(library.cells, "inverter"),
    smallestCell(library.cells, "buffer"),
  ];
  const chain: Cell[] = buffer ? [buffer.cell] : inverter ? [inverter.cell, inverter.cell] : [];
  const tieCells = [smallestCell(library.cells, "zero"), smallestCell(library.cells, "one")];
  const counts = { buffers: 0, ties: 0 };
  /** A net of its own for the constant, or without any tie cell the constant itself. */
  const newTie = (value: number): number => {
    const [same, opposite] = [tieCells[value], tieCells[1 - value]];
    const tie = same ?? (inverter && opposite);
    if (!tie) return value;
    counts.ties++;
    const net = builder.add(tie.cell, []) + tie.output;
    return same || !inverter ? net : builder.add(inverter.cell, [net]);
  };

  // Pins share one tie cell for each value, which a placer's flow copies as it sees fit.
  const image = new Map<number, number>();
  const netOf = (net: number): number => {
    if (net < inputNet(0) && !image.has(net)) image.set(net, newTie(net));
    return image.get(net) ?? net;
  };
  for (let instance = 0; instance < instanceCount(netlist); instance++) {
    const cell = cellOf(netlist, instance);
    const first = builder.add(cell, Array.from(faninNets(netlist, instance), netOf));
    cell.outputs.forEach((_, pin) => image.set(netlist.firstNet[instance] + pin, first + pin));
  }

  const named = new Set([0, 1]);
  roles.isNameable.forEach((isNameable, input) => isNameable || named.add(inputNet(input)));
  const left: number[] = [];
  const outputs = Array.from(netlist.outputs, (given, output) => {
    if (!roles.isPort[output]) return netOf(given);
    const net = given < inputNet(0) ? newTie(given) : netOf(given);
    // A buffer would turn a z into a 0 or a 1.
    const canBuffer = chain.length > 0 && !roles.floats[net - inputNet(0)];
    if (named.has(net) && canBuffer) {
      counts.buffers++;
      return chain.reduce((driver, cell) => builder.add(cell, [driver]), net);
    }
    if (named.has(net)) left.push(output);
    named.add(net);
    return net;
  });
  const result = builder.finish(outputs);
  const keepsConstants = [...result.pins, ...result.outputs].some((net) => net < inputNet(0));
  return { netlist: result, ...counts, left, keepsConstants };
}
