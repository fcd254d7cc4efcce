import { cmos5 } from "../../formats/index.js";
import { firstGate, nodeCount, type Graph } from "../../ir/graph.js";
import type { Library } from "../../ir/library.js";
import { netlistArea, type Netlist } from "../../ir/netlist.js";
import {
  FANINS,
  emptyPhased,
  toPhased,
  withInverters,
  type PhasedNetlist,
} from "./phased-netlist.js";
import { isInverter, wireCell } from "../cells/gates.js";
import { AND_TABLE, XOR_TABLE } from "../../logic/small-table.js";
import { targetOf, type Target } from "../cells/target.js";
import { colourPhases } from "./colouring.js";
import { rephase, type RephaseOptions } from "./rephase.js";

export interface PhaseAssignment {
  /** Per node, 1 if its wire carries the complement. */
  readonly phases: Uint8Array;
  /** The graph in cmos5, gate for gate: with the colouring's phases, and with the final ones. */
  readonly coloured: Netlist;
  readonly refined: Netlist;
}

const NOR_TABLE = 0x11111111;

/** Chooses NAND or NOR for each AND node, and XOR or XNOR for each XOR, so that few inverters remain. */
export function assignPhases(graph: Graph, seed: number): PhaseAssignment {
  const target = targetOf(cmos5());
  const coloured = gateForGate(graph, colourPhases(graph), target);
  const refined = rephase(coloured, target.gates, target, { seed });
  const toNetlist = (phased: PhasedNetlist): Netlist =>
    withInverters(phased, target.gates, target.gates[target.inverters[0]]);
  return { phases: refined.phase, coloured: toNetlist(coloured), refined: toNetlist(refined) };
}

function gateForGate(graph: Graph, phases: Uint8Array, { gates }: Target): PhasedNetlist {
  const gateWith = (table: number): number => gates.findIndex((gate) => gate.table[0] === table);
  const andGates = [NOR_TABLE, ~AND_TABLE].map(gateWith);
  const xorGates = [XOR_TABLE, ~XOR_TABLE].map(gateWith);
  const phased = {
    ...emptyPhased(graph.inputCount, nodeCount(graph), 0),
    phase: phases,
    outputs: graph.outputs,
  };
  for (let node = firstGate(graph); node < nodeCount(graph); node++) {
    const [left, right] = [graph.fanin0[node], graph.fanin1[node]];
    // An XOR reads whatever is driven; a NOR reads the complements of the AND's fan-ins.
    const leftFlip = graph.isXor[node] ? phases[left >> 1] : 1 - phases[node];
    const rightFlip = graph.isXor[node] ? phases[right >> 1] : 1 - phases[node];
    phased.gate[node] = (graph.isXor[node] ? xorGates : andGates)[
      phases[node] ^ leftFlip ^ rightFlip
    ];
    phased.fanins[FANINS * node] = left ^ leftFlip;
    phased.fanins[FANINS * node + 1] = right ^ rightFlip;
  }
  return phased;
}

/** The netlist with its cells in other phases, if that makes it smaller and no cell is too wide. */
export function rephaseNetlist(
  netlist: Netlist,
  library: Library,
  options: RephaseOptions,
): Netlist {
  if (netlist.cells.some((cell) => cell.inputs.length > FANINS)) return netlist;
  const target = targetOf(library);
  const { phased, gates } = toPhased(netlist, target);
  const result = withInverters(
    rephase(phased, gates, target, options),
    gates,
    gates[target.inverters[0]],
  );
  return netlistArea(result) < netlistArea(netlist) ? result : netlist;
}

export function inverterCount({ cells, cellIndex }: Netlist): number {
  const inverts = cells.map((cell) => cell.inputs.length === 1 && isInverter(wireCell(cell, [0])));
  return cellIndex.reduce((count, cell) => count + Number(inverts[cell]), 0);
}
