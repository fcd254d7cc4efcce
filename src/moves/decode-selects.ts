// Turns trees and chains of multiplexers into sums of `select AND datum`, with the selects decoded.
// s(ca + db) becomes (sc)a + (sd)b, which saves a gate wherever the products sc and sd are shared:
// by the bits of a word, or by the branches of one wide tree. No move on one gate at a time finds
// this, since the first to change would pay for the whole decoder.
import { factorProducts } from "../factor/factor-sums.js";
import { graphCost, type GateCosts } from "../graph/gate-costs.js";
import { multiplexerAt } from "../graph/multiplexers.js";
import { privateAndTest } from "../graph/private-ands.js";
import { regionOver, replaceRegions } from "../graph/region.js";
import { TRUE, fanoutCounts, firstGate, nodeCount } from "../ir/graph.js";
import { not, type Graph, type Literal } from "../ir/graph.js";

/** The AND of a select and a datum. A select is a literal, or a product that `Products` numbered. */
interface Term {
  readonly select: number;
  readonly datum: Literal;
  /** The datum as a sum, if nothing else reads it. */
  readonly inner?: Sum;
  /** The select has moved into the inner sum's terms, which take this term's place. */
  isOpened?: boolean;
}

/** A literal of the graph as an OR of terms. */
interface Sum {
  readonly literal: Literal;
  terms: Term[];
  /** How many sums lie one inside the other below this. */
  height: number;
}

/**
 * A decoder gate's price, relative to the gate that opening a term saves. It is below 1, because the
 * shorter product often goes out of use.
 */
const PRODUCT_PRICE = 0.6;
/** Terms that stay closed raise the price of the others' products, so it is worked out again. */
const MAX_PRICINGS = 4;
const MAX_PRODUCT_LITERALS = 8;
/** A sum shares no inner node with its tree, so the time to prove it grows with its width squared. */
const MAX_OPENED_TERMS = 16;

/** The graph with its selects decoded wherever that pays: the very graph, if that is nowhere. */
export function decodeSelects(graph: Graph, costs: GateCosts): Graph {
  const sums = sumsOf(graph);
  const products = new Products(2 * nodeCount(graph));
  const canOpen = ({ inner }: Term): boolean =>
    inner !== undefined &&
    inner.terms.length <= MAX_OPENED_TERMS &&
    inner.terms.every(({ select }) => products.literals(select).length < MAX_PRODUCT_LITERALS);
  const byHeight: Sum[][] = [];
  for (const sum of sums) (byHeight[sum.height] ??= []).push(sum);
  const changed = new Set<Sum>();
  for (const level of byHeight.slice(1)) {
    const candidates = level.flatMap(({ terms }) => terms.filter(canOpen));
    for (const term of worthOpening(candidates, products)) term.isOpened = true;
    for (const sum of level) {
      if (!sum.terms.some(({ isOpened }) => isOpened)) continue;
      changed.add(sum);
      sum.terms = sum.terms.flatMap((term) => {
        const { select, inner, isOpened } = term;
        if (!isOpened || !inner) return [term];
        changed.delete(inner);
        return inner.terms.map((each) => ({
          select: products.of(each.select, select),
          datum: each.datum,
        }));
      });
    }
  }
  if (changed.size === 0) return graph;
  const result = rebuilt(graph, [...changed], products);
  return graphCost(result, costs) < graphCost(graph, costs) ? result : graph;
}

