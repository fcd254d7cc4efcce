// Finds quadratic outputs in which the product of the i-th input of one set and the j-th of another
// counts only through i + j. They are linear in the product of two polynomials over GF(2), as in
// carry-less and finite-field multipliers, and Karatsuba's identity builds that with fewer gates.
import { minBy, range } from "../../base/arrays.js";
import { GraphBuilder } from "../../ir/graph-builder.js";
import { FALSE, gateCount, inputLiteral, type Graph, type Literal } from "../../ir/graph.js";
import { proveByPolynomial } from "../../verify/engines/polynomial.js";
import { graphCost } from "../../graph/gate-costs.js";
import { xorShare } from "../linear/xor-share.js";
import { quadraticForms, type QuadraticForms } from "./quadratic-forms.js";
import type { SynthesisOptions } from "../specification.js";

const MAX_INPUTS = 400;
const MAX_GATES = 40_000;
const MIN_OPERAND_BITS = 3;
/** The operand sizes up to which the schoolbook method may be used. */
const SCHOOLBOOK_SIZES = [1, 2, 3, 4, 6, 8, Infinity];
/** Per output and gate of the graph. */
const PROOF_STEPS = 40;

type Products = QuadraticForms["products"];
/** Two lists of inputs, each from one end of a polynomial to the other. */
type Operands = readonly [readonly number[], readonly number[]];

const holdersOf = (products: Products, first: number, second: number): string =>
  products[first].get(second)?.join() ?? "";

/** The operands that these two sets of inputs make, if they can be put in such an order. */
function ordered(products: Products, rows: number[], columns: number[]): Operands | undefined {
  const pairs = rows.flatMap((row) => columns.map((column) => [row, column]));
  const diagonals = new Map<string, number[][]>();
  for (const pair of pairs) {
    const key = holdersOf(products, pair[0], pair[1]);
    diagonals.set(key, [...(diagonals.get(key) ?? []), pair]);
  }
  if (diagonals.size !== rows.length + columns.length - 1) return undefined;
  const ofSize = (size: number): number[][][] =>
    [...diagonals.values()].filter(({ length }) => length === size);
  for (const [[row, column]] of ofSize(1)) {
    for (const diagonal of ofSize(2)) {
      const inRow = diagonal.find((pair) => pair[0] === row);
      const inColumn = diagonal.find((pair) => pair[1] === column);
      if (!inRow || !inColumn) continue;
      const operands = [
        chain(products, rows, row, column, inRow[1]),
        chain(products, columns, column, row, inColumn[0]),
      ] as const;
      const isWhole = operands[0].length === rows.length && operands[1].length === columns.length;
      if (isWhole && isConvolution(products, operands)) return operands;
    }
  }
  return undefined;
}

/** Each input times the other operand's first bit counts as the one before times its second. */
function chain(
  products: Products,
  inputs: number[],
  start: number,
  first: number,
  second: number,
): number[] {
  const order = [start];
  for (const last of order) {
    const wanted = holdersOf(products, last, second);
    const next = inputs.find((input) => holdersOf(products, input, first) === wanted);
    if (next !== undefined && !order.includes(next)) order.push(next);
  }
  return order;
}

function isConvolution(products: Products, [left, right]: Operands): boolean {
  return range(left.length - 1).every((i) =>
    range(right.length - 1).every(
      (j) =>
        holdersOf(products, left[i + 1], right[j]) === holdersOf(products, left[i], right[j + 1]),
    ),
  );
}

/** The convolutions that account for every product, if there are such. */
function findOperands(products: Products): Operands[] | undefined {
  const found: Operands[] = [];
  const sides = new Map<number, number>();
  for (const start of range(products.length)) {
    if (sides.has(start) || products[start].size === 0) continue;
    const members = [start];
    sides.set(start, 0);
    for (const input of members) {
      for (const other of products[input].keys()) {
        if (sides.get(other) === sides.get(input)) return undefined;
        if (!sides.has(other)) members.push(other);
        sides.set(other, Number(!sides.get(input)));
      }
    }
    const [rows, columns] = [0, 1].map((side) => members.filter((at) => sides.get(at) === side));
    const isLarge = Math.min(rows.length, columns.length) >= MIN_OPERAND_BITS;
    const operands = isLarge && ordered(products, rows, columns);
    if (!operands) return undefined;
    found.push(operands);
  }
  return found;
}

/** The product of two polynomials, by Karatsuba's identity in Bernstein's refined form. */
function multiply(
  builder: GraphBuilder,
  left: Literal[],
  right: Literal[],
  schoolbook: number,
): Literal[] {
  const add = (low: Literal[], high: Literal[], shift = 0): Literal[] =>
    range(Math.max(low.length, high.length + shift)).map((at) =>
      builder.xor(low[at] ?? FALSE, high[at - shift] ?? FALSE),
    );
  if (Math.min(left.length, right.length) <= schoolbook) {
    const rows = left.map((bit) => right.map((other) => builder.and(bit, other)));
    return rows.reduce((sum, row, shift) => add(sum, row, shift));
  }
  const half = Math.ceil(Math.min(left.length, right.length) / 2);
  const [[left0, left1], [right0, right1]] = [left, right].map((bits) => [
    bits.slice(0, half),
    bits.slice(half),
  ]);
  const low = multiply(builder, left0, right0, schoolbook);
  const high = multiply(builder, left1, right1, schoolbook);
  const middle = multiply(builder, add(left0, left1), add(right0, right1), schoolbook);
  const ends = add(low, high, half);
  return add(add(ends, ends, half), middle, half).slice(0, left.length + right.length - 1);
}

function rebuild(
  graph: Graph,
  forms: QuadraticForms,
  convolutions: Operands[],
  schoolbook: number,
): Graph {
  const builder = new GraphBuilder(graph.inputCount);
  const outputs = builder.append(graph);
  const sums = forms.affine.map(({ constant, inputs }) => [constant, ...inputs.map(inputLiteral)]);
  for (const [left, right] of convolutions) {
    const product = multiply(builder, left.map(inputLiteral), right.map(inputLiteral), schoolbook);
    product.forEach((bit, power) => {
      const row = Math.min(power, left.length - 1);
      for (const form of forms.products[left[row]].get(right[power - row]) ?? [])
        sums[form].push(bit);
    });
  }
  forms.outputs.forEach((output, form) => (outputs[output] = builder.xorAll(sums[form])));
  return builder.finish(outputs);
}

function provedEqual(first: Graph, second: Graph): boolean {
  const builder = new GraphBuilder(first.inputCount);
  const [left, right] = [builder.append(first), builder.append(second)];
  const steps = PROOF_STEPS * builder.nodeCount;
  return left.every(
    (literal, at) => proveByPolynomial(builder, literal, right[at], steps) === "proved",
  );
}

export function convolutionStarts(
  graph: Graph,
  { costs, random, effort }: SynthesisOptions,
): Graph[] {
  if (graph.inputCount > MAX_INPUTS || gateCount(graph) > MAX_GATES) return [];
  const forms = quadraticForms(graph, random);
  const convolutions = forms && findOperands(forms.products);
  if (!convolutions || !provedEqual(graph, rebuild(graph, forms, convolutions, Infinity)))
    return [];
  const best = minBy(
    SCHOOLBOOK_SIZES.map((size) => rebuild(graph, forms, convolutions, size)),
    (candidate) => graphCost(candidate, costs),
  );
  return [xorShare(best, { seed: random.word(), effort })];
}
