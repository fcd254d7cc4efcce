import { buildByLiterals } from "../factor/factor-literals.js";
import { fastExtract, type Product } from "../factor/fast-extract.js";
import { GraphBuilder } from "../ir/graph-builder.js";
import { fanoutCounts, firstGate, nodeCount, not, translate } from "../ir/graph.js";
import type { Graph, Literal } from "../ir/graph.js";
import { graphCost, type GateCosts } from "../graph/gate-costs.js";

// Extraction is quadratic in these, so wider gates are taken in parts.
const MAX_PRODUCTS = 48;
const MAX_LITERALS = 12;
/** How much is searched for common parts together. This bounds the memory. */
const LITERALS_PER_BATCH = 100_000;

/** A node's complement as an OR of products of other nodes. */
interface Sum {
  readonly node: number;
  readonly products: Product[];
}

/**
 * Reads the AND gates as a graph of sums of products, builds their common parts once, and factors
 * what remains. This finds sharing between distant gates, which no window holds together.
 */
export function extract(graph: Graph, { costs }: { readonly costs: GateCosts }): Graph {
  const builder = new GraphBuilder(graph.inputCount, nodeCount(graph));
  const image = new Int32Array(nodeCount(graph));
  image.set(builder.inputs(), 1);
  for (const batch of batchesOf(findRoots(graph))) rebuildBatch(graph, batch, builder, image);
  const result = builder.finish(graph.outputs.map((output) => translate(image, output)));
  return graphCost(result, costs) <= graphCost(graph, costs) ? result : graph;
}

/** The gates that remain when the rest are absorbed into sums, in order. An XOR has no products. */
function findRoots(graph: Graph): Sum[] {
  const fanouts = fanoutCounts(graph);
  const isPrivateAnd = (literal: Literal): boolean =>
    literal >> 1 >= firstGate(graph) && !graph.isXor[literal >> 1] && fanouts[literal >> 1] === 1;
  const isAbsorbed = new Uint8Array(nodeCount(graph));

  /** The operands of the tree of ANDs under a node. */
  function operandsOf(node: number, limit: number): Literal[] {
    const operands = [graph.fanin0[node], graph.fanin1[node]];
    for (let index = 0; index < operands.length && operands.length < limit;) {
      const operand = operands[index];
      if (operand & 1 || !isPrivateAnd(operand)) {
        index++;
        continue;
      }
      isAbsorbed[operand >> 1] = 1;
      operands.splice(index, 1, graph.fanin0[operand >> 1], graph.fanin1[operand >> 1]);
    }
    return [...new Set(operands)].sort((left, right) => left - right);
  }

  function productOf(literal: Literal): Product[] {
    if (literal & 1 || !isPrivateAnd(literal)) return [[literal]];
    isAbsorbed[literal >> 1] = 1;
    const factors = operandsOf(literal >> 1, MAX_LITERALS);
    return factors.some((factor) => factors.includes(not(factor))) ? [] : [factors];
  }

  const roots = [];
  for (let node = nodeCount(graph) - 1; node >= firstGate(graph); node--) {
    if (isAbsorbed[node]) continue;
    const operands = graph.isXor[node] ? [] : operandsOf(node, MAX_PRODUCTS);
    roots.push({ node, products: operands.map(not).flatMap(productOf) });
  }
  return roots.reverse();
}

function batchesOf(sums: readonly Sum[]): Sum[][] {
  const batches: Sum[][] = [];
  let literals = 0;
  for (const sum of sums) {
    (batches[Math.floor(literals / LITERALS_PER_BATCH)] ??= []).push(sum);
    for (const product of sum.products) literals += product.length;
  }
  return batches;
}

/** Factors the sums in a scratch graph whose inputs are the nodes they read, and copies them out. */
function rebuildBatch(graph: Graph, sums: Sum[], builder: GraphBuilder, image: Int32Array): void {
  const literals = sums.flatMap(({ products }) => products.flat());
  const read = Int32Array.from(new Set([0, ...literals.map((literal) => literal >> 1)])).sort();
  const scratchNodes = new Map(Array.from(read, (node, index) => [node, index]));
  const toScratch = (literal: Literal): Literal =>
    2 * (scratchNodes.get(literal >> 1) ?? 0) + (literal & 1);
  const scratch = new GraphBuilder(read.length - 1, literals.length);
  const plain = sums.map(({ products }) => products.map((product) => product.map(toScratch)));
  const factored = buildByLiterals(scratch, fastExtract(scratch, plain, "or"), "or");

  const copies = new Int32Array(scratch.nodeCount).fill(-1);
  // Recursion is bounded by the size of one sum.
  const copy = (literal: Literal): Literal => {
    const node = literal >> 1;
    if (node < read.length) return image[read[node]] ^ (literal & 1);
    if (copies[node] < 0) {
      const [left, right] = [copy(scratch.fanin0[node]), copy(scratch.fanin1[node])];
      copies[node] = scratch.isXor[node] ? builder.xor(left, right) : builder.and(left, right);
    }
    return translate(copies, literal);
  };
  sums.forEach(({ node }, index) => {
    image[node] = graph.isXor[node]
      ? builder.copyGate(graph, node, image)
      : not(copy(factored[index]));
  });
}
