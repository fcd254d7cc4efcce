// Builds sums of products with their common parts shared, in src/kernels/factor.
import { sendArray, sharedKernel } from "../base/kernel.js";
import { fetchGraph } from "../graph/kernel-graph.js";
import type { GraphBuilder } from "../ir/graph-builder.js";
import { inputLiteral, not, type Literal } from "../ir/graph.js";

/** The AND of some literals, which ascend and name no node twice. */
export type Product = readonly Literal[];
export type Sums = readonly (readonly Product[])[];
export type SumKind = "or" | "xor";

/** About what it takes to count one divisor, where comparing two products takes 1. */
export const DIVISOR_WORK = 16;

interface Limits {
  /** For extracting divisors. What is left is factored by literals, in about linear time. */
  readonly maxWork?: number;
  /** Products are compared only within pieces of a sum of this size. */
  readonly pieceSize?: number;
}

export function factorSums(
  builder: GraphBuilder,
  sums: Sums,
  kind: SumKind,
  { maxWork = Infinity, pieceSize = 2 ** 30 }: Limits = {},
): Literal[] {
  const text: number[] = [];
  for (const sum of sums) {
    text.push(sum.length);
    for (const product of sum) {
      text.push(product.length);
      for (const literal of product) text.push(literal);
    }
  }
  const kernel = sharedKernel("factor");
  kernel.clearHeap();
  // To the kernel, each node that the builder has is an input.
  const nodes = new Int32Array(builder.nodeCount - 1).map((_, input) => inputLiteral(input));
  const address = sendArray(kernel, Int32Array.from(text));
  const isXor = kind === "xor";
  const graph = kernel.factorSums(nodes.length, sums.length, address, isXor, pieceSize, maxWork);
  return builder.append(fetchGraph(kernel, graph), nodes);
}

const WORK_PER_PRODUCT = 20_000;

/** The AND of each list of literals, which may come in any order, repeat and contradict. */
export function factorProducts(
  builder: GraphBuilder,
  products: readonly (readonly Literal[])[],
): Literal[] {
  const sums = products.map((product) => {
    const literals = [...new Set(product)].sort((left, right) => left - right);
    const isFalse = literals.some((literal, at) => at > 0 && literal === not(literals[at - 1]));
    return isFalse ? [] : [literals];
  });
  return factorSums(builder, sums, "or", { maxWork: WORK_PER_PRODUCT * products.length });
}
