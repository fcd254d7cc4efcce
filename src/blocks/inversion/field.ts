// Tells whether a permutation is inversion in a field between two affine maps. No field is assumed:
// Hua's identity gives x²/y from sums and inverses alone, and so the field is read off the table.
import { range } from "../../base/arrays.js";

/** GF(2^degree). Elements are whole numbers, their sum is XOR and the unit is 1. */
export class Field {
  readonly degree: number;
  private readonly logarithms: number[] = [];

  /** Takes the powers of a generator, from the 0th on. */
  constructor(private readonly powers: readonly number[]) {
    this.degree = Math.log2(powers.length + 1);
    powers.forEach((element, exponent) => (this.logarithms[element] = exponent));
  }

  times(left: number, right: number): number {
    if (left === 0 || right === 0) return 0;
    return this.powers[(this.logarithms[left] + this.logarithms[right]) % this.powers.length];
  }

  /** Every power of 0 is 0, its inverse included. */
  power(element: number, exponent: number): number {
    const { length } = this.powers;
    return element && this.powers[(this.logarithms[element] * (exponent + length)) % length];
  }

  /** The non-zero elements of the subfield of this degree, as the powers of its generator. */
  units(degree: number): number[] {
    const count = 2 ** degree - 1;
    return range(count).map((exponent) => this.powers[(exponent * this.powers.length) / count]);
  }

  /** The trace from the subfield of this degree, which holds the element, to GF(2). */
  trace(element: number, degree: number): number {
    let sum = 0;
    for (let step = 0, term = element; step < degree; step++, term = this.times(term, term)) {
      sum ^= term;
    }
    return sum;
  }
}

/** The permutation is an affine function of the inverse of `input ^ zero`. */
export interface Inversion {
  readonly field: Field;
  readonly zero: number;
}

function isLinear(size: number, map: (element: number) => number): boolean {
  for (let element = 1; element < size; element++) {
    const lowest = element & -element;
    if (map(element) !== (map(lowest) ^ map(element ^ lowest))) return false;
  }
  return true;
}

/** The sequence 1, g, g², …, if it runs through every non-zero element. */
function powersOf(
  generator: number,
  size: number,
  squareOver: (x: number, y: number) => number,
): number[] | undefined {
  const powers = [1, generator];
  while (powers.length < size) {
    powers.push(squareOver(powers[powers.length - 1], powers[powers.length - 2]));
  }
  return powers.pop() === 1 && new Set([0, ...powers]).size === size ? powers : undefined;
}

function fieldAround(
  zero: number,
  images: readonly number[],
  sources: readonly number[],
): Field | undefined {
  const size = images.length;
  const forth = (element: number): number => images[element ^ zero] ^ images[zero];
  const back = (image: number): number => sources[image ^ images[zero]] ^ zero;
  // 1/(1/x + 1/(x + y)) = x + x²/y, in which the linear map on the inverses cancels.
  const squareOver = (x: number, y: number): number =>
    x === 0 || x === y ? x : x ^ back(forth(x) ^ forth(x ^ y));
  if (!isLinear(size, (element) => squareOver(element, 1))) return undefined;
  for (let generator = 2; generator < size; generator++) {
    const powers = powersOf(generator, size, squareOver);
    if (!powers) continue;
    const field = new Field(powers);
    const isField = isLinear(size, (element) => field.times(element, generator));
    const inverts = isField && isLinear(size, (element) => forth(field.power(element, -1)));
    return inverts ? field : undefined;
  }
  return undefined;
}

/** Takes the value of a function from n bits to n bits at each input. */
export function recogniseInversion(images: readonly number[]): Inversion | undefined {
  if (new Set(images).size < images.length) return undefined;
  const sources: number[] = [];
  images.forEach((image, source) => (sources[image] = source));
  for (const zero of range(images.length)) {
    const field = fieldAround(zero, images, sources);
    if (field) return { field, zero };
  }
  return undefined;
}
