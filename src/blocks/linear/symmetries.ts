// Permutations of a matrix's columns that only permute its rows, such as the rotations of a circulant
// matrix or the swaps of a Hadamard one, whatever order the rows and columns come in.
import { range } from "../../base/arrays.js";
import type { Random } from "../../logic/random.js";

/** Per input, its image. */
export type Permutation = readonly number[];
/** Per row, the columns of its ones. */
export type SparseRows = readonly (readonly number[])[];

const MAX_GROUP_ORDER = 32;
const MAX_IMAGES_TRIED = 32;

function mixed(word: number): number {
  const once = Math.imul(word ^ (word >>> 15) ^ 0x9e3779b9, 0x85ebca6b);
  return Math.imul(once ^ (once >>> 13), 0xc2b2ae35);
}

/** Colour refinement: each column takes in the colours of its rows, until no class splits. */
function refined(rows: SparseRows, start: readonly number[]): readonly number[] {
  for (let colours = start; ;) {
    const next = colours.map(mixed);
    for (const row of rows) {
      const colour = mixed(row.reduce((sum, column) => (sum + mixed(~colours[column])) | 0, 0));
      for (const column of row) next[column] = (next[column] + colour) | 0;
    }
    if (new Set(next).size <= new Set(colours).size) return next;
    colours = next;
  }
}

const firstShared = (colours: readonly number[]): number =>
  colours.findIndex((colour, column) => colours.lastIndexOf(colour) !== column);

export const rowKey = (row: readonly number[]): string => row.toSorted().join();

export const imageOf = (row: readonly number[], symmetry: Permutation): number[] =>
  row.map((column) => symmetry[column]);

/** Singles out a column on each side until all differ, with no backtracking, and checks the result. */
function symmetryTaking(
  rows: SparseRows,
  colours: readonly number[],
  firstImage: number,
): Permutation | undefined {
  let [source, target] = [colours, colours];
  let [column, image] = [firstShared(colours), firstImage];
  for (let step = 0; column >= 0; step++) {
    if (image < 0 || step === colours.length) return undefined;
    source = refined(rows, source.with(column, ~source[column]));
    target = refined(rows, target.with(image, ~target[image]));
    column = firstShared(source);
    image = target.indexOf(source[column]);
  }
  const symmetry = source.map((colour) => target.indexOf(colour));
  const keys = new Set(rows.map(rowKey));
  const holds =
    !symmetry.includes(-1) && rows.every((row) => keys.has(rowKey(imageOf(row, symmetry))));
  return holds ? symmetry : undefined;
}

/** Some symmetries that move at least half of the columns. */
export function findSymmetries(rows: SparseRows, columnCount: number): Permutation[] {
  const colours = refined(rows, new Array<number>(columnCount).fill(0));
  if (new Set(colours).size > columnCount / 2) return [];
  const first = firstShared(colours);
  return range(columnCount)
    .filter((column) => column !== first && colours[column] === colours[first])
    .slice(0, MAX_IMAGES_TRIED)
    .map((image) => symmetryTaking(rows, colours, image))
    .filter((symmetry) => symmetry !== undefined)
    .filter((symmetry) => symmetry.filter((image, at) => image !== at).length >= columnCount / 2);
}

/** The identity and all products of these, unless they are too many. */
function generatedBy(generators: readonly Permutation[]): Permutation[] | undefined {
  const group = [range(generators[0].length)];
  const known = new Set([group[0].join()]);
  for (const element of group) {
    for (const product of generators.map((generator) => imageOf(element, generator))) {
      if (!known.has(product.join())) group.push(product);
      known.add(product.join());
    }
    if (group.length > MAX_GROUP_ORDER) return undefined;
  }
  return group;
}

/** The same symmetries, as they permute the rows. Equal rows keep their order. */
export function onRows(group: readonly Permutation[], rows: SparseRows): Permutation[] {
  const keys = rows.map(rowKey);
  return group.map((symmetry) => {
    const untaken: (string | undefined)[] = [...keys];
    return rows.map((row) => {
      const image = untaken.indexOf(rowKey(imageOf(row, symmetry)));
      untaken[image] = undefined;
      return image;
    });
  });
}

/** Per pair of a group's elements, the index of the one that does the first and then the second. */
export function productsOf(group: readonly Permutation[]): number[][] {
  const keys = group.map((element) => element.join());
  return group.map((first) => group.map((second) => keys.indexOf(imageOf(first, second).join())));
}

/** Groups of these symmetries, each inside the one before it. */
export function randomGroupChain(
  symmetries: readonly Permutation[],
  random: Random,
): Permutation[][] {
  const generators: Permutation[] = [];
  const chain: Permutation[][] = [];
  for (const symmetry of random.shuffle([...symmetries])) {
    const group = generatedBy([...generators, symmetry]);
    if (!group || group.length === chain[0]?.length) continue;
    generators.push(symmetry);
    chain.unshift(group);
  }
  return chain;
}
