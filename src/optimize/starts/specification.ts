import { minBy, range } from "../../base/arrays.js";
import { GraphBuilder } from "../../ir/graph-builder.js";
import { firstGate, gateCount, nodeCount, type Graph, type Literal } from "../../ir/graph.js";
import { outputTables } from "../../ir/simulate.js";
import type { Random } from "../../logic/random.js";
import { complement, type TruthTable } from "../../logic/truth-table.js";
import { graphCost, type GateCosts } from "../gate-costs.js";
import { Frame, type Problem } from "./frame.js";
import { without, type PartialFunction } from "./partial-function.js";

export const MAX_TABLE_INPUTS = 16;

/** Some outputs as truth tables. */
export interface Specification {
  readonly inputCount: number;
  readonly targets: readonly PartialFunction[];
  /** One way to fill in the targets' don't-cares. */
  readonly tables: readonly TruthTable[];
}

export interface SynthesisOptions {
  readonly costs: GateCosts;
  readonly random: Random;
  /** Scales the work. At 1 a method takes a few tenths of a second. */
  readonly effort: number;
}

/** Gives graphs that meet a specification, or none if the method does not suit it. */
export type Synthesis = (specification: Specification, options: SynthesisOptions) => Graph[];

/** The graph of the literals that `solve` builds for the targets. */
export function buildGraph(
  { inputCount, targets }: Specification,
  solve: (problem: Problem) => Literal[],
): Graph {
  const builder = new GraphBuilder(inputCount);
  return builder.finish(solve({ frame: new Frame(builder, builder.inputs()), targets }));
}

/** The cheapest graphs, one of each cost. */
export function cheapest(graphs: readonly Graph[], costs: GateCosts, count: number): Graph[] {
  const byCost = new Map(graphs.map((graph) => [graphCost(graph, costs), graph]));
  return [...byCost]
    .sort(([left], [right]) => left - right)
    .slice(0, count)
    .map(([, graph]) => graph);
}

interface OutputGroup {
  /** Input nodes. */
  support: readonly number[];
  readonly outputs: number[];
}

const union = (left: readonly number[], right: readonly number[]): number[] => [
  ...new Set([...left, ...right]),
];

/** Per node, the input nodes that it reads, unless they are too many for a table. */
function smallSupports(graph: Graph): (readonly number[] | undefined)[] {
  const supports: (number[] | undefined)[] = range(firstGate(graph)).map((node) => [node]);
  for (let node = firstGate(graph); node < nodeCount(graph); node++) {
    const [left, right] = [supports[graph.fanin0[node] >> 1], supports[graph.fanin1[node] >> 1]];
    const support = left && right && union(left, right);
    supports.push(support && support.length <= MAX_TABLE_INPUTS ? support : undefined);
  }
  return supports;
}

const MAX_GROUPS = 24;
/** In a design too wide for one table, a group takes in new inputs only up to this many. */
const MAX_MERGED_INPUTS = 12;

/** Outputs of small support, grouped where supports overlap. Wires and constants are left out. */
function groupOutputs(graph: Graph): OutputGroup[] {
  const supports = smallSupports(graph);
  const singles = Array.from(graph.outputs).flatMap((literal, output) => {
    const support = supports[literal >> 1];
    return support && literal >> 1 >= firstGate(graph) ? [{ support, outputs: [output] }] : [];
  });
  const groups: OutputGroup[] = [];
  for (const single of singles.sort((left, right) => right.support.length - left.support.length)) {
    const home = groups.find(({ support }) => {
      const { length } = union(support, single.support);
      const overlaps = length < support.length + single.support.length;
      const fits = length <= Math.max(support.length, MAX_MERGED_INPUTS);
      return graph.inputCount <= MAX_TABLE_INPUTS || (overlaps && fits);
    });
    if (home) {
      home.support = union(home.support, single.support);
      home.outputs.push(single.outputs[0]);
    } else if (groups.length < MAX_GROUPS) groups.push(single);
  }
  return groups.map(({ support, outputs }) => ({
    support: support.toSorted((left, right) => left - right),
    outputs: outputs.sort((left, right) => left - right),
  }));
}

/** The group's outputs over the group's inputs. Other inputs are tied to 0. */
function coneOf(graph: Graph, { support, outputs }: OutputGroup): Graph {
  const builder = new GraphBuilder(support.length);
  const inputs = range(graph.inputCount).map((input) => 2 * (support.indexOf(input + 1) + 1));
  const literals = builder.append(graph, inputs);
  return builder.finish(outputs.map((output) => literals[output]));
}

/** The group's don't-cares, if they can be told from its inputs alone. */
function freeTables(dontCare: Graph | undefined, group: OutputGroup): TruthTable[] | undefined {
  if (!dontCare) return undefined;
  const supports = smallSupports(dontCare);
  const fits = group.outputs.every((output) =>
    supports[dontCare.outputs[output] >> 1]?.every((node) => !node || group.support.includes(node)),
  );
  return fits ? outputTables(coneOf(dontCare, group)) : undefined;
}

function specify(cone: Graph, free: TruthTable[] | undefined): Specification {
  const tables = outputTables(cone);
  const targets = tables.map((table, output) => {
    const cared = (set: TruthTable): TruthTable => (free ? without(set, free[output]) : set);
    return { on: cared(table), off: cared(complement(table)) };
  });
  return { inputCount: cone.inputCount, targets, tables };
}

function substitute(graph: Graph, { support, outputs }: OutputGroup, cone: Graph): Graph {
  const builder = new GraphBuilder(graph.inputCount, gateCount(graph));
  const literals = builder.append(graph);
  const inputs = support.map((node) => 2 * node);
  builder.append(cone, inputs).forEach((literal, index) => (literals[outputs[index]] = literal));
  return builder.finish(literals);
}

/** Each group costs a few copies of the whole graph. */
const MAX_GATES = 50_000;
const MAX_TABLE_BITS = 2 ** 22;

/**
 * Applies a method that works on truth tables. A design of few inputs gives all that the method
 * finds. A wider one gives at most one graph, in which each group of outputs with a small support
 * is replaced if that makes the whole cheaper.
 */
export function resynthesise(
  graph: Graph,
  dontCare: Graph | undefined,
  synthesis: Synthesis,
  options: SynthesisOptions,
): Graph[] {
  if (gateCount(graph) > MAX_GATES) return [];
  const groups = groupOutputs(graph).filter(
    ({ support, outputs }) => outputs.length * 2 ** support.length <= MAX_TABLE_BITS,
  );
  const effort = options.effort / groups.length;
  const variants = (whole: Graph, group: OutputGroup): Graph[] => {
    const specification = specify(coneOf(graph, group), freeTables(dontCare, group));
    const cones = synthesis(specification, { ...options, effort });
    return cones.map((cone) => substitute(whole, group, cone));
  };
  if (graph.inputCount <= MAX_TABLE_INPUTS)
    return groups.flatMap((group) => variants(graph, group));
  const best = groups.reduce(
    (whole, group) =>
      minBy([whole, ...variants(whole, group)], (each) => graphCost(each, options.costs)),
    graph,
  );
  return best === graph ? [] : [best];
}
