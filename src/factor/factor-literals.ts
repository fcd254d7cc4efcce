import type { GraphBuilder } from "../ir/graph-builder.js";
import type { Literal } from "../ir/graph.js";
import type { Product, SumKind } from "./fast-extract.js";

/** Bounds the recursion, and with it the number of times that a product is visited. */
const MAX_NESTING = 40;

/**
 * Builds sums of products by pulling out literals, the commonest first. It takes about linear time,
 * and equal parts of different sums meet in the builder's hash table.
 */
export function buildByLiterals(
  builder: GraphBuilder,
  sums: readonly (readonly Product[])[],
  kind: SumKind,
): Literal[] {
  const counts = new Int32Array(2 * builder.nodeCount);
  const pulledOut = new Uint8Array(counts.length);

  /** Files each product under its commonest literal, or under -1 if it shares none. */
  function group(products: readonly Product[]): Map<Literal, Product[]> {
    const groups = new Map<Literal, Product[]>();
    const seen: Literal[] = [];
    for (const product of products) {
      for (const literal of product) if (counts[literal]++ === 0) seen.push(literal);
    }
    for (const product of products) {
      let [best, bestCount] = [-1, 1];
      for (const literal of product) {
        if (counts[literal] <= bestCount || pulledOut[literal]) continue;
        best = literal;
        bestCount = counts[literal];
      }
      const members = groups.get(best);
      if (members) members.push(product);
      else groups.set(best, [product]);
    }
    for (const literal of seen) counts[literal] = 0;
    return groups;
  }

  const buildProduct = (product: Product): Literal =>
    builder.andAll(product.filter((literal) => !pulledOut[literal]));

  function buildSum(products: readonly Product[], nesting: number): Literal {
    const parts: Literal[] = [];
    for (const [literal, members] of group(products)) {
      if (literal < 0 || members.length === 1 || nesting === MAX_NESTING) {
        for (const product of members) parts.push(buildProduct(product));
        continue;
      }
      pulledOut[literal] = 1;
      parts.push(builder.and(literal, buildSum(members, nesting + 1)));
      pulledOut[literal] = 0;
    }
    parts.sort((left, right) => left - right);
    return kind === "or" ? builder.orAll(parts) : builder.xorAll(parts);
  }

  return sums.map((products) => buildSum(products, 0));
}
