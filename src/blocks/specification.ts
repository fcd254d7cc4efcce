import { minBy, range } from "../base/arrays.js";
import { GraphBuilder } from "../ir/graph-builder.js";
import { gateCount, type Graph, type Literal } from "../ir/graph.js";
import { outputTables } from "../ir/simulate.js";
import type { Random } from "../logic/random.js";
import { complement, type TruthTable } from "../logic/truth-table.js";
import { graphCost, type GateCosts } from "../graph/gate-costs.js";
import { Frame, type Problem } from "./decomposition/frame.js";
import {
  MAX_TABLE_INPUTS,
  outputGroups,
  smallSupports,
  type OutputGroup,
} from "./output-groups.js";
import { without, type PartialFunction } from "./partial-function.js";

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

/** The group's outputs over the group's inputs. Other inputs are tied to 0. */
function coneOf(graph: Graph, { support, outputs }: OutputGroup): Graph {
  const builder = new GraphBuilder(support.length);
  const inputs = range(graph.inputCount).map((input) => 2 * (support.indexOf(input + 1) + 1));
  const literals = builder.append(graph, inputs);
  return builder.finish(outputs.map((output) => literals[output]));
}

/** The group's don't-cares, for each output whose own can be told from the group's inputs. */
function freeTables(dontCare: Graph, group: OutputGroup): TruthTable[] {
  const supports = smallSupports(dontCare);
  return outputTables(coneOf(dontCare, group)).map((table, index) => {
    const fits = supports[group.outputs[index]]?.every((node) => group.support.includes(node));
    return fits ? table : table.fill(0);
  });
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
  const groups = outputGroups(graph);
  const effort = options.effort / groups.length;
  const variants = (whole: Graph, group: OutputGroup): Graph[] => {
    const specification = specify(coneOf(graph, group), dontCare && freeTables(dontCare, group));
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
