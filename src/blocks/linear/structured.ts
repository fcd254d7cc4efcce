// Starting points for matrices with structure: symmetries, or a light inverse.
import { minBy, range } from "../../base/arrays.js";
import { replaceRegions } from "../../graph/region.js";
import { andCount, gateCount, nodeCount, type Graph } from "../../ir/graph.js";
import { listBits } from "../../logic/bits.js";
import type { Random } from "../../logic/random.js";
import { Budget, type Terms } from "../../work/budget.js";
import type { SynthesisOptions } from "../specification.js";
import { ProgramAnnealer } from "./annealer.js";
import { programsByInverse } from "./inverse-program.js";
import { matrixOf, transposed } from "./programs.js";
import { linearRegions } from "./regions.js";
import { symmetricProgram } from "./symmetric-program.js";
import { findSymmetries, onRows, randomGroupChain, type Permutation } from "./symmetries.js";

const MIN_GATES = 24;
const MAX_PORTS = 256;
/**
 * The work at an effort of 1, for all regions together, in signals scanned. A graph with ANDs has a
 * whole search still to come.
 */
const WORK = { linear: 4.4e9, withAnds: 1.2e9 };
/** What a move takes besides its scan. */
const MOVE_WORK = 400;
/** A run from one start gets this much work per square of the ones in the matrix, within bounds. */
const RUN_WORK = { perSquare: 3000, least: 2e7, most: 6e8 };
const MAX_RUNS = 20;
const FAR_BEHIND = 1.2;
/** The search ends if every kind has run this often, and none has bettered the given program. */
const FRUITLESS_ROUNDS = 2;
/** Once is enough, if the last was this much larger. */
const HOPELESS = 1.07;
/** It also ends if the best size is met again this often, which makes a better one unlikely. */
const ENOUGH_TIES = 2;
/** A run is given up if this share of its work leaves it so much larger than the best. */
const TRIAL_SHARE = 0.2;
const FAILED_TRIAL = 1.15;
/** What a run gives to each smaller group, if the whole one has brought it this near the best. */
const SUBGROUP_SHARE = 0.1;
const PROMISING = 1.02;
/** The first chance to accept one more orbit of gates, times the orbits. */
const HEAT = 0.35;
const SUBGROUP_HEAT = 0.25;
const POLISH_HEAT = 0.6;
/** How often a program is heated and cooled in one go. It is even. */
const CYCLES = 8;
/** The share of a run's work that goes to the given program first, and to a start from the inverse. */
const PLAIN_SHARE = 0.25;
/** What the runs leave goes to the best program, up to this much per gate. */
const POLISH_WORK_PER_GATE = 1.2e7;
/** Of so many draws from the inverse, the smallest is annealed. */
const DRAWS_PER_RUN = 4;

interface Means {
  /** The work of a whole run. */
  readonly work: number;
  readonly budget: Budget;
  readonly annealer: ProgramAnnealer;
  readonly random: Random;
}

/** Makes a program for one matrix from a new start. */
type Run = (means: Means, fewestYet: number) => Graph;

const scaled = (means: Means, share: number): Means => ({ ...means, work: share * means.work });

const rowsOf = (program: Graph): number[][] => matrixOf(program).map((row) => listBits(row));

/**
 * Anneals a program and its transpose by turns, since each has other neighbours.
 * `group` has symmetries of the matrix, which the program keeps.
 */
function annealedBothWays(
  start: Graph,
  { work, budget, annealer, random }: Means,
  heat: number,
  group: readonly Permutation[] = [range(start.inputCount)],
): Graph {
  budget.spend(work);
  const groups = [group, onRows(group, rowsOf(start))];
  const end = range(CYCLES).reduce((program, cycle) => {
    const moves = work / CYCLES / (nodeCount(program) + MOVE_WORK);
    const chance = (heat * group.length) / gateCount(program);
    if (budget.interrupted) return transposed(program);
    return transposed(annealer.anneal(program, moves, chance, random.word(), groups[cycle % 2]));
  }, start);
  // A transpose is not always symmetric as it stands, and grows when it is made so.
  return minBy([end, start], gateCount);
}

