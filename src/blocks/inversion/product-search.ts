// Looks for few ANDs whose sums give some wanted functions. Functions are truth tables, and XORs
// count for nothing, so this is linear algebra modulo what is known and what is wanted.
import { minBy, range } from "../../base/arrays.js";
import { lowestBit } from "../../logic/bits.js";
import type { Random } from "../../logic/random.js";
import { Span, onesOf } from "../../logic/span.js";

/** The truth tables of an AND's two operands. */
export type Product = readonly [bigint, bigint];

export interface ProductProblem {
  /** The table of the constant 1. */
  readonly one: bigint;
  /** Independent. With the products of their pairs they must span at most 31 dimensions. */
  readonly inputs: readonly bigint[];
  readonly targets: readonly bigint[];
  /** Whether an AND may read earlier ones. If not, the targets must be quadratic. */
  readonly nests: boolean;
}

/** Two sets of operands to be summed and multiplied, as masks. */
type Choice = readonly [left: number, right: number];

/**
 * Sorts the products of sums of operands by their remainder modulo the known and the wanted. Each
 * class maps what is new in its members to one way to get that.
 */
function classesOf(
  operands: readonly bigint[],
  known: readonly bigint[],
  wanted: readonly bigint[],
): Map<number, Map<number, Choice[]>> {
  const span = new Span([...known, ...wanted]);
  const wantedCount = span.basis.length - known.length;
  const news = operands.map((left) =>
    operands.map((right) => {
      span.add(left & right);
      return Number(span.coordinatesOf(left & right) >> BigInt(known.length));
    }),
  );
  const classes = new Map<number, Map<number, Choice[]>>();
  const size = 2 ** operands.length;
  const products = new Int32Array(size);
  for (let left = 1; left < size; left++) {
    const row = operands.map((_, column) =>
      news.reduce((sum, each, at) => ((left >> at) & 1 ? sum ^ each[column] : sum), 0),
    );
    for (let right = 1; right < left; right++) {
      const fresh = (products[right] = products[right & (right - 1)] ^ row[lowestBit(right)]);
      // ab, a(a + b) and b(a + b) differ by known terms, so one of the three is enough.
      if (fresh === 0 || (left ^ right) < left) continue;
      const members = classes.get(fresh >> wantedCount) ?? new Map<number, Choice[]>();
      classes.set(fresh >> wantedCount, members);
      if (members.has(fresh)) members.get(fresh)?.push([left, right]);
      else members.set(fresh, [[left, right]]);
    }
  }
  return classes;
}

/**
 * Greedy: takes a product that yields something wanted, or else one from the fullest class, after
 * which the rest of that class does.
 */
function greedyProducts({ one, inputs, targets, nests }: ProductProblem, random: Random) {
  const known = new Span([one, ...inputs]);
  const products: Product[] = [];
  while (!targets.every((target) => known.has(target))) {
    const operands = nests ? known.basis.slice(1) : inputs;
    const classes = classesOf(operands, known.basis, targets);
    const members =
      classes.get(0) ?? minBy(random.shuffle([...classes.values()]), ({ size }) => -size);
    const [left, right] = random
      .pick(random.pick([...members.values()]))
      .map((mask) => onesOf(BigInt(mask)).reduce((sum, at) => sum ^ operands[at], 0n));
    const [first, second] = random.shuffle([left, right, left ^ right]);
    products.push([first, second]);
    known.add(first & second);
  }
  return products;
}

const ATTEMPTS = 2;

/** ANDs, in order, each of sums of what comes before it. The targets are sums of all that. */
export function fewProducts(problem: ProductProblem, random: Random): Product[] {
  const attempts = range(ATTEMPTS).map(() => greedyProducts(problem, random));
  return minBy(attempts, ({ length }) => length);
}
