// The host of src/kernels/cover, which finds the candidates for each literal and chooses among them.
import { fetchArray, sendArray, sharedKernel } from "../../base/kernel.js";
import { sendWays } from "../../graph/cuts.js";
import { NetlistBuilder, inputNet, type Netlist } from "../../ir/netlist.js";
import { MAX_VARIABLES } from "../../logic/small-table.js";
import { pinNets, type Gate } from "../cells/gates.js";
import type { Target } from "../cells/target.js";
import type { Prices } from "../prices.js";
import type { Site } from "./adders.js";
import type { ChoiceGraph } from "./choices.js";

export const TIME_TOLERANCE = 1e-6;

export interface MatchingSettings {
  /** How many cuts are kept per node, and candidates per literal. */
  readonly cutLimit: number;
  readonly candidateLimit: number;
  /** The outputs must settle by then, or as early as they can if that is later. */
  readonly required?: number;
  readonly prices: Prices;
  /** Per node, how often it switches, if the prices ask for that. */
  readonly activity?: Float64Array;
  /** Each is a node of its own after the graph's, which `addSites` brings into play. */
  readonly sites: readonly Site[];
}

export interface CoveringSettings {
  readonly flowRounds: number;
  readonly exactRounds: number;
  /** What "as early as they can" is multiplied by. */
  readonly stretch?: number;
  /** Per node, the phase that its gate should drive in the first round, or -1. */
  readonly phases?: Int8Array;
}

/** It holds the thread's kernel, so one must be finished with before the next is made. */
export class Coverer {
  private readonly kernel = sharedKernel("cover");
  private readonly gates: readonly Gate[];
  /** The nodes to be driven, each after all that its candidates read. */
  private order: Int32Array;

  /** `readers` says how many each node is expected to have. */
  constructor(
    private readonly graph: ChoiceGraph,
    readers: Float32Array,
    target: Target,
    private readonly settings: MatchingSettings,
  ) {
    const { kernel } = this;
    const { cutLimit, candidateLimit, required, activity = new Float64Array(), sites } = settings;
    const { inputCount, nodeCount } = graph;
    const isTimed = required !== undefined;
    this.gates = [...target.gates, ...new Set(sites.map(({ gate }) => gate))];
    this.order = new Int32Array(nodeCount - inputCount - 1).map((_, gate) => inputCount + 1 + gate);
    const allReaders = new Float32Array(nodeCount + sites.length);
    allReaders.set(readers);
    sites.forEach(({ gate }, site) => (allReaders[nodeCount + site] = gate.cell.outputs.length));

    kernel.clearHeap();
    this.loadGates(target);
    const matches = isTimed ? target.timedMatches : target.areaMatches;
    kernel.loadMatches(this.send(matches.packed(Math.min(target.widestGate, nodeCount - 2))));
    kernel.startSignals(this.send(allReaders));
    const ways = sendWays(kernel, graph);
    kernel.findCandidates(ways, cutLimit, candidateLimit, isTimed, this.send(activity));
  }

  /** Users reach a site through wires, so that it is shared and paid for like any other gate. */
  addSites(): void {
    const { kernel, gates, graph } = this;
    const places = new Map<number, number>();
    this.settings.sites.forEach(({ gate, fanins, taps }, site) => {
      const node = graph.nodeCount + site;
      const inputs = this.send(Int32Array.from(fanins));
      kernel.addDriver(2 * node, gates.lastIndexOf(gate), gate.cell.area, inputs);
      const source = this.send(Int32Array.of(2 * node));
      for (const { literal, output } of taps) kernel.addDriver(literal, ~output, 0, source);
      // A site comes just before its first user.
      places.set(node, (taps[0].literal >> 1) - 0.5);
    });
    const placeOf = (node: number): number => places.get(node) ?? node;
    this.order = Int32Array.from([...this.order, ...places.keys()]).sort(
      (left, right) => placeOf(left) - placeOf(right) || left - right,
    );
  }

  cover({ flowRounds, exactRounds, stretch = 1, phases }: CoveringSettings): Netlist {
    const { kernel, graph } = this;
    const { required } = this.settings;
    // The kernel takes an infinite time for none.
    const finite = required === undefined ? Infinity : Math.min(required, Number.MAX_VALUE);
    kernel.startSelection(graph.inputCount, this.send(this.order), this.send(graph.outputs));
    const wanted = this.send(phases ?? new Int8Array());
    kernel.cover(flowRounds, exactRounds, finite, stretch, TIME_TOLERANCE, wanted);
    return this.toNetlist(new Int32Array(fetchArray(kernel, kernel.describeCover())));
  }

  private send(array: ArrayBufferView): number {
    return sendArray(this.kernel, array);
  }

  private loadGates({ inverters, widestGate }: Target): void {
    const { gates } = this;
    const { prices } = this.settings;
    const [delays, loads] = [0, 1].map(() => new Float64Array(MAX_VARIABLES * gates.length));
    gates.forEach((gate, index) => {
      delays.set(gate.delays, MAX_VARIABLES * index);
      loads.set(gate.loads, MAX_VARIABLES * index);
    });
    this.kernel.loadGates(
      this.send(Float64Array.from(gates, ({ cell }) => prices.area * cell.area)),
      this.send(Int32Array.from(gates, ({ inputCount }) => inputCount)),
      this.send(delays),
      this.send(loads.map((load) => prices.load * load)),
      this.send(Int32Array.from(inverters)),
      widestGate,
      prices.switching,
    );
  }

  /** A negative gate `~n` is a wire from the nth net after its fan-in. */
  private toNetlist(text: Int32Array): Netlist {
    const { inputCount, nodeCount, outputs } = this.graph;
    const builder = new NetlistBuilder(inputCount);
    const nets = new Int32Array(2 * (nodeCount + this.settings.sites.length));
    nets[1] = 1;
    for (let input = 0; input < inputCount; input++) nets[2 * (input + 1)] = inputNet(input);
    for (let at = 0; at < text.length;) {
      const literal = text[at++];
      const gate = text[at++];
      const inputs: number[] = [];
      for (let left = text[at++]; left > 0; left--) inputs.push(nets[text[at++]]);
      const used = gate < 0 ? undefined : this.gates[gate];
      nets[literal] = used
        ? builder.add(used.cell, pinNets(used, inputs)) + used.output
        : inputs[0] + ~gate;
    }
    return builder.finish(outputs.map((output) => nets[output]));
  }
}
