// Decoders and small counters are often many levels deep for a function that is a short sum of
// products. Most of their long paths are false, which no window can see and collapsing removes.
import { minBy, range } from "../../base/arrays.js";
import { unlessTooLarge } from "../../base/errors.js";
import { factorSums } from "../../factor/factor-sums.js";
import { firstGate, inputLiteral, nodeCount, translate, type Graph } from "../../ir/graph.js";
import { Bdd, type Edge } from "../../logic/bdd.js";
import { TimedBuilder } from "../../moves/depth/timed-builder.js";
import { arrivalTimes, endTime, gateDelay, outputTails } from "../../moves/depth/timing-model.js";
import { tailTimes, type Timing } from "../../moves/depth/timing-model.js";
import { primeCover, type Cube } from "./bdd-covers.js";

/** The share of the delay that collapsing must promise, and the most that it is asked for. */
const MIN_GAIN = 0.07;
const MAX_GAIN = 0.3;
/** A gate that is earlier than this is as good as flat. */
const MIN_TIME = 6;
const MAX_CUBES = 64;
/** A larger sum is built only if its fan-ins cannot be made early enough. */
const CHEAP_CUBES = 30;
/** The nodes that one step may add to the diagram, and all of them together. */
const NODES_PER_STEP = 1000;
const MAX_NODES = 100_000;
const UNKNOWN = -1;

/** A gate, or its complement, as a sum of products of the inputs. */
interface FlatGate {
  readonly cubes: readonly Cube[];
  readonly phase: number;
  readonly time: number;
}

export interface Collapsed {
  /** Its new cones are factored, and not yet balanced. */
  readonly graph: Graph;
  /** How much faster than before it can be, once they are. */
  readonly gain: number;
}

/** Rebuilds late gates from their sums of products, if that promises enough. */
export function collapseLateCones(graph: Graph, timing: Timing = {}): Collapsed | undefined {
  const times = arrivalTimes(graph, timing);
  const tails = tailTimes(graph, timing);
  const delay = endTime(graph, times, timing);
  const isLate = (node: number): boolean => times[node] + tails[node] > (1 - MAX_GAIN) * delay;
  const flat = flatGates(graph, times, isLate);

  const earliest = times.slice();
  const timeIfKept = (node: number): number =>
    Math.max(earliest[graph.fanin0[node] >> 1], earliest[graph.fanin1[node] >> 1]) +
    gateDelay(graph.isXor[node], timing);
  for (let node = firstGate(graph); node < times.length; node++) {
    earliest[node] = Math.min(timeIfKept(node), flat.get(node)?.time ?? Infinity);
  }
  const end = endTime(graph, earliest, timing);
  if (delay - end <= MIN_GAIN * delay) return undefined;

  const deadlines = new Float64Array(nodeCount(graph)).fill(Infinity);
  const demand = (literal: number, deadline: number): void => {
    deadlines[literal >> 1] = Math.min(deadlines[literal >> 1], deadline);
  };
  outputTails(graph, timing).forEach((tail, index) => demand(graph.outputs[index], end - tail));
  const chosen = new Map<number, FlatGate>();
  for (let node = deadlines.length - 1; node >= firstGate(graph); node--) {
    if (times[node] <= deadlines[node]) continue;
    const gate = flat.get(node);
    const isNeeded = timeIfKept(node) > deadlines[node];
    if (gate && gate.time <= deadlines[node] && (isNeeded || gate.cubes.length <= CHEAP_CUBES)) {
      chosen.set(node, gate);
      continue;
    }
    demand(graph.fanin0[node], deadlines[node] - gateDelay(graph.isXor[node], timing));
    demand(graph.fanin1[node], deadlines[node] - gateDelay(graph.isXor[node], timing));
  }
  return { graph: withSums(new TimedBuilder(graph, times, timing), chosen), gain: delay - end };
}

function withSums(builder: TimedBuilder, chosen: ReadonlyMap<number, FlatGate>): Graph {
  const productOf = (cube: Cube): number[] =>
    cube.map((literal) => inputLiteral(0) + literal).sort((left, right) => left - right);
  const sums = Array.from(chosen.values(), ({ cubes }) => cubes.map(productOf));
  const built = factorSums(builder, sums, "or");
  [...chosen].forEach(([node, { phase }], index) =>
    builder.replace(2 * node, built[index] ^ phase),
  );
  return builder.result();
}

/** The late gates with short sums. A gate that reads one with no short sum is not tried. */
function flatGates(
  graph: Graph,
  times: Float64Array,
  isLate: (node: number) => boolean,
): Map<number, FlatGate> {
  const { fanin0, fanin1, isXor } = graph;
  const say = new Float64Array(nodeCount(graph));
  for (let node = say.length - 1; node >= firstGate(graph); node--) {
    if (isLate(node)) say[node]++;
    say[fanin0[node] >> 1] += say[node] / 2;
    say[fanin1[node] >> 1] += say[node] / 2;
  }
  // The inputs with most say come first, which suits decoders and multiplexers.
  const order = range(graph.inputCount).sort((left, right) => say[right + 1] - say[left + 1]);
  const bdd = new Bdd(order, graph.inputCount);
  const functions = new Int32Array(nodeCount(graph)).fill(UNKNOWN, 1);
  for (const input of order) functions[input + 1] = bdd.variable(input);
  const flat = new Map<number, FlatGate>();
  for (let node = firstGate(graph); node < say.length && bdd.nodeCount < MAX_NODES; node++) {
    const [left, right] = [translate(functions, fanin0[node]), translate(functions, fanin1[node])];
    if (say[node] === 0 || Math.min(left, right) < 0) continue;
    const edge = bounded(bdd, () => (isXor[node] ? bdd.xor(left, right) : bdd.and(left, right)));
    if (edge === undefined) continue;
    if (times[node] >= MIN_TIME) {
      const gate = flatten(bdd, edge, times);
      if (!gate) continue;
      flat.set(node, gate);
    }
    functions[node] = edge;
  }
  return flat;
}

/** By Kraft's inequality, a tree of ANDs and ORs takes about the logarithm of its leaves' weight. */
function flatten(bdd: Bdd, edge: Edge, times: Float64Array): FlatGate | undefined {
  const forms = [0, 1].flatMap((phase) => {
    const interval = { lower: edge ^ phase, upper: edge ^ phase };
    const cubes = bounded(bdd, () => primeCover(bdd, interval, MAX_CUBES));
    if (!cubes) return [];
    let weight = 0;
    for (const cube of cubes) for (const literal of cube) weight += 2 ** times[(literal >> 1) + 1];
    return [{ cubes, phase, weight, time: Math.ceil(Math.log2(Math.max(weight, 1)) + 0.5) }];
  });
  return forms.length > 0 ? minBy(forms, ({ weight }) => weight) : undefined;
}

function bounded<Result>(bdd: Bdd, operation: () => Result): Result | undefined {
  bdd.maxNodes = bdd.nodeCount + NODES_PER_STEP;
  return unlessTooLarge(operation);
}
