import { minBy, range } from "../../base/arrays.js";
import { unlessTooLarge } from "../../base/errors.js";
import { factorCover } from "../../factor/factor-cover.js";
import { CoverBuilder, cubeLiterals, cubeOutputs, type Cover } from "../../ir/cover.js";
import { GraphBuilder } from "../../ir/graph-builder.js";
import { gateCount, translate, type Graph } from "../../ir/graph.js";
import { buildBdds, toBdds } from "../../ir/to-bdd.js";
import type { Bdd } from "../../logic/bdd.js";
import { primeCover, shareCubes, usersOfCubes, type Cube, type Interval } from "./bdd-covers.js";

const MAX_GATES = 20_000;
/** The minimisers recurse once per input. */
const MAX_INPUTS = 1000;
const MAX_BDD_NODES = 100_000;
/** Further nodes that each round of minimising may make. */
const WORKING_NODES = 200_000;
const MAX_CUBES_PER_OUTPUT = 1500;
const MAX_CUBES = 6000;
/** After this much work on the diagram, the remaining outputs are left as they are. */
const MAX_COVER_STEPS = 1e7;
/** Bounds the cubes times the outputs that they are offered to. */
const MAX_OFFERS = 300_000;

/** An output, or its complement, as a sum of cubes. */
interface Sum {
  readonly output: number;
  readonly inverted: number;
  readonly interval: Interval;
  readonly cubes: Cube[];
}

interface Functions {
  readonly bdd: Bdd;
  readonly intervals: readonly Interval[];
}

function functionsOf(graph: Graph, dontCare: Graph | undefined): Functions | undefined {
  if (gateCount(graph) > MAX_GATES || graph.inputCount > MAX_INPUTS) return undefined;
  return unlessTooLarge(() => {
    const { bdd, outputs } = toBdds(graph, MAX_BDD_NODES);
    bdd.maxNodes += WORKING_NODES;
    const freeNodes = dontCare && buildBdds(bdd, dontCare);
    const intervals = Array.from(outputs, (edge, output) => {
      const free = freeNodes ? translate(freeNodes, dontCare.outputs[output]) : 0;
      return { lower: bdd.and(edge, free ^ 1), upper: bdd.or(edge, free) };
    });
    return { bdd, intervals };
  });
}

/**
 * Per output, its prime cover and that of its complement, as far as they are small. There are
 * none if together they have too many cubes to factor quickly.
 */
function primeSums({ bdd, intervals }: Functions): Sum[][] {
  let room = MAX_CUBES;
  const lastStep = bdd.steps + MAX_COVER_STEPS;
  const perOutput = intervals.map(({ lower, upper }, output) => {
    if (room < 0 || bdd.steps > lastStep) return [];
    const phases = [
      { lower, upper },
      { lower: upper ^ 1, upper: lower ^ 1 },
    ];
    const sums = phases.flatMap((interval, inverted) => {
      const cubes = unlessTooLarge(() => primeCover(bdd, interval, MAX_CUBES_PER_OUTPUT));
      return cubes ? [{ output, inverted, interval, cubes }] : [];
    });
    if (sums.length > 0) room -= Math.min(...sums.map(({ cubes }) => cubes.length));
    return sums;
  });
  return room < 0 ? [] : perOutput;
}

function givenSums(cover: Cover, intervals: readonly Interval[]): Sum[] {
  const sums = intervals.map((interval, output): Sum => ({
    output,
    inverted: 0,
    interval,
    cubes: [],
  }));
  for (const cube of range(cover.cubeCount)) {
    for (const output of cubeOutputs(cover, cube))
      sums[output].cubes.push(cubeLiterals(cover, cube));
  }
  return sums;
}

const cubeTotal = (sums: readonly Sum[]): number =>
  sums.reduce((total, { cubes }) => total + cubes.length, 0);

function shared(bdd: Bdd, sums: readonly Sum[]): Sum[] | undefined {
  if (cubeTotal(sums) > MAX_CUBES || cubeTotal(sums) * sums.length > MAX_OFFERS) return undefined;
  bdd.maxNodes = bdd.nodeCount + WORKING_NODES;
  const [cubes, intervals] = [sums.map((sum) => sum.cubes), sums.map((sum) => sum.interval)];
  const result = unlessTooLarge(() => shareCubes(bdd, cubes, intervals));
  return result && sums.map((sum, index) => ({ ...sum, cubes: result[index] }));
}

/** The graph with the outputs of these sums factored anew. */
function withSums(graph: Graph, sums: readonly Sum[]): Graph {
  const cover = new CoverBuilder(graph.inputCount, sums.length);
  for (const { cube, outputs } of usersOfCubes(sums.map(({ cubes }) => cubes))) {
    cover.addLiterals(cube, outputs);
  }
  const builder = new GraphBuilder(graph.inputCount, gateCount(graph));
  const outputs = builder.append(graph);
  builder.append(factorCover(cover.finish("or"))).forEach((literal, index) => {
    outputs[sums[index].output] = literal ^ sums[index].inverted;
  });
  return builder.finish(outputs);
}

const literalTotal = ({ cubes }: Sum): number =>
  cubes.reduce((total, cube) => total + cube.length, 0);

/** Each output's prime cover in its cheaper phase, factored. Outputs with no small cover stay. */
export function collapsedStarts(graph: Graph, dontCare: Graph | undefined): Graph[] {
  const functions = functionsOf(graph, dontCare);
  if (!functions) return [];
  const choices = primeSums(functions).filter((sums) => sums.length > 0);
  const sums = choices.map((phases) => minBy(phases, literalTotal));
  return sums.length > 0 ? [withSums(graph, sums)] : [];
}

/** A cover in which the outputs share cubes, factored. It starts from `cover` if that is a sum. */
export function sharedCoverStarts(
  graph: Graph,
  dontCare: Graph | undefined,
  cover: Cover | undefined,
): Graph[] {
  const functions = functionsOf(graph, dontCare);
  if (!functions) return [];
  const isSum = (cover?.form === "or" || cover?.form === "disjoint") && !cover.inverted.includes(1);
  const sums = isSum
    ? givenSums(cover, functions.intervals)
    : primeSums(functions).flatMap((phases) => phases.slice(0, 1));
  const once = shared(functions.bdd, sums);
  return once && once.length > 0 ? [withSums(graph, shared(functions.bdd, once) ?? once)] : [];
}
