// Builds functions of up to 16 variables from their truth tables, in src/kernels/factor.
import { sendArray, sharedKernel } from "../base/kernel.js";
import { fetchGraph } from "../graph/kernel-graph.js";
import type { GraphBuilder } from "../ir/graph-builder.js";
import type { Graph, Literal } from "../ir/graph.js";
import { tableWords, type TruthTable } from "../logic/truth-table.js";

/** Ways to build what has no disjoint-support decomposition, in the kernel's order. */
export const STYLES = ["factored", "shannon", "davio"] as const;

/** Builds a function in factored form, from the sum of products of its phase with fewer literals. */
export function buildFactoredTable(
  builder: GraphBuilder,
  table: TruthTable,
  variables: ArrayLike<Literal>,
): Literal {
  const kernel = sharedKernel("factor");
  kernel.clearHeap();
  const words = sendArray(kernel, table.subarray(0, tableWords(variables.length)));
  const graph = fetchGraph(kernel, kernel.factorTable(words, variables.length));
  return builder.append(graph, variables)[0];
}

/** A graph of the function that follows its disjoint-support decomposition as far as that goes. */
export function decompose(
  table: TruthTable,
  variableCount: number,
  style: (typeof STYLES)[number],
): Graph {
  const kernel = sharedKernel("factor");
  kernel.clearHeap();
  const words = sendArray(kernel, table);
  return fetchGraph(kernel, kernel.decomposeTable(words, variableCount, STYLES.indexOf(style)));
}
