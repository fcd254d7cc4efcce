// The greedy moves, which src/kernels/moves and src/kernels/factor carry out. Each makes one sweep,
// and returns a graph that costs no more than its input: that very graph, if nothing changed.
import { instantiateKernel, sendArray, sharedKernel, type Kernel } from "../base/kernel.js";
import { graphCost, type GateCosts } from "../graph/gate-costs.js";
import { fetchGraph, sendGraph } from "../graph/kernel-graph.js";
import { outputTables } from "../graph/simulate.js";
import { gateCount, nodeCount, type Graph } from "../ir/graph.js";
import { tableWords, type TruthTable } from "../logic/truth-table.js";

export interface MoveOptions {
  readonly costs: GateCosts;
  /** Also make changes that save nothing, which opens the way for other moves. */
  readonly zeroGain?: boolean;
  /** Never lengthen the longest path. */
  readonly keepDepth?: boolean;
  /** How many levels an XOR counts for on a path. The default is 1, like an AND. */
  readonly xorLevels?: number;
}

function sweep(
  graph: Graph,
  { costs, zeroGain = false, keepDepth = false, xorLevels = 1 }: MoveOptions,
  move: (kernel: Kernel<"moves">) => void,
  kernel = sharedKernel("moves"),
): Graph {
  kernel.clearHeap();
  const { and, xor, sharing = 0 } = costs;
  kernel.beginSweep(sendGraph(kernel, graph), and, xor, sharing, zeroGain, keepDepth, xorLevels);
  move(kernel);
  const result = kernel.finish();
  return result === 0 ? graph : fetchGraph(kernel, result);
}

/** Replaces the logic above four-input cuts by stored structures. */
export function rewrite(graph: Graph, options: MoveOptions): Graph {
  return sweep(graph, options, (kernel) => kernel.rewriteAll());
}

export interface BalanceOptions extends MoveOptions {
  /**
   * `depth` (the default) shares a gate only where that costs no level. `area` shares all it can,
   * within `keepDepth` if that is set.
   */
  readonly aim?: "depth" | "area";
}

/** Rebuilds each fan-out-free tree of ANDs or of XORs, joining the earliest operands first. */
export function balance(graph: Graph, options: BalanceOptions): Graph {
  return sweep(graph, options, (kernel) => kernel.balanceAll(options.aim === "area"));
}

export const DEFAULT_CONE_LEAVES = 8;
export const MAX_CONE_LEAVES = 12;

export interface RefactorOptions extends MoveOptions {
  /** Of a cone, up to `MAX_CONE_LEAVES`. */
  readonly maxLeaves?: number;
  /** Builds one-output graphs of a cone's function, in place of the usual decompositions. */
  readonly synthesize?: (table: TruthTable, leafCount: number) => Graph[];
}

/** Collapses one large cone per node to a truth table, and builds it afresh where that is cheaper. */
export function refactor(graph: Graph, options: RefactorOptions): Graph {
  const { maxLeaves = DEFAULT_CONE_LEAVES, synthesize } = options;
  if (!synthesize) {
    return sweep(graph, options, (kernel) => kernel.refactorByDecomposition(maxLeaves));
  }
  const sent = new Map<string, number[]>();
  const offerEach = (kernel: Kernel<"moves">): void => {
    kernel.startRefactoring(maxLeaves);
    for (let leaves = kernel.openCone(); leaves > 0; leaves = kernel.openCone()) {
      const address = kernel.coneTable() >>> 0;
      const table = new Uint32Array(kernel.memory.buffer, address, tableWords(leaves)).slice();
      const key = `${leaves} ${table.join()}`;
      const offers =
        sent.get(key) ?? synthesize(table, leaves).map((one) => sendGraph(kernel, one));
      sent.set(key, offers);
      for (const offer of offers) kernel.offerGraph(offer);
      kernel.closeCone();
    }
  };
  // `synthesize` may run moves itself, so this sweep has a kernel of its own.
  return sweep(graph, options, offerEach, instantiateKernel("moves"));
}

export const MAX_WINDOW_LEAVES = 16;
export const MAX_DIVISORS = 160;
export const MAX_NEW_GATES = 3;
export const RESUB_DEFAULTS = { maxLeaves: 8, maxGates: 2, maxDivisors: 64 };

/** Limits on taking the whole graph as every node's window: its nodes, and words simulated. */
const MAX_WHOLE_NODES = 2000;
const MAX_WHOLE_WORK = 2 ** 29;

export interface ResubOptions extends MoveOptions {
  /** Of a window, up to `MAX_WINDOW_LEAVES`. */
  readonly maxLeaves?: number;
  /** The most gates in a replacement, up to `MAX_NEW_GATES`. */
  readonly maxGates?: number;
  /** The most nodes that a replacement is chosen from, up to `MAX_DIVISORS`. */
  readonly maxDivisors?: number;
  /** Whether a node may change where the gates after it hide that. The default is true. */
  readonly observability?: boolean;
  /** Per output, 1 wherever its value does not matter. Ignored unless `canUseDontCares`. */
  readonly dontCare?: Graph;
}

/** Re-expresses nodes by a few AND and XOR gates on other nodes nearby. */
export function resub(graph: Graph, options: ResubOptions): Graph {
  const { dontCare, observability = true, maxGates = RESUB_DEFAULTS.maxGates } = options;
  const { maxLeaves = RESUB_DEFAULTS.maxLeaves, maxDivisors = RESUB_DEFAULTS.maxDivisors } =
    options;
  return sweep(graph, options, (kernel) => {
    if (!dontCare || !canUseDontCares(graph, dontCare)) {
      return kernel.resubInWindows(maxLeaves, maxGates, maxDivisors, observability);
    }
    const words = tableWords(graph.inputCount);
    const tables = new Uint32Array(words * graph.outputs.length);
    outputTables(dontCare).forEach((table, output) => tables.set(table, words * output));
    kernel.resubInWhole(maxGates, sendArray(kernel, tables), graph.outputs.length);
  });
}

/** Don't-cares of the outputs need the whole graph as the window, so it must be small. */
export function canUseDontCares(graph: Graph, dontCare: Graph): boolean {
  const size = nodeCount(graph) + graph.outputs.length;
  if (graph.inputCount > MAX_WINDOW_LEAVES || size > MAX_WHOLE_NODES) return false;
  const steps = gateCount(graph) * size + gateCount(dontCare);
  return steps * tableWords(graph.inputCount) <= MAX_WHOLE_WORK;
}

/** Builds the common parts of the graph's sums of products once. It takes no account of levels. */
export function extract(graph: Graph, { costs }: Pick<MoveOptions, "costs">): Graph {
  const kernel = sharedKernel("factor");
  kernel.clearHeap();
  const result = fetchGraph(kernel, kernel.extract(sendGraph(kernel, graph)));
  return graphCost(result, costs) <= graphCost(graph, costs) ? result : graph;
}
