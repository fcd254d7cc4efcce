import { withCapacity } from "../../base/arrays.js";
import { TRUE, gateCount, nodeCount, type Graph, type Literal } from "../../ir/graph.js";
import { outputTables } from "../../graph/simulate.js";
import { tableWords, type TruthTable } from "../../logic/truth-table.js";
import { DivisorSearch, MAX_DIVISORS, pairKey } from "./divisor-search.js";
import { EditableGraph } from "../../graph/editable-graph.js";
import type { MoveOptions } from "../options.js";
import { RecipeTables } from "../recipe-tables.js";
import { NONE } from "../../graph/gate-kinds.js";
import { Replacer, TOO_DEAR } from "../replacer.js";
import { Samples } from "./samples.js";
import { NodeWindow } from "../node-window.js";

export const MAX_WINDOW_LEAVES = 16;
export const RESUB_DEFAULTS = { maxLeaves: 8, maxGates: 2, maxDivisors: 64 };

/** The most gates downstream of a node, and readers of each, that its care set accounts for. */
const OBSERVED_GATES = 12;
const OBSERVED_READERS = 4;
/** How many false candidates one node may have before it is left as it is. */
const MAX_REFINEMENTS = 12;
/** Limits on taking the whole graph as every node's window: its nodes, and words simulated. */
const MAX_WHOLE_NODES = 2000;
const MAX_WHOLE_WORK = 2 ** 29;

export interface ResubOptions extends MoveOptions {
  /** Of a window, up to `MAX_WINDOW_LEAVES`. */
  readonly maxLeaves?: number;
  /** The most gates in a replacement, from 0 to 3. */
  readonly maxGates?: number;
  /** The most nodes that a replacement is chosen from. */
  readonly maxDivisors?: number;
  /** Whether a node may change where the gates after it hide that. The default is true. */
  readonly observability?: boolean;
  /** Per output, 1 wherever its value does not matter. Ignored unless `canUseDontCares`. */
  readonly dontCare?: Graph;
}

/**
 * Re-expresses nodes by a few AND and XOR gates on other nodes nearby (Mishchenko and Brayton,
 * "Scalable logic synthesis using a simple circuit structure", 2006).
 */
export function resub(graph: Graph, options: ResubOptions): Graph {
  const { dontCare } = options;
  const tables = dontCare && canUseDontCares(graph, dontCare) ? outputTables(dontCare) : undefined;
  const editable = new EditableGraph(graph, options);
  const resubstitution = new Resubstitution(editable, options, tables);
  return editable.sweep((node) => resubstitution.improve(node));
}

/** Don't-cares of the outputs need the whole graph as the window, so it must be small. */
export function canUseDontCares(graph: Graph, dontCare: Graph): boolean {
  const size = nodeCount(graph) + graph.outputs.length;
  if (graph.inputCount > MAX_WINDOW_LEAVES || size > MAX_WHOLE_NODES) return false;
  const steps = gateCount(graph) * size + gateCount(dontCare);
  return steps * tableWords(graph.inputCount) <= MAX_WHOLE_WORK;
}

class Resubstitution {
  private readonly window: NodeWindow;
  private readonly tables: RecipeTables;
  private readonly samples: Samples;
  private readonly replacer: Replacer;
  private readonly search: DivisorSearch;
  /** Per step, the cost of the gates that would go with the root unless the step is used. */
  private prices = new Int32Array(256);
  private readonly maxLeaves: number;
  private readonly maxGates: number;
  private readonly maxDivisors: number;
  private readonly observability: boolean;
  private readonly leastGain: number;

