// Finds outputs that, read as a binary word, are a quadratic polynomial of the inputs: sums,
// differences, products and squares, whatever the order and phase of inputs and outputs.
import { minBy, range } from "../../base/arrays.js";
import type { GraphBuilder } from "../../ir/graph-builder.js";
import { TRUE, inputLiteral, not, type Literal } from "../../ir/graph.js";
import { getBit, listBits, popcount } from "../../logic/bits.js";
import type { Random } from "../../logic/random.js";
import type { TruthTable } from "../../logic/truth-table.js";
import { COMPRESSORS } from "./compressor.js";
import { decompositionAttempts } from "../decomposition/decomposition.js";
import { cheapest, type Specification, type Synthesis } from "../specification.js";

const MAX_DEGREE = 2;
const MIN_WIDTH = 3;
const MAX_WIDTH = 24;
const MAX_OUTPUTS = 40;
const BEAM_WIDTH = 12;
const PHASE_RESTARTS = 12;

interface Word {
  /** Twice an output, plus one if complemented; the lowest bit first. */
  readonly bits: readonly number[];
  /** Per set of inputs, the coefficient of their product in the word's value. */
  readonly coefficients: Int32Array;
}

/** A polynomial modulo 2^width, in which the inputs of the mask `phases` are complemented. */
interface Polynomial {
  readonly terms: ReadonlyMap<number, number>;
  readonly phases: number;
  readonly width: number;
}

function arithmeticTransform(table: TruthTable, inputCount: number): Int32Array {
  const values = new Int32Array(2 ** inputCount);
  for (let set = 0; set < values.length; set++) values[set] = getBit(table, set);
  for (let input = 1; input < values.length; input *= 2) {
    for (let set = input; set < values.length; set = (set + 1) | input) {
      values[set] -= values[set ^ input];
    }
  }
  return values;
}

/** The number of terms if an output becomes the word's next bit, or Infinity if the degree grows. */
function termsWith({ bits, coefficients }: Word, transform: Int32Array): number {
  const modulusMask = (2 << bits.length) - 1;
  let count = 0;
  for (let set = 1; set < coefficients.length; set++) {
    if (((coefficients[set] + (transform[set] << bits.length)) & modulusMask) === 0) continue;
    if (popcount(set) > MAX_DEGREE) return Infinity;
    count++;
  }
  return count;
}

function extend(word: Word, bit: number, transform: Int32Array): Word {
  const weight = 1 << word.bits.length;
  const coefficients = word.coefficients.slice();
  const factor = bit & 1 ? -weight : weight;
  for (let set = 0; set < transform.length; set++) coefficients[set] += factor * transform[set];
  if (bit & 1) coefficients[0] += weight;
  return { bits: [...word.bits, bit], coefficients };
}

/** The longest words that a beam search finds, from the lowest bit up. */
function longestWords({ inputCount, tables }: Specification): Word[] {
  const transforms = tables.map((table) => arithmeticTransform(table, inputCount));
  let beam: Word[] = [{ bits: [], coefficients: new Int32Array(2 ** inputCount) }];
  while (beam[0].bits.length < MAX_WIDTH) {
    const extensions = beam.flatMap((word) =>
      range(tables.length)
        .filter((output) => word.bits.every((bit) => bit >> 1 !== output))
        .map((output) => ({ word, output, terms: termsWith(word, transforms[output]) }))
        .filter(({ terms }) => terms < Infinity),
    );
    if (extensions.length === 0) break;
    beam = extensions
      .sort((left, right) => left.terms - right.terms)
      .slice(0, BEAM_WIDTH)
      .flatMap(({ word, output }) =>
        [0, 1].map((phase) => extend(word, 2 * output + phase, transforms[output])),
      );
  }
  return beam;
}

function polynomialOf({ bits, coefficients }: Word): Polynomial {
  const terms = new Map<number, number>();
  coefficients.forEach((value, set) => {
    if (value % 2 ** bits.length !== 0) terms.set(set, value);
  });
  return { terms, phases: 0, width: bits.length };
}