/** Every AND gate lies in one sum. Each sum comes before those inside it. */
function sumsOf(graph: Graph): Sum[] {
  const { fanin0, fanin1, isXor } = graph;
  const fanouts = fanoutCounts(graph);
  const isPrivate = privateAndTest(graph, fanouts);
  const sums: Sum[] = [];
  const isPlaced = new Uint8Array(nodeCount(graph));
  const newSum = (literal: Literal): Sum => {
    sums.push({ literal, terms: [], height: 0 });
    return sums[sums.length - 1];
  };
  const termOf = (select: Literal, datum: Literal): Term => ({
    select,
    datum,
    inner: isPrivate(datum) ? newSum(datum) : undefined,
  });

  const fill = ({ literal: root, terms }: Sum): void => {
    const pending = [root];
    for (let literal = pending.pop(); literal !== undefined; literal = pending.pop()) {
      const node = literal >> 1;
      const [left, right] = [fanin0[node], fanin1[node]];
      if (literal !== root && !isPrivate(literal)) {
        terms.push({ select: literal, datum: TRUE });
        continue;
      }
      const isFork = isPrivate(left) && isPrivate(right);
      const mux = isFork ? multiplexerAt(graph, node) : undefined;
      if (mux) {
        const [select, ifSet, ifClear] = mux;
        const flip = 1 - (literal & 1);
        isPlaced[left >> 1] = isPlaced[right >> 1] = 1;
        if (ifSet === not(ifClear)) terms.push({ select: literal, datum: TRUE });
        else terms.push(termOf(select, ifSet ^ flip), termOf(not(select), ifClear ^ flip));
      } else if (literal & 1) pending.push(not(left), not(right));
      else if (isFork) {
        terms.push({ select: literal, datum: TRUE });
        continue;
      } else {
        const isLeftSelect =
          isPrivate(right) || (!isPrivate(left) && fanouts[left >> 1] >= fanouts[right >> 1]);
        terms.push(isLeftSelect ? termOf(left, right) : termOf(right, left));
      }
      isPlaced[node] = 1;
    }
  };

  let filled = 0;
  for (let node = nodeCount(graph) - 1; node >= firstGate(graph); node--) {
    if (isPlaced[node] || isXor[node]) continue;
    newSum(2 * node + Number(isPrivate(fanin0[node]) && isPrivate(fanin1[node])));
    while (filled < sums.length) fill(sums[filled++]);
  }
  for (const sum of sums.toReversed()) {
    for (const { inner } of sum.terms) sum.height = Math.max(sum.height, (inner?.height ?? -1) + 1);
  }
  return sums;
}

/** The terms whose share of the new products costs less than the gate that each saves. */
function worthOpening(candidates: readonly Term[], products: Products): Term[] {
  let offers = candidates.map((term) => ({
    term,
    needs: (term.inner?.terms ?? [])
      .map(({ select }) => products.keyOf(select, term.select))
      .filter((key) => !products.has(key)),
  }));
  for (let pricing = 0; pricing < MAX_PRICINGS; pricing++) {
    const users = new Map<number, number>();
    for (const { needs } of offers)
      for (const key of needs) users.set(key, (users.get(key) ?? 0) + 1);
    const before = offers.length;
    offers = offers.filter(
      ({ needs }) => needs.reduce((sum, key) => sum + PRODUCT_PRICE / (users.get(key) ?? 1), 0) < 1,
    );
    if (offers.length === before) break;
  }
  return offers.map(({ term }) => term);
}

/** Numbers the products of a select and a literal, from where the literals end. */
class Products {
  private readonly numbers = new Map<number, number>();
  private readonly lists: Literal[][] = [];

  constructor(private readonly first: number) {}

  keyOf(select: number, literal: Literal): number {
    return select * this.first + literal;
  }

  has(key: number): boolean {
    return this.numbers.has(key);
  }

  of(select: number, literal: Literal): number {
    const key = this.keyOf(select, literal);
    const number =
      this.numbers.get(key) ??
      this.first + this.lists.push([...this.literals(select), literal]) - 1;
    this.numbers.set(key, number);
    return number;
  }

  literals(select: number): readonly Literal[] {
    return select < this.first ? [select] : this.lists[select - this.first];
  }
}

function rebuilt(graph: Graph, sums: readonly Sum[], products: Products): Graph {
  const terms = sums.flatMap((sum) => sum.terms);
  const selects = [...new Set(terms.map(({ select }) => select))];
  const read = [
    ...selects.flatMap((select) => products.literals(select)),
    ...terms.map(({ datum }) => datum),
  ];
  const region = regionOver(read, (builder, local) => {
    const wide = selects.filter((select) => products.literals(select).length > 1);
    const lists = wide.map((select) => products.literals(select).map(local));
    const decoded = new Map(factorProducts(builder, lists).map((one, at) => [wide[at], one]));
    return sums.map(({ terms }) =>
      builder.orAll(
        terms
          .toSorted((left, right) => kindOf(left) - kindOf(right))
          .map(({ select, datum }) =>
            builder.and(decoded.get(select) ?? local(select), local(datum)),
          ),
      ),
    );
  });
  return replaceRegions(graph, [{ ...region, roots: sums.map(({ literal }) => literal) }]);
}

/** Terms of one kind pair up in an AND-OR cell. */
const kindOf = ({ datum }: Term): number => (datum === TRUE ? 2 : datum & 1);