  constructor(
    private readonly editable: EditableGraph,
    options: ResubOptions,
    private readonly dontCares: readonly TruthTable[] | undefined,
  ) {
    this.window = new NodeWindow(editable);
    this.tables = new RecipeTables(this.window.recipe);
    this.samples = new Samples(this.window, this.tables);
    this.replacer = new Replacer(editable, options.costs);
    this.search = new DivisorSearch(
      this.window.recipe,
      this.replacer.gateCosts,
      editable.gateLevels,
    );
    this.maxLeaves = options.maxLeaves ?? RESUB_DEFAULTS.maxLeaves;
    this.maxGates = options.maxGates ?? RESUB_DEFAULTS.maxGates;
    this.maxDivisors = options.maxDivisors ?? RESUB_DEFAULTS.maxDivisors;
    this.observability = options.observability ?? true;
    this.leastGain = options.zeroGain ? 0 : 1;
  }

  improve(node: number): void {
    const { window, replacer, search } = this;
    const care = this.openWindow(node);
    const saving = replacer.release(node, window.nodes, 1, window.leafCount);
    this.samples.draw(care);
    this.listDivisors(saving);
    const { recipe } = window;
    let best = NONE;
    let budget = saving - this.leastGain;
    let bestStart = 0;
    for (let gates = 0; gates <= this.maxGates && budget >= 0; gates++) {
      const start = recipe.size;
      const found = this.findConfirmed(gates, budget, this.editable.required[node]);
      if (found === NONE) continue;
      best = found;
      bestStart = start;
      budget = search.cost - 1;
    }
    if (best === NONE) return;
    for (let step = 1; step < window.root; step++) replacer.bind(step - 1, 2 * window.nodes[step]);
    recipe.firstGate = bestStart;
    recipe.output = best;
    if (replacer.price(recipe) !== TOO_DEAR) replacer.commit(recipe);
  }

  /** Returns the care set. */
  private openWindow(node: number): Literal {
    const { window, tables, dontCares } = this;
    if (dontCares) window.openWhole(node);
    else {
      window.openCone(node, this.maxLeaves);
      window.addSideGates(this.maxDivisors);
    }
    window.addRoot();
    tables.reset(window.leafCount);
    if (dontCares) {
      return window.addWholeCareSet(dontCares.length, (output) =>
        tables.addGiven(dontCares[output]),
      );
    }
    if (!this.observability || this.editable.references[node] > OBSERVED_READERS) return TRUE;
    return window.addCareSet(OBSERVED_GATES, OBSERVED_READERS);
  }

  private listDivisors(saving: number): void {
    const { editable, replacer, search } = this;
    const { nodes, root, recipe } = this.window;
    const { steps } = recipe;
    const prices = (this.prices = withCapacity(this.prices, root));
    search.clear();
    for (let step = 1; step < root; step++) {
      prices[step] = 0;
      if (replacer.isReleased(nodes[step])) {
        // A gate reached along two paths is counted twice, so a price is never too low.
        const below = prices[steps[3 * step + 1] >> 1] + prices[steps[3 * step + 2] >> 1];
        prices[step] = Math.min(below + replacer.gateCosts[steps[3 * step]], saving);
      }
      if (root <= MAX_DIVISORS) search.addDivisor(step, prices[step], editable.level[nodes[step]]);
    }
    if (root > MAX_DIVISORS) {
      for (const step of this.window.nearestSteps(MAX_DIVISORS)) {
        search.addDivisor(step, prices[step], editable.level[nodes[step]]);
      }
    }
    search.firstSideStep = this.window.firstSideStep;
    search.excludedPair = pairKey(steps[3 * root + 1] >> 1, steps[3 * root + 2] >> 1);
  }

  private findConfirmed(gates: number, budget: number, maxLevel: number): Literal {
    const { recipe } = this.window;
    const start = recipe.size;
    for (let attempt = 0; attempt < MAX_REFINEMENTS; attempt++) {
      const candidate = this.search.find(this.samples, gates, budget, maxLevel);
      if (candidate === NONE || this.samples.confirm(candidate)) return candidate;
      recipe.size = start;
      this.tables.forgetFrom(start);
    }
    return NONE;
  }
}