/** The same polynomial with x replaced by 1 - x'. */
function withInputFlipped(polynomial: Polynomial, input: number): Polynomial {
  const terms = new Map(polynomial.terms);
  for (const [set, value] of polynomial.terms) {
    if (!((set >> input) & 1)) continue;
    const rest = set ^ (1 << input);
    terms.set(set, -value).set(rest, (terms.get(rest) ?? 0) + value);
  }
  return { ...polynomial, terms, phases: polynomial.phases ^ (1 << input) };
}

/** Masks of the digits 1 and -1 in a shortest way to write a number modulo 2^width. */
function signedDigits(value: number, width: number): [plus: number, minus: number] {
  const mask = (1 << width) - 1;
  const plain = value & mask;
  const half = plain >> 1;
  const changed = half ^ (plain + half);
  const [plus, minus] = [(plain + half) & changed & mask, half & changed];
  return popcount(plain) <= popcount(plus | minus) ? [plain, 0] : [plus, minus];
}

/** The bits to be added. Negative ones count a little more, as they bring a constant. */
function digitCost({ terms, width }: Polynomial): number {
  let cost = 0;
  for (const [set, value] of terms) {
    const [plus, minus] = signedDigits(value, width);
    cost += set === 0 ? popcount(plus | minus) : 8 * popcount(plus) + 9 * popcount(minus);
  }
  return cost;
}

function withBestPhases(start: Polynomial, inputCount: number, random: Random): Polynomial {
  const descend = (polynomial: Polynomial): Polynomial => {
    const flips = range(inputCount).map((input) => withInputFlipped(polynomial, input));
    const best = minBy([polynomial, ...flips], digitCost);
    return best === polynomial ? best : descend(best);
  };
  const shaken = (): Polynomial =>
    range(inputCount)
      .filter(() => random.chance(0.5))
      .reduce(withInputFlipped, start);
  return minBy([start, ...range(PHASE_RESTARTS).map(shaken)].map(descend), digitCost);
}

/** The polynomial as bits to be added, by weight. A negative bit -t is t' - 1. */
function partialProducts(builder: GraphBuilder, { terms, phases, width }: Polynomial): Literal[][] {
  const columns = range(width).map((): Literal[] => []);
  const ones = (mask: number): number[] => listBits(Uint32Array.of(mask));
  let constant = terms.get(0) ?? 0;
  for (const [set, value] of terms) {
    if (set === 0) continue;
    const product = builder.andAll(ones(set).map((at) => inputLiteral(at) ^ ((phases >> at) & 1)));
    const [plus, minus] = signedDigits(value, width);
    for (const column of ones(plus)) columns[column].push(product);
    for (const column of ones(minus)) columns[column].push(not(product));
    constant -= minus;
  }
  for (const column of ones(constant & ((1 << width) - 1))) columns[column].unshift(TRUE);
  return columns;
}

/** Partial products and a compressor for the word, and a decomposition for any other outputs. */
export const arithmeticCircuits: Synthesis = (specification, options) => {
  const { inputCount, tables } = specification;
  if (tables.length < MIN_WIDTH || tables.length > MAX_OUTPUTS) return [];
  const words = longestWords(specification);
  if (words[0].bits.length < Math.max(MIN_WIDTH, tables.length / 3)) return [];
  const forms = words.slice(0, BEAM_WIDTH / 2).map((word) => ({
    bits: word.bits,
    polynomial: withBestPhases(polynomialOf(word), inputCount, options.random),
  }));
  const { bits, polynomial } = minBy(forms, (form) => digitCost(form.polynomial));
  const placeOf = (output: number): number => bits.findIndex((bit) => bit >> 1 === output);
  const others = range(tables.length).filter((output) => placeOf(output) < 0);
  const share = { ...options, effort: options.effort / (2 * COMPRESSORS.length) };
  return COMPRESSORS.flatMap((compressor) => {
    const graphs = decompositionAttempts(specification, share, ({ frame, targets }, decomposer) => {
      const sum = compressor(frame.builder, partialProducts(frame.builder, polynomial));
      const rest = decomposer.solve({ frame, targets: others.map((output) => targets[output]) });
      return targets.map((_, output) => {
        const place = placeOf(output);
        return place < 0 ? rest[others.indexOf(output)] : sum[place] ^ (bits[place] & 1);
      });
    });
    return cheapest(graphs, options.costs, 1);
  });
};
