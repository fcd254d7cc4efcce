import { instantiateKernel } from "../../base/kernel.js";
import { TYPICAL_WORDS } from "../prices.js";
import type { GateSet } from "./gate-set.js";
import { FANINS, emptyPhased, type PhasedNetlist } from "../phases/phased-netlist.js";
import type { NetlistRegion } from "./netlist-region.js";

/** Anneals windows: regions with few enough inputs for whole truth tables. */
export class WindowAnnealer {
  private readonly kernel = instantiateKernel("map-anneal");

  constructor(
    private readonly gateSet: GateSet,
    seed: number,
  ) {
    this.kernel.seedRandom(seed);
    this.loadLibrary();
  }

  /** The temperature is in units of a small gate's cost. */
  anneal(window: NetlistRegion, steps: number, temperature: number): PhasedNetlist {
    const { kernel, gateSet } = this;
    const { inputCount, outputs, phase } = window.phased;
    this.loadWindow(window);
    const nodeCount = kernel.anneal(steps, temperature * gateSet.unitCost);
    const phased = emptyPhased(inputCount, nodeCount, outputs.length);
    for (let node = 1; node <= inputCount; node++) phased.phase[node] = phase[node];
    for (let place = inputCount + 1; place < nodeCount; place++) {
      const node = kernel.nodeAt(place);
      phased.gate[place] = kernel.gateOf(node);
      phased.phase[place] = kernel.phaseOf(node);
      for (let input = 0; input < gateSet.gates[phased.gate[place]].inputCount; input++) {
        phased.fanins[FANINS * place + input] = kernel.placedFanin(node, input);
      }
    }
    for (let index = 0; index < outputs.length; index++)
      phased.outputs[index] = kernel.placedOutput(index);
    return phased;
  }

  private loadLibrary(): void {
    const { kernel } = this;
    const { gates, functions, functionCount, prices, inverter } = this.gateSet;
    const stepCount = gates.reduce((sum, gate) => sum + gate.program.length, 0);
    kernel.beginLibrary(
      gates.length,
      stepCount,
      functionCount,
      functions.length / 3 - functionCount,
    );
    for (const { area, functionIndex, polarity, delays, loads, program } of gates) {
      kernel.addGate(prices.area * area, functionIndex, polarity);
      delays.forEach((delay, input) => kernel.addGateInput(delay, prices.load * loads[input]));
      for (const step of program) kernel.addGateStep(step);
    }
    for (let at = 0; at < functions.length;) {
      kernel.addFunction(functions[at++], functions[at++]);
      for (let matches = functions[at++]; matches > 0; matches--) {
        kernel.addMatch(functions[at++], functions[at++], functions[at++]);
      }
    }
    kernel.endLibrary(inverter, prices.switching);
  }

  private loadWindow({ phased, surroundings }: NetlistRegion): void {
    const { kernel } = this;
    const { inputCount, gate, phase, fanins, outputs } = phased;
    const { sharedInverters, timing, patterns } = surroundings;
    kernel.resetWindow(timing !== undefined);
    for (let input = 0; input < inputCount; input++) {
      kernel.addLeaf(phase[input + 1], sharedInverters[input] === 1, timing?.arrivals[input] ?? 0);
    }
    for (let node = inputCount + 1; node < gate.length; node++) {
      kernel.addNode(gate[node], phase[node]);
      for (let input = 0; input < this.gateSet.gates[gate[node]].inputCount; input++) {
        kernel.setFanin(node, input, fanins[FANINS * node + input]);
      }
    }
    for (let index = 0; index < outputs.length; index++) {
      kernel.addOutput(outputs[index], timing?.deadlines[index] ?? 0);
    }
    kernel.layOutTables(patterns ? TYPICAL_WORDS : 0);
    for (let input = 0; patterns && input < inputCount; input++) {
      new Uint32Array(kernel.memory.buffer, kernel.typicalPatternsAt(input + 1)).set(
        patterns.subarray(input * TYPICAL_WORDS, (input + 1) * TYPICAL_WORDS),
      );
    }
  }
}
