// An input that is only added to one output of a table, as a key or a Feistel half is to an S-box,
// may have been worked into its logic. It then hides that the table is a copy of others.
import { range } from "../../base/arrays.js";
import { replaceRegions } from "../../graph/region.js";
import { outputTables } from "../../graph/simulate.js";
import { GraphBuilder } from "../../ir/graph-builder.js";
import { FALSE, type Graph } from "../../ir/graph.js";
import { countBits } from "../../logic/bits.js";
import { derivative } from "../partial-function.js";
import { replacementOf } from "./copies.js";
import type { Block } from "./find-blocks.js";
import { MAX_TABLE_LEAVES } from "./tables.js";

/** The graph with such inputs added last, by an XOR of their own. Nothing if it has none. */
export function withAddedInputsLast(graph: Graph, blocks: readonly Block[]): Graph | undefined {
  const replacements = blocks
    .filter(({ kind }) => kind === "table")
    .flatMap(({ graph: table, copies }) => {
      const form = addingLast(table);
      return form ? copies.map((copy) => replacementOf(copy, form)) : [];
    });
  return replacements.length > 0 ? replaceRegions(graph, replacements) : undefined;
}

function addingLast(table: Graph): Graph | undefined {
  const { inputCount } = table;
  if (inputCount > MAX_TABLE_LEAVES) return undefined;
  const tables = outputTables(table);
  const always = 32 * tables[0].length;
  const addedTo = range(inputCount).map((input) => {
    const flips = tables.map((output) => countBits(derivative(output, input)));
    return flips.reduce((sum, count) => sum + count) === always ? flips.indexOf(always) : -1;
  });
  if (addedTo.every((output) => output < 0)) return undefined;
  const builder = new GraphBuilder(inputCount);
  const inputs = builder.inputs();
  const others = inputs.map((literal, input) => (addedTo[input] < 0 ? literal : FALSE));
  const outputs = builder.append(table, others);
  addedTo.forEach((output, input) => {
    if (output >= 0) outputs[output] = builder.xor(outputs[output], inputs[input]);
  });
  return builder.finish(outputs);
}
