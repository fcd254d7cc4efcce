import { minBy } from "../../base/arrays.js";
import { replaceRegions } from "../../graph/region.js";
import { firstGate, gateCount, nodeCount, type Graph } from "../../ir/graph.js";
import { countBits } from "../../logic/bits.js";
import { Random } from "../../logic/random.js";
import { ProgramAnnealer } from "./annealer.js";
import { matrixOf, nearestRowProgram, paarProgram, transposed } from "./programs.js";
import { linearRegions, type Schedule } from "./regions.js";

export interface XorShareOptions {
  readonly seed: number;
  /** Scales the work. At 1, large regions take about a second together. */
  readonly effort: number;
}

interface Round {
  readonly schedule: Schedule;
  /** Whether the search works on the transposed matrix, where other programs are neighbours. */
  readonly transposes: boolean;
  /** Whether it may start from a program that is made anew from the matrix. */
  readonly rebuilds: boolean;
  /** The first chance to accept one more gate, times the gates. */
  readonly heat: number;
}

const ROUNDS: readonly Round[] = [
  { schedule: "late", transposes: true, rebuilds: true, heat: 0.9 },
  { schedule: "early", transposes: false, rebuilds: true, heat: 0.7 },
  { schedule: "early", transposes: true, rebuilds: false, heat: 0.5 },
  { schedule: "late", transposes: false, rebuilds: false, heat: 0.3 },
];

const MIN_REGION_GATES = 4;
/** Signals scanned in a round. Each move scans them all. */
const ROUND_WORK = 6e7;
/** A region of g gates gains nothing from more than this many moves times g cubed. */
const MOVES_PER_CUBED_GATE = 0.5;
/** Pairs of terms that rebuilding may count in a round. */
const REBUILD_PAIRS = 2e5;

/** Whether every gate is an output, so that none can be spared. */
function isTight(program: Graph): boolean {
  const gates = new Set(program.outputs.filter((output) => output >> 1 >= firstGate(program)));
  return gates.size === gateCount(program);
}

/** Other programs for the same matrix, if its rows are light enough. */
function rebuilt(program: Graph, maxPairs: number, random: Random): Graph[] {
  const rows = matrixOf(program);
  const pairs = rows.reduce((sum, row) => sum + countBits(row) ** 2 / 2 + rows.length, 0);
  if (pairs > maxPairs) return [];
  return [paarProgram, nearestRowProgram].map((build) => build(rows, program.inputCount, random));
}

/**
 * Rebuilds the XOR-only regions of a graph with fewer gates. Gives the same graph if it finds none.
 * Paths may grow longer.
 */
export function xorShare(input: Graph, { seed, effort }: XorShareOptions): Graph {
  const random = new Random(seed);
  let annealer: ProgramAnnealer | undefined;

  function improve(program: Graph, round: Round, share: number): Graph {
    const turn = (each: Graph): Graph => (round.transposes ? transposed(each) : each);
    const own = turn(program);
    const others = round.rebuilds ? rebuilt(own, REBUILD_PAIRS * share, random) : [];
    const start = minBy([own, ...others], gateCount);
    const gates = Math.max(1, gateCount(start));
    const useful = MOVES_PER_CUBED_GATE * gates ** 3 * effort;
    const moves = Math.min((ROUND_WORK * share * effort) / nodeCount(start), useful, 2 ** 30);
    annealer ??= new ProgramAnnealer();
    const result = annealer.anneal(start, moves, round.heat / gates, random.word());
    return minBy([turn(result), program], gateCount);
  }

  let graph = input;
  for (const round of ROUNDS) {
    const regions = linearRegions(graph, round.schedule, MIN_REGION_GATES).filter(
      ({ graph: program }) => !isTight(program) && !isTight(transposed(program)),
    );
    const total = regions.reduce((sum, region) => sum + gateCount(region.graph) ** 2, 0);
    const improved = regions.map((region) => ({
      ...region,
      graph: improve(region.graph, round, gateCount(region.graph) ** 2 / total),
    }));
    if (improved.length > 0) graph = replaceRegions(graph, improved);
  }
  return gateCount(graph) < gateCount(input) ? graph : input;
}
