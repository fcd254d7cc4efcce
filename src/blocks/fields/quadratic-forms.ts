import { range } from "../../base/arrays.js";
import type { Graph } from "../../ir/graph.js";
import { simulate, valuesOf } from "../../graph/simulate.js";
import { getBit, listBits, wordsFor } from "../../logic/bits.js";
import type { Random } from "../../logic/random.js";

/** Outputs as polynomials of degree two over GF(2). Simulation suggests them: they are not proved. */
export interface QuadraticForms {
  readonly outputs: readonly number[];
  /** Per entry of `outputs`, its value at 0 and the inputs of its linear part. */
  readonly affine: readonly { readonly constant: number; readonly inputs: readonly number[] }[];
  /** Per input and other input, the entries of `outputs` that hold their product, if any do. */
  readonly products: readonly ReadonlyMap<number, readonly number[]>[];
}

/** Sets of 32 random trials. */
const TRIALS = 4;
/** A third derivative sums the eight corners of a cube. */
const CORNERS = 8;

/** The outputs whose third derivatives are 0 in some random directions, while a second one is not. */
function quadraticOutputs(graph: Graph, random: Random): number[] {
  const values = new Uint32Array(graph.isXor.length * CORNERS);
  const [second, third] = [0, 1].map(() => new Int32Array(graph.outputs.length));
  for (let trial = 0; trial < TRIALS; trial++) {
    const cubes = range(graph.inputCount).map(() => range(4).map(() => random.word()));
    const cornerWord = (input: number, corner: number): number =>
      cubes[input].reduce((word, step, axis) => ((corner >> (axis - 1)) & 1 ? word ^ step : word));
    simulate(graph, CORNERS, cornerWord, values);
    graph.outputs.forEach((literal, output) => {
      const corners = valuesOf(values, CORNERS, literal);
      second[output] |= corners[0] ^ corners[1] ^ corners[2] ^ corners[3];
      third[output] |= corners.reduce((sum, word) => sum ^ word);
    });
  }
  return range(graph.outputs.length).filter((output) => second[output] && !third[output]);
}

/** Reads the coefficients off the values at which at most two inputs are 1. */
export function quadraticForms(graph: Graph, random: Random): QuadraticForms | undefined {
  const outputs = quadraticOutputs(graph, random);
  if (outputs.length === 0) return undefined;
  const { inputCount } = graph;
  const words = wordsFor(inputCount + 1);
  /** Per output, what changes if each input in turn is flipped while only `raised` is 1. */
  const slopesAt = (raised: number): { value: number; slopes: Uint32Array }[] => {
    const values = simulate(
      graph,
      words,
      (input, word) => -Number(input === raised) ^ (input >> 5 === word ? 1 << input : 0),
    );
    return outputs.map((output) => {
      const row = valuesOf(values, words, graph.outputs[output]);
      const value = getBit(row, inputCount);
      return { value, slopes: row.map((word) => word ^ -value) };
    });
  };
  const origin = slopesAt(-1);
  const products = range(inputCount).map((input) => {
    const holders = new Map<number, number[]>();
    slopesAt(input).forEach(({ slopes }, form) => {
      for (const other of listBits(slopes.map((word, at) => word ^ origin[form].slopes[at]))) {
        holders.set(other, [...(holders.get(other) ?? []), form]);
      }
    });
    return holders;
  });
  const affine = origin.map(({ value, slopes }) => ({ constant: value, inputs: listBits(slopes) }));
  return { outputs, affine, products };
}
