// The ANDs of an inverter. In a quadratic extension the inverse is the conjugate over the norm
// (Canright, "A Very Compact S-box for AES", 2005). Only the operands' functions are fixed here:
// the XORs between the ANDs follow by linear algebra, and take in the affine maps for free.
import { range } from "../../base/arrays.js";
import type { Random } from "../../logic/random.js";
import { toBigInt } from "../../logic/span.js";
import { tableOf } from "../../logic/truth-table.js";
import type { Field, Inversion } from "./field.js";
import { fewProducts, type Product } from "./product-search.js";

/** A signal with values in the subfield of this degree: one for each input of the circuit. */
interface Word {
  readonly degree: number;
  readonly values: readonly number[];
}

/** Up to this degree, a search finds fewer ANDs than a tower has, but nests them deeper. */
const MAX_SEARCHED_DEGREE = 4;

/** Draws towers over random bases. */
export class Towers {
  private readonly field: Field;
  private readonly input: Word;
  private readonly one: bigint;

  constructor(
    { field, zero }: Inversion,
    private readonly random: Random,
  ) {
    this.field = field;
    this.input = { degree: field.degree, values: range(2 ** field.degree).map((at) => at ^ zero) };
    this.one = toBigInt(tableOf(field.degree, () => true));
  }

  /** Every bit of the inverse is a sum of these products, the inputs and 1. */
  draw(isShallow: boolean): Product[] {
    return this.inverter(this.input, isShallow);
  }

  private inverter(word: Word, isShallow: boolean): Product[] {
    const { degree } = word;
    // In GF(4) the inverse is the square, which is linear.
    if (degree <= 2) return [];
    if (degree % 2 === 1) return this.byQuadraticPowers(word);
    if (degree <= MAX_SEARCHED_DEGREE && !isShallow) return this.searched(word, -1, true);
    const norm = this.raised(word, 2 ** (degree / 2) + 1, degree / 2);
    const [first, second] = this.halves(word);
    const scale = this.random.pick(this.field.units(norm.degree));
    const reciprocal = this.scaled(this.raised(norm, -1), scale);
    const points = this.evaluationPoints(norm.degree);
    const multiplier = (left: Word, right: Word): Product[] =>
      points.map((point) => [this.bit(left, point), this.bit(right, point)]);
    // The norm is a multiple of the product of the halves, plus squares.
    return [
      ...multiplier(first, second),
      ...this.inverter(norm, isShallow),
      ...multiplier(first, reciprocal),
      ...multiplier(second, reciprocal),
    ];
  }

  /** The word's coordinates in a random basis over the subfield of half its degree. */
  private halves(word: Word): Word[] {
    const { field, random } = this;
    const degree = word.degree / 2;
    const subfield = new Set(field.units(degree));
    const factor = random.pick(field.units(word.degree));
    const ratio = random.pick(field.units(word.degree).filter((unit) => !subfield.has(unit)));
    return [factor, field.times(factor, ratio)].map((each) => ({
      degree,
      values: this.scaled(word, each).values.map(
        (value) => value ^ field.power(value, 2 ** degree),
      ),
    }));
  }

  /**
   * Each bit of a product xy is a sum of Tr(px)·Tr(py) over these p. For GF(16) that is Karatsuba's
   * method twice: any three of the five cosets of GF(4)*. Smaller fields need a p per pair of bits.
   */
  private evaluationPoints(degree: number): number[] {
    const units = this.field.units(degree);
    if (degree < 4) return this.random.shuffle(units).slice(0, (degree * (degree + 1)) / 2);
    const cosets = this.random.shuffle(range(5)).slice(0, 3);
    return units.filter((_, exponent) => cosets.includes(exponent % 5));
  }

  /**
   * A field of prime degree has no tower. There the inverse is, but for squarings, a chain of powers
   * x^(2^i + 1), each quadratic (Nikova, Nikov and Rijmen, "Decomposition of Permutations in a
   * Finite Field", 2019).
   */
  private byQuadraticPowers(word: Word): Product[] {
    const order = 2 ** word.degree - 1;
    const steps = range(word.degree - 1).map((shift) => (2 << shift) + 1);
    const inverses = range(word.degree).map((shift) => order - 2 ** shift);
    const inverts = (chain: number[]): boolean =>
      inverses.includes(chain.reduce((product, step) => (product * step) % order, 1));
    let chains: number[][] = [[]];
    while (!chains.some(inverts)) {
      chains = chains.flatMap((chain) => steps.map((step) => [...chain, step]));
    }
    const products: Product[] = [];
    let current = word;
    for (const exponent of this.random.pick(chains.filter(inverts))) {
      products.push(...this.searched(current, exponent, false));
      current = this.raised(current, exponent);
    }
    return products;
  }

  private searched(word: Word, exponent: number, nests: boolean): Product[] {
    const [inputs, targets] = [word, this.raised(word, exponent)].map((each) => this.bits(each));
    return fewProducts({ one: this.one, inputs, targets, nests }, this.random);
  }

  private raised(word: Word, exponent: number, degree = word.degree): Word {
    return { degree, values: word.values.map((value) => this.field.power(value, exponent)) };
  }

  private scaled({ degree, values }: Word, factor: number): Word {
    return { degree, values: values.map((value) => this.field.times(value, factor)) };
  }

  /** The truth table of Tr(point · word). Every linear function of a word has this form. */
  private bit({ degree, values }: Word, point: number): bigint {
    const { field } = this;
    const isSet = (at: number): boolean => field.trace(field.times(values[at], point), degree) > 0;
    return toBigInt(tableOf(field.degree, isSet));
  }

  private bits(word: Word): bigint[] {
    const points = this.field.units(word.degree).slice(0, word.degree);
    return points.map((point) => this.bit(word, point));
  }
}
