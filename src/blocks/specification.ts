import { minBy } from "../base/arrays.js";
import { GraphBuilder } from "../ir/graph-builder.js";
import { FALSE, gateCount, type Graph, type Literal } from "../ir/graph.js";
import { outputTables } from "../graph/simulate.js";
import type { Random } from "../logic/random.js";
import { complement, type TruthTable } from "../logic/truth-table.js";
import { graphCost, type GateCosts } from "../graph/gate-costs.js";
import { RegionCutter, replaceOutputs } from "../graph/region.js";
import { VariableFrame, type Problem } from "./decomposition/frame.js";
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
  return builder.finish(solve({ frame: new VariableFrame(builder, builder.inputs()), targets }));
}

/** The cheapest graphs, one of each cost. */
export function cheapest(graphs: readonly Graph[], costs: GateCosts, count: number): Graph[] {
  const byCost = new Map(graphs.map((graph) => [graphCost(graph, costs), graph]));
  return [...byCost]
    .sort(([left], [right]) => left - right)
    .slice(0, count)
    .map(([, graph]) => graph);
}

/** The group's don't-cares, for each output whose own can be told from the group's inputs. */
function freeTables(dontCare: Graph, group: OutputGroup): TruthTable[] {
  const supports = smallSupports(dontCare);
  const roots = group.outputs.map((output) =>
    supports[output]?.every((node) => group.support.includes(node))
      ? dontCare.outputs[output]
      : FALSE,
  );
  return outputTables(new RegionCutter(dontCare).cone(roots, group.support).graph);
}

function specify(cone: Graph, free: TruthTable[] | undefined): Specification {
  const tables = outputTables(cone);
  const targets = tables.map((table, output) => {
    const cared = (set: TruthTable): TruthTable => (free ? without(set, free[output]) : set);
    return { on: cared(table), off: cared(complement(table)) };
  });
  return { inputCount: cone.inputCount, targets, tables };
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
  const cutter = new RegionCutter(graph);
  const variants = (whole: Graph, group: OutputGroup): Graph[] => {
    const region = cutter.outputCone(group.outputs, group.support);
    const specification = specify(region.graph, dontCare && freeTables(dontCare, group));
    const cones = synthesis(specification, { ...options, effort });
    return cones.map((cone) => replaceOutputs(whole, group.outputs, { ...region, graph: cone }));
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
