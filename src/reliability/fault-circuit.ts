import { TRUE, firstGate, inputLiteral, nodeCount, translate } from "../ir/graph.js";
import type { Graph, Literal } from "../ir/graph.js";
import { faninNets, inputNet, netCount, type Netlist } from "../ir/netlist.js";
import { cellToGraph } from "../ir/to-graph.js";

/** A circuit in which every place that a fault can strike is a node of its own. */
export interface FaultCircuit {
  /** Laid out as a graph so that it can be simulated, but not hashed: equal gates stay apart. */
  readonly gates: Graph;
  /** The node of each input pin of a gate or cell. */
  readonly pinSites: readonly number[];
  /** The node of each output of a gate or cell. */
  readonly outputSites: readonly number[];
}

export function faultCircuit(body: Graph | Netlist): FaultCircuit {
  return body.kind === "graph" ? fromGraph(body) : fromNetlist(body);
}

function fromGraph(graph: Graph): FaultCircuit {
  const circuit = new CircuitBuilder(graph.inputCount);
  const image = new Int32Array(nodeCount(graph)).map((_, node) => 2 * node);
  for (let node = firstGate(graph); node < image.length; node++) {
    const left = circuit.pin(translate(image, graph.fanin0[node]));
    const right = circuit.pin(translate(image, graph.fanin1[node]));
    image[node] = circuit.gate(graph.isXor[node], left, right);
    circuit.outputSites.push(image[node] >> 1);
  }
  return circuit.finish(graph.outputs.map((output) => translate(image, output)));
}

function fromNetlist(netlist: Netlist): FaultCircuit {
  const circuit = new CircuitBuilder(netlist.inputCount);
  const cellGraphs = netlist.cells.map(cellToGraph);
  const literals = new Int32Array(netCount(netlist));
  literals[1] = TRUE;
  for (let input = 0; input < netlist.inputCount; input++) {
    literals[inputNet(input)] = inputLiteral(input);
  }
  netlist.cellIndex.forEach((cell, instance) => {
    const pins = faninNets(netlist, instance).map((net) => circuit.pin(literals[net]));
    literals.set(circuit.cell(cellGraphs[cell], pins), netlist.firstNet[instance]);
  });
  return circuit.finish(netlist.outputs.map((net) => literals[net]));
}

class CircuitBuilder {
  readonly pinSites: number[] = [];
  readonly outputSites: number[] = [];
  private readonly fanin0: number[];
  private readonly fanin1: number[];
  private readonly isXor: number[];

  constructor(private readonly inputCount: number) {
    this.fanin0 = new Array<number>(inputCount + 1).fill(0);
    this.fanin1 = this.fanin0.slice();
    this.isXor = this.fanin0.slice();
  }

  gate(isXor: number, left: Literal, right: Literal): Literal {
    this.fanin0.push(left);
    this.fanin1.push(right);
    return 2 * (this.isXor.push(isXor) - 1);
  }

  pin(driver: Literal): Literal {
    return this.buffer(driver, this.pinSites);
  }

  /** Adds a cell's logic and returns its outputs. */
  cell(logic: Graph, pins: Int32Array): Int32Array {
    const image = new Int32Array(nodeCount(logic));
    image.set(pins, 1);
    for (let node = firstGate(logic); node < image.length; node++) {
      const [left, right] = [logic.fanin0[node], logic.fanin1[node]];
      image[node] = this.gate(logic.isXor[node], translate(image, left), translate(image, right));
    }
    return logic.outputs.map((output) => this.buffer(translate(image, output), this.outputSites));
  }

  finish(outputs: Int32Array): FaultCircuit {
    const { inputCount, pinSites, outputSites } = this;
    const [fanin0, fanin1] = [Int32Array.from(this.fanin0), Int32Array.from(this.fanin1)];
    const isXor = Uint8Array.from(this.isXor);
    const gates: Graph = { kind: "graph", inputCount, fanin0, fanin1, isXor, outputs };
    return { gates, pinSites, outputSites };
  }

  private buffer(driver: Literal, sites: number[]): Literal {
    const buffered = this.gate(0, TRUE, driver);
    sites.push(buffered >> 1);
    return buffered;
  }
}
