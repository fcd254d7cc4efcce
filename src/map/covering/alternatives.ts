// Merges other structures of a graph in as choices. The workers share the search for equal nodes.
import { outputRuns } from "../../graph/output-runs.js";
import { RegionCutter } from "../../graph/region.js";
import { GraphBuilder } from "../../ir/graph-builder.js";
import { gateCount, translateAll, type Graph, type Literal } from "../../ir/graph.js";
import type { WorkerPool } from "../../work/pool.js";
import equalNodesTask from "./equal-nodes.worker.js";

/** A graph with other structures beside it. */
export interface Alternatives {
  /** The graph comes first, so its nodes keep their numbers. */
  readonly union: Graph;
  /** Pairs of the union's literals that are proved equal. */
  readonly equal: Int32Array;
}

const USUAL_PIECE_GATES = 30_000;

/** All the graphs have the same function. The one to be covered is the first. */
export async function mergeAlternatives(
  graphs: readonly Graph[],
  pool: WorkerPool,
  usualGates = USUAL_PIECE_GATES,
): Promise<Alternatives> {
  const union = unionOf(graphs);
  const runs = outputRuns(union, graphs.length, usualGates);
  if (!runs) return { union, equal: await equalNodesTask.run(union) };

  const cutter = new RegionCutter(union);
  const roots = runs.map((run) => run.map((output) => union.outputs[output]));
  const pieces = roots.map((literals) => cutter.cone(literals).graph);
  const found = await pool.map(equalNodesTask, pieces);
  const equal = found.flatMap((pairs, piece): Literal[] => {
    // A cone has the nodes of the whole, in their order.
    const image = [0, ...cutter.nodesOf(roots[piece])].map((node) => 2 * node);
    return translateAll(image, pairs);
  });
  return { union, equal: Int32Array.from(equal) };
}

/** Its outputs are each graph's first, then each graph's second, and so on. */
function unionOf(graphs: readonly Graph[]): Graph {
  const builder = new GraphBuilder(graphs[0].inputCount, graphs.length * gateCount(graphs[0]));
  const outputs = graphs.map((graph) => builder.append(graph));
  return builder.finish(outputs[0].flatMap((_, output) => outputs.map((own) => own[output])));
}
