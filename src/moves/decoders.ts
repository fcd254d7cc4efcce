// Factors decoders afresh. The enables of 256 words of four bytes need 256 gates as word AND byte,
// but only 64 as 16 rows AND 64 columns. Other moves keep a gate that several read, so none sees this.
import { DisjointSets } from "../base/disjoint-sets.js";
import { factorProducts } from "../factor/factor-sums.js";
import { graphCost, type GateCosts } from "../graph/gate-costs.js";
import { regionOver, replaceRegions } from "../graph/region.js";
import { fanoutCounts, firstGate, gateCount, nodeCount } from "../ir/graph.js";
import type { Graph, Literal } from "../ir/graph.js";

/** The greedy moves see the whole of a smaller decoder. */
const MIN_DECODER_GATES = 12;
/** A decoder with a wider product is a chain, and is left as it is. */
const MAX_PRODUCT_LITERALS = 24;

/** The graph with each decoder factored anew where that saves gates: the very graph, if none does. */
export function refactorDecoders(graph: Graph, costs: GateCosts): Graph {
  const { decoders, isInner } = decodersOf(graph);
  const smaller = decoders.flatMap((gates) => {
    const products = new Map<number, Literal[]>();
    const factorsOf = (fanin: Literal) =>
      (isInner(fanin >> 1) && products.get(fanin >> 1)) || [fanin];
    for (const gate of gates) {
      const literals = new Set([graph.fanin0[gate], graph.fanin1[gate]].flatMap(factorsOf));
      if (literals.size > MAX_PRODUCT_LITERALS) return [];
      products.set(gate, [...literals]);
    }
    const ends = [...products].filter(([gate]) => !isInner(gate));
    const region = regionOver(
      ends.flatMap(([, product]) => product),
      (builder, local) =>
        factorProducts(
          builder,
          ends.map(([, product]) => product.map(local)),
        ),
    );
    const roots = ends.map(([gate]) => 2 * gate);
    return gateCount(region.graph) < gates.length ? [{ ...region, roots }] : [];
  });
  if (smaller.length === 0) return graph;
  const result = replaceRegions(graph, smaller);
  return graphCost(result, costs) < graphCost(graph, costs) ? result : graph;
}

/**
 * The gates of each decoder, ascending. Its ends are ANDs that several gates read. Its inner gates
 * are ANDs that only its other gates read, and uncomplemented.
 */
function decodersOf(graph: Graph): { decoders: number[][]; isInner: (node: number) => boolean } {
  const { fanin0, fanin1, isXor } = graph;
  const fanouts = fanoutCounts(graph);
  const otherReaders = fanouts.slice();
  const isInner = (node: number): boolean =>
    node >= firstGate(graph) && !isXor[node] && otherReaders[node] === 0;
  const members: number[] = [];
  for (let node = nodeCount(graph) - 1; node >= firstGate(graph); node--) {
    if (isXor[node] || (fanouts[node] === 1 && !isInner(node))) continue;
    members.push(node);
    for (const fanin of [fanin0[node], fanin1[node]]) otherReaders[fanin >> 1] -= 1 - (fanin & 1);
  }
  const sets = new DisjointSets(nodeCount(graph));
  for (const node of members) {
    for (const fanin of [fanin0[node], fanin1[node]]) {
      if (isInner(fanin >> 1)) sets.join(node, fanin >> 1);
    }
  }
  const decoders = sets.groups(members.reverse());
  return { decoders: decoders.filter((gates) => gates.length >= MIN_DECODER_GATES), isInner };
}
