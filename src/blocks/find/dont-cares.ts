// The values that a table's surroundings never give it.
import { minBy, range } from "../../base/arrays.js";
import { RegionCutter } from "../../graph/region.js";
import { outputTables } from "../../graph/simulate.js";
import { GraphBuilder } from "../../ir/graph-builder.js";
import { firstGate, type Graph } from "../../ir/graph.js";
import { buildTable } from "../../ir/to-graph.js";
import { getBit } from "../../logic/bits.js";
import { tableOf } from "../../logic/truth-table.js";
import type { Block } from "./find-blocks.js";
import { MAX_TABLE_LEAVES } from "./tables.js";

/** The proof has to look as far, so the window stays small. */
const MAX_WINDOW_INPUTS = 14;
const MAX_WINDOW_GATES = 100;

/** A cut below these nodes, reached by always opening the gate that widens it least. */
function cutBelow(graph: Graph, nodes: readonly number[]): number[] {
  const cut = new Set(nodes);
  const met = new Set(nodes);
  const newFanins = (gate: number): number[] =>
    [graph.fanin0[gate] >> 1, graph.fanin1[gate] >> 1].filter((fanin) => !met.has(fanin));
  for (let opened = 0; opened < MAX_WINDOW_GATES; opened++) {
    const gates = [...cut].filter((node) => node >= firstGate(graph));
    if (gates.length === 0) break;
    const gate = minBy(gates, (each) => newFanins(each).length);
    const fanins = newFanins(gate);
    if (cut.size - 1 + fanins.length > MAX_WINDOW_INPUTS) break;
    cut.delete(gate);
    for (const fanin of fanins) cut.add(fanin);
    for (const fanin of fanins) met.add(fanin);
  }
  return [...cut];
}

/** Per output of the block, 1 at the inputs that no copy can see, if there are such. */
export function unreachableInputs(whole: Graph, { graph, copies }: Block): Graph | undefined {
  if (graph.inputCount > MAX_TABLE_LEAVES) return undefined;
  const cutter = new RegionCutter(whole);
  const isReached = new Uint8Array(2 ** graph.inputCount);
  for (const { leaves, phases } of copies) {
    const cut = cutBelow(whole, leaves);
    const literals = leaves.map((leaf) => 2 * leaf);
    const tables = outputTables(cutter.cone(literals, cut).graph);
    for (const at of range(2 ** cut.length)) {
      isReached[tables.reduce((word, table, bit) => word ^ (getBit(table, at) << bit), phases)] = 1;
    }
    if (!isReached.includes(0)) return undefined;
  }
  const builder = new GraphBuilder(graph.inputCount);
  const table = tableOf(graph.inputCount, (input) => !isReached[input]);
  const isUnreachable = buildTable(builder, table, builder.inputs());
  return builder.finish(graph.outputs.map(() => isUnreachable));
}
