// Finds a product of two words among a sum's addends, and halves its rows by radix-4 Booth recoding.
import { minBy, range } from "../../base/arrays.js";
import type { GraphBuilder } from "../../ir/graph-builder.js";
import { FALSE, not, type Literal } from "../../ir/graph.js";
import type { WeightedSum } from "./weighted-sum.js";

/** With narrower operands, recoding costs as much as it saves. */
const MIN_OPERAND_BITS = 8;

/** Lowest bit first. If it is signed, the last bit weighs minus its power of two. */
interface Operand {
  readonly bits: readonly Literal[];
  readonly isSigned: boolean;
}

/** Per bit and other bit, the node of the sum that is their AND. */
type Products = Map<Literal, Map<Literal, number>>;

/** `operandsOf` gives the two literals of which a node is the AND, if it is one. */
export function recodeProducts(
  sum: WeightedSum,
  builder: GraphBuilder,
  operandsOf: (node: number) => readonly [Literal, Literal] | undefined,
): void {
  const products: Products = new Map();
  for (const node of sum.weights.keys()) {
    const operands = operandsOf(node);
    for (const [bit, other] of operands ? [operands, operands.toReversed()] : []) {
      products.set(bit, (products.get(bit) ?? new Map<Literal, number>()).set(other, node));
    }
  }
  const isWide = (bit: Literal): boolean => (products.get(bit)?.size ?? 0) >= MIN_OPERAND_BITS;
  const corners = [...products].flatMap(([bit, partners]) => {
    const pairs = [...partners]
      .filter(([other]) => isWide(bit) && isWide(other))
      .map(([other, node]) => ({ bit, other, column: lowestColumn(sum.weightOf(2 * node)) }));
    return pairs.length > 0 ? [minBy(pairs, ({ column }) => column)] : [];
  });
  // From the lowest up, or a product would be taken in pieces.
  for (const { bit, other } of corners.sort((left, right) => left.column - right.column)) {
    recodeFromCorner(sum, builder, products, bit, other);
  }
}

const lowestColumn = (weight: bigint): number => (weight & -weight).toString(2).length;

/** Recodes the product whose operands' lowest bits are these, if all of it is in the sum. */
function recodeFromCorner(
  sum: WeightedSum,
  builder: GraphBuilder,
  products: Products,
  first: Literal,
  second: Literal,
): void {
  const productOf = (bit: Literal, other: Literal): Literal =>
    2 * (products.get(bit)?.get(other) ?? 0);
  const unit = sum.weightOf(productOf(first, second));
  const operandTimes = (lowest: Literal, start: Literal): Operand => {
    const partners = [...(products.get(lowest)?.keys() ?? [])];
    const weighing = (weight: bigint): Literal | undefined =>
      partners.find((bit) => weight !== 0n && sum.weightOf(productOf(lowest, bit)) === weight);
    for (const bits = [start]; ;) {
      const weight = unit << BigInt(bits.length);
      const [next, sign] = [weighing(sum.reduce(weight)), weighing(sum.reduce(-weight))];
      if (next !== undefined) bits.push(next);
      else
        return { bits: sign === undefined ? bits : [...bits, sign], isSigned: sign !== undefined };
    }
  };
  const operands = [operandTimes(second, first), operandTimes(first, second)];
  const [narrow, wide] = operands.sort((left, right) => left.bits.length - right.bits.length);
  if (narrow.bits.length < MIN_OPERAND_BITS) return;
  const terms = narrow.bits.flatMap((bit, row) =>
    wide.bits.map((other, column) => ({
      literal: productOf(bit, other),
      weight: sum.reduce(unit * weightAt(narrow, row) * weightAt(wide, column)),
    })),
  );
  // A square has each product twice, and is better left as it is.
  if (terms.some(({ literal, weight }) => sum.weightOf(literal) !== weight)) return;
  for (const { literal, weight } of terms) sum.add(literal, -weight);
  for (const [literal, weight] of boothRows(builder, wide, narrow)) sum.add(literal, unit * weight);
}

const weightAt = ({ bits, isSigned }: Operand, place: number): bigint =>
  (isSigned && place === bits.length - 1 ? -1n : 1n) << BigInt(place);

/** An operand goes on for ever in both directions. */
const bitAt = ({ bits, isSigned }: Operand, place: number): Literal =>
  bits[place] ?? (place > 0 && isSigned ? bits[bits.length - 1] : FALSE);

/** Each row is the multiplicand times a digit from -2 to 2: shifted, complemented, and plus one. */
function boothRows(
  builder: GraphBuilder,
  multiplicand: Operand,
  multiplier: Operand,
): [Literal, bigint][] {
  const signedWidth = ({ bits, isSigned }: Operand): number => bits.length + (isSigned ? 0 : 1);
  const top = signedWidth(multiplicand);
  return range(Math.ceil(signedWidth(multiplier) / 2)).flatMap((row) => {
    const [low, middle, negative] = [-1, 0, 1].map((at) => bitAt(multiplier, 2 * row + at));
    const once = builder.xor(low, middle);
    const twice = builder.and(not(once), builder.xor(negative, middle));
    const signed = (place: number): Literal => builder.xor(bitAt(multiplicand, place), negative);
    const bits = range(top + 1).map((place): [Literal, bigint] => [
      builder.or(builder.and(once, signed(place)), builder.and(twice, signed(place - 1))),
      (place === top ? -1n : 1n) << BigInt(2 * row + place),
    ]);
    const plusOne = builder.and(negative, not(builder.and(low, middle)));
    return [...bits, [plusOne, 1n << BigInt(2 * row)]];
  });
}
