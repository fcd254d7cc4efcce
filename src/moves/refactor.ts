import { GraphBuilder } from "../ir/graph-builder.js";
import { gateCount, type Graph } from "../ir/graph.js";
import type { TruthTable } from "../logic/truth-table.js";
import { STYLES, decompose } from "./decompose.js";
import { EditableGraph } from "../graph/editable-graph.js";
import type { MoveOptions } from "./options.js";
import { RecipeTables } from "./recipe-tables.js";
import { Recipe } from "./recipe.js";
import { Replacer } from "./replacer.js";
import { NodeWindow } from "./node-window.js";

export const DEFAULT_CONE_LEAVES = 8;
export const MAX_CONE_LEAVES = 12;

/** Smaller cones are what `rewrite` is for. */
const MIN_CONE_GATES = 4;
const MAX_REMEMBERED_FUNCTIONS = 20_000;

/** The usual decompositions, by function. The search refactors much the same cones in every round. */
const decomposed = new Map<string, Recipe[]>();

export interface RefactorOptions extends MoveOptions {
  /** Of a cone, up to `MAX_CONE_LEAVES`. */
  readonly maxLeaves?: number;
  /** Builds one-output graphs of a cone's function, in place of the usual decompositions. */
  readonly synthesize?: (table: TruthTable, leafCount: number) => Graph[];
}

/** Collapses one large cone per node to a truth table, and builds it afresh where that is cheaper. */
export function refactor(graph: Graph, options: RefactorOptions): Graph {
  const editable = new EditableGraph(graph, options);
  const window = new NodeWindow(editable);
  const tables = new RecipeTables(window.recipe);
  const replacer = new Replacer(editable, options.costs);
  const { synthesize = decompositions } = options;
  const remembered = options.synthesize ? new Map<string, Recipe[]>() : decomposed;

  function recipesFor(table: TruthTable, leafCount: number): Recipe[] {
    const key = `${leafCount} ${table.join()}`;
    const recipes = remembered.get(key) ?? synthesize(table, leafCount).map(Recipe.of);
    if (remembered.size >= MAX_REMEMBERED_FUNCTIONS) remembered.clear();
    remembered.set(key, recipes);
    return recipes;
  }

  return editable.sweep((node) => {
    window.openCone(node, options.maxLeaves ?? DEFAULT_CONE_LEAVES, true);
    const { nodes, leafCount } = window;
    let budget = replacer.release(node, nodes, 1, leafCount) - (options.zeroGain ? 0 : 1);
    if (replacer.releasedGates < MIN_CONE_GATES) return;
    window.addRoot();
    tables.reset(leafCount);
    for (let leaf = 0; leaf < leafCount; leaf++) replacer.bind(leaf, 2 * nodes[leaf + 1]);
    let best: Recipe | undefined;
    for (const recipe of recipesFor(tables.tableOf(2 * window.root), leafCount)) {
      const price = replacer.price(recipe);
      if (price > budget) continue;
      best = recipe;
      budget = price - 1;
    }
    if (best) replacer.commit(best);
  });
}

function decompositions(table: TruthTable, leafCount: number): Graph[] {
  const graphs = [];
  for (const style of STYLES) {
    const builder = new GraphBuilder(leafCount);
    const graph = builder.finish([decompose(builder, table, builder.inputs(), style)]);
    graphs.push(graph);
    // No circuit that reads every leaf is smaller than a tree.
    if (gateCount(graph) < leafCount) break;
  }
  return graphs;
}
