import { gateCount, translate, type Graph } from "../ir/graph.js";
import { Random } from "../logic/random.js";
import { Budget } from "../work/budget.js";
import { allowanceFor, plainLimits } from "./limits.js";
import { Sweep } from "./sweeping/sweep.js";

export interface FraigOptions {
  readonly seed?: number;
  /** For one pair of nodes. The work spent on pairs that stay apart grows with it. */
  readonly maxConflicts?: number;
}

export const DEFAULT_FRAIG_CONFLICTS = 200;

/** Merges the nodes that are proved equal or opposite. */
export function fraig(graph: Graph, options: FraigOptions = {}): Graph {
  const { reduced, image } = sweep(graph, options);
  return reduced.finish(graph.outputs.map((output) => translate(image, output)));
}

/** Per node, the literal of the first node proved to have its function: its own, if none is. */
export function equivalences(graph: Graph, options: FraigOptions = {}): Int32Array {
  const { image } = sweep(graph, options);
  const firstWithImage = new Int32Array(image.length).fill(-1);
  return image.map((literal, node) => {
    if (firstWithImage[literal >> 1] < 0) firstWithImage[literal >> 1] = 2 * node + (literal & 1);
    return translate(firstWithImage, literal);
  });
}

function sweep(graph: Graph, options: FraigOptions): Sweep {
  const { seed = 1, maxConflicts = DEFAULT_FRAIG_CONFLICTS } = options;
  const effort = maxConflicts / DEFAULT_FRAIG_CONFLICTS;
  return new Sweep(graph, {
    random: new Random(seed),
    randomBlocks: 16,
    attempts: {
      limits: plainLimits(maxConflicts),
      budget: new Budget(allowanceFor(gateCount(graph), effort)),
    },
  }).run();
}
