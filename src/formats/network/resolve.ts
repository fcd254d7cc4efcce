// Puts a flat network in topological order and builds a body from it.
import { InputError } from "../../base/errors.js";
import { GraphBuilder } from "../../ir/graph-builder.js";
import { inputLiteral, translate, type Graph } from "../../ir/graph.js";
import type { Cell } from "../../ir/library.js";
import { NetlistBuilder, inputNet, type Netlist } from "../../ir/netlist.js";
import { cellToGraph } from "../../ir/to-graph.js";
import { quote, warnAt, type Warn } from "../text.js";
import { Driver, type Network, type Signal } from "./network.js";
import { dontCaresOf } from "./unknowns.js";

export interface CellUse {
  readonly cell: Cell;
  readonly fanins: readonly Signal[];
}

export interface FlatLogic {
  readonly network: Network;
  readonly cells: readonly CellUse[];
  readonly inputs: readonly Signal[];
  readonly outputs: readonly Signal[];
}

/** A netlist if library cells are all the logic there is, and otherwise a graph. */
export function resolveBody(
  logic: FlatLogic,
  warn: Warn,
): { body: Graph | Netlist; dontCare?: Graph } {
  const { network, inputs } = logic;
  const order = liveNetsInOrder(logic, warn);
  const body = isMapped(logic, order)
    ? buildNetlist(logic, order)
    : buildGraph(logic, order, "left");
  const unknowns = order.filter((net) => network.driver[net] === Driver.unknown);
  if (unknowns.length === 0) return { body };
  const withUnknowns = { ...logic, inputs: inputs.concat(Array.from(unknowns, (net) => 2 * net)) };
  const dontCare = dontCaresOf(buildGraph(withUnknowns, order, "right"), inputs.length);
  return dontCare ? { body, dontCare } : { body };
}

const [UNSEEN, OPEN, DONE] = [0, 1, 2];
const NO_FANIN = -1;

function faninOf({ network, cells }: FlatLogic, net: number, index: number): Signal {
  const driver = network.driver[net];
  if (driver === Driver.cell) return cells[network.left[net]].fanins[index] ?? NO_FANIN;
  if (index === 0 && driver >= Driver.copy) return network.left[net];
  return index === 1 && driver >= Driver.and ? network.right[net] : NO_FANIN;
}

/** Depth first, on an explicit stack. Logic that no output needs is checked too, then dropped. */
function liveNetsInOrder(logic: FlatLogic, warn: Warn): Int32Array {
  const { network } = logic;
  const state = new Uint8Array(network.size);
  const faninsSeen = new Uint8Array(network.size);
  const path = new Int32Array(network.size);
  const order = new Int32Array(network.size);
  let ordered = 0;
  const visit = (root: number, onUndriven: (net: number) => void): void => {
    if (state[root] !== UNSEEN) return;
    path[0] = root;
    for (let top = 0; top >= 0;) {
      const net = path[top];
      state[net] = OPEN;
      const fanin = faninOf(logic, net, faninsSeen[net]++);
      if (fanin === NO_FANIN) {
        if (network.driver[net] === Driver.none) onUndriven(net);
        state[net] = DONE;
        order[ordered++] = net;
        top--;
      } else if (state[fanin >> 1] === UNSEEN) path[++top] = fanin >> 1;
      else if (state[fanin >> 1] === OPEN) {
        throw loopError(network, path.subarray(path.lastIndexOf(fanin >> 1, top), top + 1));
      }
    }
  };
  const undriven = (net: number): string => `net ${quote(network.names[net] ?? "")} has no driver`;
  const refuse = (net: number): never => {
    throw new InputError(undriven(net), network.location(network.lines[net]));
  };
  for (const output of logic.outputs) visit(output >> 1, refuse);

  const liveCount = ordered;
  let unused: number | undefined;
  const note = (net: number): number => (unused ??= net);
  for (let net = 1; net < network.size; net++) {
    if (network.driver[net] !== Driver.none) visit(net, note);
  }
  if (unused !== undefined) {
    const location = network.location(network.lines[unused]);
    warnAt(warn, location, `${undriven(unused)}, but no output depends on it`);
  }
  return order.subarray(0, liveCount);
}

const MAX_LISTED_NETS = 20;

function loopError(network: Network, loop: Int32Array): InputError {
  const names = Array.from(loop, (net) => network.names[net] ?? "")
    .filter(Boolean)
    .reverse();
  const end = names.length > MAX_LISTED_NETS ? `… (${names.length} nets)` : names[0];
  const listed = [...names.slice(0, MAX_LISTED_NETS), end].join(" -> ");
  return new InputError(`combinational loop: ${listed}`, network.location(network.lines[loop[0]]));
}

function isMapped({ network, cells, outputs }: FlatLogic, order: Int32Array): boolean {
  const isPlain = (signal: Signal): boolean => signal < 2 || signal % 2 === 0;
  const isWiringOrCell = (net: number): boolean => {
    const driver = network.driver[net];
    if (driver === Driver.cell) return cells[network.left[net]].fanins.every(isPlain);
    return driver <= Driver.unknown || (driver === Driver.copy && isPlain(network.left[net]));
  };
  return cells.length > 0 && outputs.every(isPlain) && order.every(isWiringOrCell);
}

function buildNetlist({ network, cells, inputs, outputs }: FlatLogic, order: Int32Array): Netlist {
  const builder = new NetlistBuilder(inputs.length);
  const image = new Int32Array(network.size);
  const firstNet = new Int32Array(cells.length);
  const netOf = (signal: Signal): number => translate(image, signal);
  inputs.forEach((signal, input) => (image[signal >> 1] = inputNet(input)));
  for (const net of order) {
    const left = network.left[net];
    if (network.driver[net] === Driver.copy) image[net] = netOf(left);
    if (network.driver[net] !== Driver.cell) continue;
    firstNet[left] ||= builder.add(cells[left].cell, cells[left].fanins.map(netOf));
    image[net] = firstNet[left] + network.right[net];
  }
  return builder.finish(outputs.map(netOf));
}

/** An x bit is 0 unless it is one of the inputs. `choice` is the side that each choice takes. */
function buildGraph(
  { network, cells, inputs, outputs }: FlatLogic,
  order: Int32Array,
  choice: "left" | "right",
): Graph {
  const builder = new GraphBuilder(inputs.length, order.length >> 1);
  const image = new Int32Array(network.size);
  const literalOf = (signal: Signal): number => translate(image, signal);
  const buildCell = ({ cell, fanins }: CellUse): number[] =>
    builder.append(cellToGraph(cell), fanins.map(literalOf));
  inputs.forEach((signal, input) => (image[signal >> 1] = inputLiteral(input)));
  for (const net of order) {
    const driver = network.driver[net];
    const left = network.left[net];
    const right = network.right[net];
    if (driver === Driver.copy) image[net] = literalOf(left);
    else if (driver === Driver.and) image[net] = builder.and(literalOf(left), literalOf(right));
    else if (driver === Driver.xor) image[net] = builder.xor(literalOf(left), literalOf(right));
    else if (driver === Driver.choice) image[net] = literalOf(network[choice][net]);
    else if (driver === Driver.cell) image[net] = buildCell(cells[left])[right];
  }
  return builder.finish(outputs.map(literalOf));
}