/** A group of order k leaves a kth of the gates to choose. Then the symmetry is given up by steps. */
function symmetricRun(program: Graph): Run | undefined {
  const rows = rowsOf(program);
  const symmetries = findSymmetries(rows, program.inputCount);
  if (symmetries.length === 0) return undefined;
  return (means, fewestYet) => {
    const chain = randomGroupChain(symmetries, means.random);
    // Every symmetry may be of too high an order.
    const [group = [range(program.inputCount)], ...subgroups] = chain;
    const start = symmetricProgram(rows, group, means.random);
    const trial = annealedBothWays(start, scaled(means, TRIAL_SHARE), HEAT, group);
    if (gateCount(trial) > FAILED_TRIAL * fewestYet) return trial;
    return [...subgroups, undefined].reduce(
      (best, subgroup) =>
        gateCount(best) > PROMISING * fewestYet
          ? best
          : annealedBothWays(best, scaled(means, SUBGROUP_SHARE), SUBGROUP_HEAT, subgroup),
      annealedBothWays(trial, scaled(means, 1 - TRIAL_SHARE), HEAT, group),
    );
  };
}

function inverseRun(program: Graph): Run | undefined {
  const draw = programsByInverse(rowsOf(program), program.inputCount);
  if (!draw) return undefined;
  return (means) => {
    const draws = range(DRAWS_PER_RUN).map(() => draw(means.random));
    return annealedBothWays(minBy(draws, gateCount), scaled(means, PLAIN_SHARE), HEAT);
  };
}

function runsFor(program: Graph): Run[] {
  const backwards = symmetricRun(transposed(program));
  const turned: Run | undefined = backwards && ((...request) => transposed(backwards(...request)));
  return [turned, symmetricRun(program), inverseRun(program)].filter((run) => run !== undefined);
}

/** The kinds of run take turns, and one whose results all fall far behind drops out. */
function bestOfRuns(given: Graph, runs: readonly Run[], means: Means): Graph {
  const waiting = runs.map((run) => ({ run, fewest: Infinity }));
  let [best, ties] = [given, 0];
  for (let turn = 1, next; turn <= MAX_RUNS && (next = waiting.shift()); turn++) {
    if (means.budget.left < means.work / 2 || means.budget.interrupted) break;
    const result = next.run(means, gateCount(best));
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

function polished(program: Graph, means: Means): Graph {
  const work = Math.min(POLISH_WORK_PER_GATE * gateCount(program), means.budget.left);
  return work > 0 ? annealedBothWays(program, { ...means, work }, POLISH_HEAT) : program;
}

/** The graph with its structured matrices built anew, if that makes any of them smaller. */
export function structuredMatrices(
  graph: Graph,
  { random, effort, terms }: SynthesisOptions & { readonly terms?: Terms },
): Graph[] {
  const regions = linearRegions(graph, "late", MIN_GATES).filter(
    ({ graph: program, leaves, roots }) =>
      Math.max(leaves.length, roots.length) <= MAX_PORTS && gateCount(program) > leaves.length,
  );
  const total = regions.reduce((sum, region) => sum + gateCount(region.graph), 0);
  const allWork = effort * (andCount(graph) === 0 ? WORK.linear : WORK.withAnds);
  let annealer: ProgramAnnealer | undefined;
  const improved = regions.flatMap((region) => {
    const allowance = (allWork * gateCount(region.graph)) / total;
    const runs = allowance < RUN_WORK.least ? [] : runsFor(region.graph);
    const wanted = RUN_WORK.perSquare * rowsOf(region.graph).flat().length ** 2;
    const work = Math.min(Math.max(wanted, RUN_WORK.least), RUN_WORK.most, allowance);
    if (runs.length === 0) return [];
    annealer ??= new ProgramAnnealer();
    const means = { work, budget: new Budget(allowance, terms), random, annealer };
    const given = annealedBothWays(region.graph, scaled(means, PLAIN_SHARE), HEAT);
    const best = polished(bestOfRuns(given, runs, means), means);
    return gateCount(best) >= gateCount(region.graph) ? [] : { ...region, graph: best };
  });
  return improved.length > 0 ? [replaceRegions(graph, improved)] : [];
}
