import { minBy, range } from "../base/arrays.js";
import { LimitError, unlessTooLarge } from "../base/errors.js";
import { CoverBuilder, cubeOutputs, inputWords, type Cover } from "../ir/cover.js";
import type { Body } from "../ir/design.js";
import { cubes as pathsOf } from "../logic/bdd-queries.js";
import type { Bdd, Edge } from "../logic/bdd.js";
import {
  countBits,
  getBit,
  listBits,
  lowestBit,
  popcount,
  setBit,
  wordsFor,
} from "../logic/bits.js";
import { BooleanFunction } from "./boolean-function.js";
import { Budget } from "../work/budget.js";
import { asCoverOrGraph } from "./cover-or-graph.js";

const MAX_CUBES = 1 << 19;
const MAX_NODES = 1 << 20;
const WORK_PER_OVERLAP = 10;
const WORK_PER_SPLIT = 500;
/** The work allowed for each cube of the limit. */
const WORK_PER_CUBE = 4000;

/** The words of `care`, then those of `value`. */
type Cube = Uint32Array;

/** The same function as a cover in which no two cubes of an output overlap. */
export function disjointCover(body: Body): Cover {
  const logic = asCoverOrGraph(body);
  if (logic.kind === "cover" && logic.form === "disjoint") return logic;
  const sharpened =
    logic.kind === "cover" && logic.form === "or" && unlessTooLarge(() => sharpen(logic));
  return sharpened || fromDiagram(new BooleanFunction(logic));
}

function tooManyCubes(limit: number): LimitError {
  return new LimitError(`a disjoint cover needs more than the limit of ${limit} cubes`);
}

/** A cover of each output's cubes, in which a cube that several outputs use is listed once. */
function shareCubes(inputCount: number, byOutput: readonly Cube[][], inverted?: Uint8Array): Cover {
  const builder = new CoverBuilder(inputCount, byOutput.length);
  const shared = new Map<string, { cube: Cube; uses: Uint32Array }>();
  byOutput.forEach((cubes, output) => {
    for (const cube of cubes) {
      const key = cube.join();
      const entry = shared.get(key) ?? { cube, uses: new Uint32Array(builder.outputWords) };
      shared.set(key, entry);
      setBit(entry.uses, output);
    }
  });
  for (const { cube, uses } of shared.values()) {
    builder.add(cube.subarray(0, builder.inputWords), cube.subarray(builder.inputWords), uses);
  }
  return builder.finish("disjoint", { inverted });
}

/**
 * Cuts from each cube of an OR cover whatever the larger cubes of its output already cover. The
 * limit counts a cube once for each output that uses it.
 */
export function sharpen(cover: Cover, maxCubes = MAX_CUBES): Cover {
  const words = inputWords(cover);
  const byOutput = range(cover.outputCount).map((): Cube[] => []);
  const sizes = range(cover.cubeCount).map((cube) => countBits(cover.care, cube * words, words));
  for (const index of range(cover.cubeCount).sort((left, right) => sizes[left] - sizes[right])) {
    const cube = new Uint32Array(2 * words);
    cube.set(cover.care.subarray(index * words, (index + 1) * words));
    cube.set(cover.value.subarray(index * words, (index + 1) * words), words);
    for (const output of cubeOutputs(cover, index)) byOutput[output].push(cube);
  }
  const budget = new Budget(WORK_PER_CUBE * maxCubes);
  let count = 0;
  const disjoint = byOutput.map((cubes) => {
    const pieces: Cube[] = [];
    for (const group of separate(cubes)) {
      group.forEach((cube, place) => {
        const earlier = group.slice(0, place).filter((other) => overlap(cube, other));
        budget.spend(WORK_PER_OVERLAP * place);
        for (const piece of subtract(cube, earlier, budget)) {
          pieces.push(piece);
          if (++count > maxCubes) throw tooManyCubes(maxCubes);
        }
        if (budget.exhausted) throw tooManyCubes(maxCubes);
      });
    }
    return pieces;
  });
  return shareCubes(cover.inputCount, disjoint, cover.inverted);
}

