// The host of the annealing kernel in src/kernels/reshape.
import { sharedKernel, type Kernel } from "../../base/kernel.js";
import type { GateCosts } from "../../graph/gate-costs.js";
import { GraphBuilder } from "../../ir/graph-builder.js";
import { firstGate, gateCount, nodeCount, translate, type Graph } from "../../ir/graph.js";
import type { Random } from "../../logic/random.js";
import type { Budget } from "../../work/budget.js";
import { FANOUT_PER_DELAY, gateDelay, outputTails, type Timing } from "./timing-model.js";

export interface ReshapeOptions extends Timing {
  readonly costs: GateCosts;
  /** One per cent of delay is worth this many per cent of size. */
  readonly urgency: number;
  /** How often each gate is visited. */
  readonly sweeps: number;
  /** `critical` is for a graph that is annealed already: it seldom visits gates with slack. */
  readonly focus?: keyof typeof CLIMATES;
  readonly random: Random;
  /** Only its deadline and stop flag count. */
  readonly budget?: Budget;
}

/** `heat` counts in ANDs. Critical gates are hotter by `timeHeat` times what their paths cost. */
const CLIMATES = {
  whole: { heat: 0.35, timeHeat: 0.15, idlePercent: 100 },
  critical: { heat: 0.25, timeHeat: 0.25, idlePercent: 15 },
};
/** The share of the sweeps in which the temperature falls to 0. */
const COOLING_SHARE = 0.87;
/** A sweep leaves replaced gates lying about, so the kernel needs room for several times the gates. */
const ROOM_PER_GATE = 4;
const SPARE_NODES = 1024;
/** A sweep changes so little that a proof can bridge this many. */
const SWEEPS_PER_STEP = 100;

/**
 * Anneals the graph for size and delay together, by rebuilding small windows. Gives the graphs on
 * the way, of which the last is the result.
 */
export function reshape(start: Graph, options: ReshapeOptions): Graph[] {
  const { urgency, sweeps, budget, focus = "whole" } = options;
  const { heat, timeHeat, idlePercent } = CLIMATES[focus];
  if (gateCount(start) === 0) return [start];
  const kernel = sharedKernel("reshape");
  const steps = [];
  for (let done = 0, graph = start; done < sweeps; steps.push(graph)) {
    const capacity = load(kernel, graph, options);
    for (const end = Math.min(done + SWEEPS_PER_STEP, sweeps); done < end; done++) {
      if (budget?.interrupted) continue;
      const warmth = Math.max(1 - done / sweeps / COOLING_SHARE, 0);
      kernel.sweep(urgency, heat * warmth, timeHeat * warmth, idlePercent);
    }
    graph = read(kernel, graph, capacity);
  }
  return steps;
}

/** Gives the kernel's capacity in nodes. */
function load(kernel: Kernel<"reshape">, graph: Graph, options: ReshapeOptions): number {
  const { costs, arrivals, random } = options;
  const { inputCount, outputs, fanin0, fanin1, isXor } = graph;
  const capacity = inputCount + ROOM_PER_GATE * gateCount(graph) + SPARE_NODES;
  kernel.setGate(0, costs.and, gateDelay(0, options));
  kernel.setGate(1, costs.xor, gateDelay(1, options));
  kernel.begin(inputCount, outputs.length, capacity, FANOUT_PER_DELAY, random.word());
  for (let input = 0; input < inputCount; input++) kernel.setArrival(input, arrivals?.[input] ?? 0);
  // The graph is hashed and folded already, so the kernel numbers its nodes alike.
  for (let node = firstGate(graph); node < nodeCount(graph); node++) {
    kernel.addGate(isXor[node], fanin0[node], fanin1[node]);
  }
  outputTails(graph, options).forEach((tail, at) => kernel.setOutput(at, outputs[at], tail));
  kernel.survey();
  return capacity;
}

function read(kernel: Kernel<"reshape">, { inputCount, outputs }: Graph, capacity: number): Graph {
  const builder = new GraphBuilder(inputCount, kernel.gateCount());
  const image = new Int32Array(capacity);
  image.set(builder.inputs(), 1);
  for (let index = 0; index < kernel.gateCount(); index++) {
    const node = kernel.gateAt(index);
    const left = translate(image, kernel.fanin(node, 0));
    const right = translate(image, kernel.fanin(node, 1));
    image[node] = kernel.isXor(node) ? builder.xor(left, right) : builder.and(left, right);
  }
  return builder.finish(outputs.map((_, index) => translate(image, kernel.output(index))));
}
