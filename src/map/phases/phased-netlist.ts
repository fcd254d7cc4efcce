import { isDeepStrictEqual } from "node:util";
import { range } from "../../base/arrays.js";
import type { Literal } from "../../ir/graph.js";
import type { Cell } from "../../ir/library.js";
import { NetlistBuilder, inputNet, instanceCount } from "../../ir/netlist.js";
import { netCount, type Netlist } from "../../ir/netlist.js";
import { pinNets, wireCell, type Gate } from "../cells/gates.js";
import { MAX_VARIABLES } from "../../logic/small-table.js";
import type { Target } from "../cells/target.js";

/** The room for one node's fan-ins. */
export const FANINS = MAX_VARIABLES;

/**
 * A netlist with its inverters left implicit: each node's gate drives one of its two literals, and
 * the other has an inverter if anything reads it. Nodes are numbered as in a `Graph`.
 *
 * Turning a NAND into a NOR changes one node here. In an `EditableNetlist`, where every inverter is
 * an instance that can be sized and timed, it would move each reader. This form is also plain
 * numbers, which is what the workers and the annealing kernel take.
 */
export interface PhasedNetlist {
  readonly inputCount: number;
  /** Per node, an index into a list of gates. */
  readonly gate: Int32Array;
  /** Per node, which of its literals is driven. */
  readonly phase: Uint8Array;
  readonly fanins: Int32Array;
  readonly outputs: Int32Array;
}

export function emptyPhased(
  inputCount: number,
  nodeCount: number,
  outputCount: number,
): PhasedNetlist {
  return {
    inputCount,
    gate: new Int32Array(nodeCount),
    phase: new Uint8Array(nodeCount),
    fanins: new Int32Array(FANINS * nodeCount),
    outputs: new Int32Array(outputCount),
  };
}

/**
 * The netlist over the target's gates. Whatever is none of those, such as an output of an
 * adder, is added at the end of the list. No cell may have more than `FANINS` inputs.
 */
export function toPhased(
  netlist: Netlist,
  target: Target,
): { phased: PhasedNetlist; gates: Gate[] } {
  const gates = [...target.gates];
  const cells = netlist.cells.map(
    (cell) => gates.find((gate) => isSameCell(gate.cell, cell))?.cell ?? cell,
  );
  const cellNumbers = new Map(cells.map((cell, number) => [cell, number]));
  // A wiring has a digit per pin: one of the two constants, or an input.
  const keyOf = ({ cell, wiring, output }: Pick<Gate, "cell" | "wiring" | "output">): number =>
    wiring.reduce((key, input) => (FANINS + 2) * key + input + 2, output) * (cells.length + 1) +
    (cellNumbers.get(cell) ?? cells.length);
  const indexOfGate = new Map(gates.map((gate, index) => [keyOf(gate), index]));

  const { inputCount } = netlist;
  const phased = emptyPhased(inputCount, netCount(netlist), netlist.outputs.length);
  const literals = new Int32Array(netCount(netlist)).map((_, net) => (net < 2 ? net : 2 * net - 2));
  let node = inputCount + 1;
  for (let instance = 0; instance < instanceCount(netlist); instance++) {
    const cell = cells[netlist.cellIndex[instance]];
    const inputs: number[] = [];
    const wiring: number[] = [];
    for (let pin = netlist.firstPin[instance]; pin < netlist.firstPin[instance + 1]; pin++) {
      const net = netlist.pins[pin];
      if (net >= inputNet(0) && !inputs.includes(net)) inputs.push(net);
      wiring.push(net < inputNet(0) ? ~net : inputs.indexOf(net));
    }
    for (let output = 0; output < cell.outputs.length; output++) {
      const key = keyOf({ cell, wiring, output });
      const gate = indexOfGate.get(key) ?? gates.push(wireCell(cell, wiring, output)) - 1;
      indexOfGate.set(key, gate);
      const net = netlist.firstNet[instance] + output;
      if (gate === target.inverters[0]) {
        literals[net] = literals[inputs[0]] ^ 1;
        continue;
      }
      phased.gate[node] = gate;
      inputs.forEach((input, index) => (phased.fanins[FANINS * node + index] = literals[input]));
      literals[net] = 2 * node++;
    }
  }
  const outputs = netlist.outputs.map((net) => literals[net]);
  return { phased: { ...truncated(phased, node), outputs }, gates };
}

/** A netlist that has been saved and read back holds copies of the library's cells. */
function isSameCell(left: Cell, right: Cell): boolean {
  return left.name === right.name && isDeepStrictEqual(left.outputs, right.outputs);
}

export function truncated(phased: PhasedNetlist, nodeCount: number): PhasedNetlist {
  return {
    ...phased,
    gate: phased.gate.slice(0, nodeCount),
    phase: phased.phase.slice(0, nodeCount),
    fanins: phased.fanins.slice(0, FANINS * nodeCount),
  };
}

export function withInverters(
  phased: PhasedNetlist,
  gates: readonly Gate[],
  inverter: Gate,
): Netlist {
  const builder = new NetlistBuilder(phased.inputCount);
  const nets = new Int32Array(2 * phased.gate.length).fill(-1);
  nets.set([0, 1]);
  for (let input = 0; input < phased.inputCount; input++) nets[2 * (input + 1)] = inputNet(input);

  // The outputs of an adder are separate nodes, which must come together in one instance again.
  const sharedInstances = new Map<string, number>();
  const place = (gate: Gate, inputs: readonly number[]): number => {
    const pins = pinNets(gate, inputs);
    if (gate.cell.outputs.length === 1) return builder.add(gate.cell, pins);
    const key = `${gate.cell.name} ${pins.join()}`;
    const first = sharedInstances.get(key) ?? builder.add(gate.cell, pins);
    sharedInstances.set(key, first);
    return first + gate.output;
  };
  const netOf = (literal: Literal): number => {
    if (nets[literal] < 0) nets[literal] = place(inverter, [nets[literal ^ 1]]);
    return nets[literal];
  };
  for (let node = phased.inputCount + 1; node < phased.gate.length; node++) {
    const gate = gates[phased.gate[node]];
    const inputs = range(gate.inputCount).map((input) =>
      netOf(phased.fanins[FANINS * node + input]),
    );
    nets[2 * node + phased.phase[node]] = place(gate, inputs);
  }
  return builder.finish(phased.outputs.map(netOf));
}
