import type { Body } from "../ir/design.js";
import { GraphBuilder } from "../ir/graph-builder.js";
import { TRUE, fanoutCounts, firstGate, type Graph, type Literal } from "../ir/graph.js";
import type { Cell } from "../ir/library.js";
import { cellOf, faninNets, inputNet, instanceCount, netCount } from "../ir/netlist.js";
import type { Netlist } from "../ir/netlist.js";
import { buildNets, toGraph } from "../ir/to-graph.js";
import type { InputProbabilities } from "./patterns.js";
import { activity, literalProbability, nodeProbabilities } from "./probability.js";
import type { Accuracy, ProbabilityOptions } from "./probability.js";

/** Loads and leakage are in the library's units. In a graph, each fan-in is a load of 1. */
export interface PowerEstimate {
  readonly accuracy: Accuracy;
  /** Per net of a netlist, or else per node of the body's graph, the chance that it is 1. */
  readonly ones: Float64Array;
  /** Per output, the chance that it is 1. */
  readonly outputOnes: Float64Array;
  /** Transitions per cycle, summed over the outputs of all gates. */
  readonly switching: number;
  /** Transitions per cycle times the load they drive, summed over gates and inputs. */
  readonly switchedLoad: number;
  /** Absent unless some cell states its leakage. */
  readonly leakage?: number;
}

/** Each instance's share. It answers for the nets it drives and for its own pins on input nets. */
export interface NetlistPower extends PowerEstimate {
  readonly instanceLoad: Float64Array;
  readonly instanceLeakage: Float64Array;
}

export interface PowerOptions extends ProbabilityOptions {
  /** The load on each output of the design. */
  readonly outputLoad?: number;
}

export function estimatePower(
  body: Body,
  inputs: InputProbabilities,
  options: PowerOptions,
): PowerEstimate {
  if (body.kind === "netlist") return netlistPower(body, inputs, options);
  return graphPower(toGraph(body), inputs, options);
}

function graphPower(
  graph: Graph,
  inputs: InputProbabilities,
  options: PowerOptions,
): PowerEstimate {
  const { ones, accuracy } = nodeProbabilities(graph, inputs, options);
  const loads = Float64Array.from(fanoutCounts(graph));
  for (const output of graph.outputs) loads[output >> 1] += (options.outputLoad ?? 0) - 1;
  return {
    accuracy,
    ones,
    outputOnes: Float64Array.from(graph.outputs, (output) => literalProbability(ones, output)),
    ...switchingTotals(ones, loads, firstGate(graph)),
  };
}

export function netlistPower(
  netlist: Netlist,
  inputs: InputProbabilities,
  options: PowerOptions,
): NetlistPower {
  const probes = probeGraph(netlist);
  const { ones: nodeOnes, accuracy } = nodeProbabilities(probes, inputs, options);
  const probed = Float64Array.from(probes.outputs, (probe) => literalProbability(nodeOnes, probe));
  const ones = probed.slice(0, netCount(netlist));
  const loads = netLoads(netlist, options.outputLoad ?? 0);
  const instanceLeakage = leakageByInstance(netlist, probed.subarray(ones.length));
  const statesLeakage = netlist.cells.some((cell) => cell.leakage);
  return {
    accuracy,
    ones,
    outputOnes: Float64Array.from(netlist.outputs, (net) => ones[net]),
    ...switchingTotals(ones, loads, inputNet(netlist.inputCount)),
    leakage: statesLeakage ? instanceLeakage.reduce((sum, part) => sum + part, 0) : undefined,
    instanceLoad: switchedLoadByInstance(netlist, ones, loads),
    instanceLeakage,
  };
}

function switchingTotals(
  ones: Float64Array,
  loads: Float64Array,
  firstDriven: number,
): Pick<PowerEstimate, "switching" | "switchedLoad"> {
  return {
    switching: ones.subarray(firstDriven).reduce((sum, one) => sum + activity(one), 0),
    switchedLoad: ones.reduce((sum, one, signal) => sum + activity(one) * loads[signal], 0),
  };
}

function netLoads(netlist: Netlist, outputLoad: number): Float64Array {
  const loads = new Float64Array(netCount(netlist));
  for (let instance = 0; instance < instanceCount(netlist); instance++) {
    const { inputs } = cellOf(netlist, instance);
    faninNets(netlist, instance).forEach((net, pin) => (loads[net] += inputs[pin].capacitance));
  }
  for (const net of netlist.outputs) loads[net] += outputLoad;
  return loads;
}

function switchedLoadByInstance(
  netlist: Netlist,
  ones: Float64Array,
  loads: Float64Array,
): Float64Array {
  return Float64Array.from(netlist.cellIndex, (_, instance) => {
    const { inputs } = cellOf(netlist, instance);
    let switched = 0;
    for (let net = netlist.firstNet[instance]; net < netlist.firstNet[instance + 1]; net++) {
      switched += activity(ones[net]) * loads[net];
    }
    faninNets(netlist, instance).forEach((net, pin) => {
      if (net < netlist.firstNet[0]) switched += activity(ones[net]) * inputs[pin].capacitance;
    });
    return switched;
  });
}

/**
 * A cell's leakage as a polynomial in its pins, by the Möbius transform: entry S multiplies the
 * product of the pins in S. Its mean then needs only the chance that all of those pins are 1.
 */
function leakagePolynomial(cell: Cell): Float64Array {
  const { leakage = [0] } = cell;
  if (leakage.every((state) => state === leakage[0])) return Float64Array.of(leakage[0]);
  const coefficients = Float64Array.from(leakage);
  for (let pin = 1; pin < coefficients.length; pin *= 2) {
    for (let pins = 0; pins < coefficients.length; pins++) {
      if (pins & pin) coefficients[pins] -= coefficients[pins ^ pin];
    }
  }
  return coefficients;
}

/** Its outputs are every net, and then each instance's pin products for `leakagePolynomial`. */
function probeGraph(netlist: Netlist): Graph {
  const builder = new GraphBuilder(netlist.inputCount, netlist.pins.length);
  const nets = buildNets(builder, netlist);
  const productCounts = netlist.cells.map((cell) => leakagePolynomial(cell).length);
  const probes: Literal[] = Array.from(nets);
  netlist.cellIndex.forEach((cell, instance) => {
    const fanins = faninNets(netlist, instance);
    const first = probes.push(TRUE) - 1;
    for (let pins = 1; pins < productCounts[cell]; pins++) {
      const last = 31 - Math.clz32(pins);
      probes.push(builder.and(probes[first + pins - (1 << last)], nets[fanins[last]]));
    }
  });
  return builder.finish(probes);
}

function leakageByInstance(netlist: Netlist, productOnes: Float64Array): Float64Array {
  const polynomials = netlist.cells.map(leakagePolynomial);
  let product = 0;
  return Float64Array.from(netlist.cellIndex, (cell) =>
    polynomials[cell].reduce((sum, coefficient) => sum + coefficient * productOnes[product++], 0),
  );
}
