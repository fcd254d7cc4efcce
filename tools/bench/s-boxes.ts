// S-boxes from the textbook definition, sharing no code with the product's field arithmetic.
import { range } from "../../src/base/arrays.js";
import { GraphBuilder } from "../../src/ir/graph-builder.js";
import type { Graph } from "../../src/ir/graph.js";
import { buildTable } from "../../src/ir/to-graph.js";
import { Random } from "../../src/logic/random.js";
import { tableOf } from "../../src/logic/truth-table.js";

export function fieldProduct(left: number, right: number, polynomial: number): number {
  const width = 31 - Math.clz32(polynomial);
  let product = 0;
  for (let bit = width - 1; bit >= 0; bit--) {
    product <<= 1;
    if (product >> width) product ^= polynomial;
    if ((right >> bit) & 1) product ^= left;
  }
  return product;
}

/** Each element's inverse, or -1 where the polynomial is reducible and there is none. */
export function inverses(polynomial: number): number[] {
  const elements = range(2 ** (31 - Math.clz32(polynomial)));
  return elements.map(
    (element) => element && elements.findIndex((x) => fieldProduct(element, x, polynomial) === 1),
  );
}

function randomAffineMap(width: number, random: Random): number[] {
  for (;;) {
    let images = [random.below(2 ** width)];
    for (const column of range(width).map(() => random.below(2 ** width))) {
      images = [...images, ...images.map((image) => image ^ column)];
    }
    if (new Set(images).size === images.length) return images;
  }
}

/** Inversion modulo a random irreducible polynomial, between two random affine maps. */
export function randomInversion(width: number, seed: number): number[] {
  const random = new Random(seed, width);
  for (;;) {
    const inverse = inverses(2 ** width + 2 * random.below(2 ** (width - 1)) + 1);
    if (inverse.includes(-1)) continue;
    const [before, after] = [randomAffineMap(width, random), randomAffineMap(width, random)];
    return before.map((element) => after[inverse[element]]);
  }
}

/** Multiplexer trees for a table of words. */
export function tableGraph(words: readonly number[], outputs = Math.log2(words.length)): Graph {
  const builder = new GraphBuilder(Math.log2(words.length));
  const tables = range(outputs).map((bit) =>
    tableOf(builder.inputCount, (input) => ((words[input] >> bit) & 1) === 1),
  );
  return builder.finish(tables.map((table) => buildTable(builder, table, builder.inputs())));
}