/** Splits on inputs that all the cubes name, so that a list of minterms is not compared in pairs. */
function separate(cubes: Cube[]): Cube[][] {
  const groups: Cube[][] = [];
  const pending = cubes.length > 0 ? [cubes] : [];
  for (let group = pending.pop(); group; group = pending.pop()) {
    const input = splittingInput(group);
    const words = group[0].length / 2;
    if (input < 0) groups.push(group);
    else
      for (const bit of [1, 0])
        pending.push(group.filter((cube) => getBit(cube, input, words) === bit));
  }
  return groups;
}

function splittingInput(cubes: Cube[]): number {
  const words = cubes[0].length / 2;
  for (let word = 0; word < words; word++) {
    let [named, differing] = [-1, 0];
    for (const cube of cubes) {
      named &= cube[word];
      differing |= cube[words + word] ^ cubes[0][words + word];
    }
    if (named & differing) return 32 * word + lowestBit(named & differing);
  }
  return -1;
}

function overlap(left: Cube, right: Cube): boolean {
  const words = left.length / 2;
  for (let word = 0; word < words; word++) {
    if (left[word] & right[word] & (left[words + word] ^ right[words + word])) return false;
  }
  return true;
}

/** The cube without the others, each of which overlaps it, as disjoint pieces, while the budget lasts. */
function* subtract(whole: Cube, others: Cube[], budget: Budget): Generator<Cube> {
  const words = whole.length / 2;
  const pending = [{ cube: whole, others }];
  for (let next = pending.pop(); next && !budget.exhausted; next = pending.pop()) {
    const { cube, others } = next;
    budget.spend(WORK_PER_SPLIT + 8 * WORK_PER_OVERLAP * others.length);
    const input = others.length > 0 ? cuttingInput(cube, others) : undefined;
    if (others.length === 0) yield cube;
    if (input === undefined) continue;
    for (const bit of [1, 0]) {
      const half = cube.slice();
      setBit(half, input);
      if (bit) setBit(half, input, words);
      pending.push({ cube: half, others: others.filter((other) => overlap(half, other)) });
    }
  }
}

/** An input to split on, from the other cube that is nearest to covering it; none if one does. */
function cuttingInput(cube: Cube, others: Cube[]): number | undefined {
  const words = cube.length / 2;
  const nearest = minBy(others, (other) => {
    let extra = 0;
    for (let word = 0; word < words; word++) extra += popcount(other[word] & ~cube[word]);
    return extra;
  });
  const inputs = listBits(nearest, 0, words).filter((input) => !getBit(cube, input));
  const named = (input: number): number =>
    others.reduce((sum, other) => sum + getBit(other, input), 0);
  return inputs.length > 0 ? minBy(inputs, (input) => -named(input)) : undefined;
}

/** The paths of a decision diagram are disjoint cubes. */
function fromDiagram(source: BooleanFunction): Cover {
  const { bdd, outputs } = source.diagram(MAX_NODES);
  const paths = pathCounts(bdd);
  const roots = Array.from(outputs);
  if (roots.reduce((sum, edge) => sum + paths[edge], 0) > MAX_CUBES) throw tooManyCubes(MAX_CUBES);
  const words = wordsFor(source.inputCount);
  const cubeOf = (literals: number[]): Cube => {
    const cube = new Uint32Array(2 * words);
    for (const literal of literals) {
      setBit(cube, literal >> 1);
      if (literal % 2 === 0) setBit(cube, literal >> 1, words);
    }
    return cube;
  };
  return shareCubes(
    source.inputCount,
    roots.map((edge) => Array.from(pathsOf(bdd, edge), cubeOf)),
  );
}

function pathCounts(bdd: Bdd): Float64Array {
  const paths = new Float64Array(2 * bdd.nodeCount);
  paths[1] = 1;
  for (let edge: Edge = 2; edge < paths.length; edge++) {
    paths[edge] = paths[bdd.low(edge)] + paths[bdd.high(edge)];
  }
  return paths;
}
