// Starting points for matrices with structure: symmetries, or a light inverse.
import { minBy, range } from "../../base/arrays.js";
import { replaceRegions } from "../../graph/region.js";
import { gateCount, nodeCount, type Graph } from "../../ir/graph.js";
import { listBits } from "../../logic/bits.js";
import type { Random } from "../../logic/random.js";
import type { SynthesisOptions } from "../specification.js";
import { ProgramAnnealer } from "./annealer.js";
import { programsByInverse } from "./inverse-program.js";
import { matrixOf, transposed } from "./programs.js";
import { linearRegions } from "./regions.js";
import { symmetricProgram } from "./symmetric-program.js";
import { findSymmetries, randomGroupChain } from "./symmetries.js";

const MIN_GATES = 24;
const MAX_PORTS = 256;
/** Signals scanned at an effort of 1, by all regions together. */
const WORK = 1.7e9;
/** A run from one start gets this much work per square of the ones in the matrix, within bounds. */
const RUN_WORK = { perSquare: 500, least: 4e6, most: 2e8 };
const MAX_RUNS = 20;
const FAR_BEHIND = 1.12;
/** The search ends if every kind has run this often, and none has bettered the given program. */
const FRUITLESS_ROUNDS = 2;
/** Once is enough, if the last was this much larger. */
const HOPELESS = 1.07;
/** It also ends if the best size is met again this often, which makes a better one unlikely. */
const ENOUGH_TIES = 2;
/** What a run gives to each smaller group, if the whole one has brought it this near the best. */
const SUBGROUP_SHARE = 0.15;
const PROMISING = 1.04;
/** The first chance to accept one more orbit of gates, times the orbits. */
const HEAT = 0.6;
const SUBGROUP_HEAT = 0.25;
/** An even number. */
const POLISH_STAGES = 6;
/** The plain search needs more than its usual work for a program of this many gates. */
const LARGE_GATES = 300;
/** Of so many draws from the inverse, the smallest is annealed. */
const DRAWS_PER_RUN = 4;

/** Makes a program for one matrix from a new start, with about this much work. */
type Run = (work: number, annealer: ProgramAnnealer, random: Random, fewestYet: number) => Graph;

const rowsOf = (program: Graph): number[][] => matrixOf(program).map((row) => listBits(row));

/** A group of order k leaves a kth of the gates to choose. Then the symmetry is given up by steps. */
function symmetricRun(program: Graph): Run | undefined {
  const rows = rowsOf(program);
  const symmetries = findSymmetries(rows, program.inputCount);
  if (symmetries.length === 0) return undefined;
  return (work, annealer, random, fewestYet) => {
    const chain = [...randomGroupChain(symmetries, random), [range(program.inputCount)]];
    return chain.reduce(
      (start, group, step) => {
        if (step > 0 && gateCount(start) > PROMISING * fewestYet) return start;
        const moves = (work * (step === 0 ? 1 : SUBGROUP_SHARE)) / nodeCount(start);
        const heat = ((step === 0 ? HEAT : SUBGROUP_HEAT) * group.length) / gateCount(start);
        return annealer.anneal(start, moves, heat, random.word(), group);
      },
      symmetricProgram(rows, chain[0], random),
    );
  };
}

function inverseRun(program: Graph): Run | undefined {
  const draw = programsByInverse(rowsOf(program), program.inputCount);
  if (!draw) return undefined;
  return (work, annealer, random) => {
    const start = minBy(
      range(DRAWS_PER_RUN).map(() => draw(random)),
      gateCount,
    );
    return annealer.anneal(start, work / nodeCount(start), HEAT / gateCount(start), random.word());
  };
}

function runsFor(program: Graph): Run[] {
  const backwards = symmetricRun(transposed(program));
  const turned: Run | undefined = backwards && ((...request) => transposed(backwards(...request)));
  return [inverseRun(program), turned, symmetricRun(program)].filter((run) => run !== undefined);
}

/** Anneals with no symmetry, on the matrix and its transpose by turns. */
function polished(start: Graph, work: number, annealer: ProgramAnnealer, random: Random): Graph {
  return range(POLISH_STAGES).reduce((program, stage) => {
    const moves = work / POLISH_STAGES / nodeCount(program);
    const heat = (SUBGROUP_HEAT * (1 - stage / POLISH_STAGES)) / gateCount(program);
    return transposed(annealer.anneal(program, moves, heat, random.word()));
  }, start);
}

/** The kinds of run take turns, and one whose results all fall far behind drops out. */
function bestOfRuns(
  given: Graph,
  runs: readonly Run[],
  count: number,
  perform: (run: Run, fewestYet: number) => Graph,
): Graph {
  const waiting = runs.map((run) => ({ run, fewest: Infinity }));
  let [best, ties] = [given, 0];
  for (let turn = 1, next; turn <= count && (next = waiting.shift()); turn++) {
    const result = perform(next.run, gateCount(best));
    next.fewest = Math.min(next.fewest, gateCount(result));
    ties =
      gateCount(result) < gateCount(best)
        ? 0
        : ties + Number(gateCount(result) === gateCount(best));
    best = minBy([best, result], gateCount);
    const rounds = next.fewest > HOPELESS * gateCount(given) ? 1 : FRUITLESS_ROUNDS;
    if (ties >= ENOUGH_TIES || (best === given && turn >= rounds * runs.length)) break;
    if (next.fewest <= FAR_BEHIND * gateCount(best)) waiting.push(next);
  }
  return best;
}

/** The graph with its structured matrices built anew, if that makes any of them smaller. */
export function structuredMatrices(graph: Graph, { random, effort }: SynthesisOptions): Graph[] {
  const regions = linearRegions(graph, "late", MIN_GATES).filter(
    ({ graph: program, leaves, roots }) =>
      Math.max(leaves.length, roots.length) <= MAX_PORTS && gateCount(program) > leaves.length,
  );
  const total = regions.reduce((sum, region) => sum + gateCount(region.graph), 0);
  let annealer: ProgramAnnealer | undefined;
  const improved = regions.flatMap((region) => {
    const allowance = (WORK * effort * gateCount(region.graph)) / total;
    const runs = allowance < RUN_WORK.least ? [] : runsFor(region.graph);
    const wanted = RUN_WORK.perSquare * rowsOf(region.graph).flat().length ** 2;
    const work = Math.min(Math.max(wanted, RUN_WORK.least), RUN_WORK.most, allowance);
    if (runs.length === 0) return [];
    const kernel = (annealer ??= new ProgramAnnealer());
    const isLarge = gateCount(region.graph) >= LARGE_GATES;
    const given = isLarge ? polished(region.graph, work, kernel, random) : region.graph;
    let turnsLeft = Math.min(allowance / work, MAX_RUNS) - Number(isLarge);
    const found = bestOfRuns(given, runs, turnsLeft, (run, fewest) => {
      turnsLeft--;
      return run(work, kernel, random, fewest);
    });
    // Where structure has not paid, the rest of the work goes to the plain search.
    const best =
      isLarge && found === given ? polished(given, turnsLeft * work, kernel, random) : found;
    return gateCount(best) >= gateCount(region.graph) ? [] : { ...region, graph: best };
  });
  return improved.length > 0 ? [replaceRegions(graph, improved)] : [];
}
