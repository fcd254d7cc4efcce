import { range } from "../../src/base/arrays.js";
import { GraphBuilder } from "../../src/ir/graph-builder.js";
import { buildTable } from "../../src/ir/to-graph.js";
import { tableOf } from "../../src/logic/truth-table.js";

/** A plain tree of multiplexers whose outputs are the low bits of `valueAt(minterm)`. */
export function wordGraph(inputCount, outputCount, valueAt) {
  const builder = new GraphBuilder(inputCount);
  const tables = range(outputCount).map((bit) =>
    tableOf(inputCount, (minterm) => ((valueAt(minterm) >> bit) & 1) === 1),
  );
  return builder.finish(tables.map((table) => buildTable(builder, table, builder.inputs())));
}
