// What runs for each objective and effort, and how much work it gets. `optimize.ts`,
// `best-cover.ts` and `fixed-delays.ts` carry these plans out, in the order of the fields.
import { clamp } from "../base/numbers.js";
import { smallSupports } from "../blocks/output-groups.js";
import { RegionCutter } from "../graph/region.js";
import { gateCount, xorCount, type Graph } from "../ir/graph.js";
import { delayTarget, valuesSpeed, type Goal, type Objective } from "../ir/objective.js";
import type { CoverEffort } from "../map/covering/cover-graph.js";
import { FULL_WORK } from "../search/search.js";
import { EFFORT_SCALE, WORK_PER_SECOND, type Budget, type Effort } from "../work/budget.js";

export interface OptimizePlan {
  /** What the greedy moves aim at. */
  readonly greedy: Exclude<Goal, "balanced" | "power">;
  /** The greedy moves' result is final. */
  readonly greedyOnly: boolean;
  /** The share of the search that goes into size. The rest is left for the variants. */
  readonly shareForSize: number;
  /** Variants of the best graph that switch less join the finalists. */
  readonly quietVariants: boolean;
  /** So do shallow variants of the best graph and of the graph as given. */
  readonly fastVariants: boolean;
}

export function optimizePlan(objective: Objective, budget: Budget): OptimizePlan {
  const { goal } = objective;
  const needsChoice = goal === "power" || (goal !== "delay" && valuesSpeed(objective));
  const greedyOnly = budget.effort === "fast" && !budget.isTimed && !needsChoice;
  return {
    greedy: goal === "ands" || (goal === "delay" && greedyOnly) ? goal : "area",
    greedyOnly,
    shareForSize: valuesSpeed(objective) ? 0.35 : goal === "power" ? 0.5 : 1,
    quietVariants: goal === "power",
    fastVariants: valuesSpeed(objective),
  };
}

export interface MappingPlan {
  /** How each of several finalists is covered, to rank them. */
  readonly rankingCover: CoverEffort;
  /** How the winner is covered. */
  readonly cover: CoverEffort;
  /** Whether that cover may choose, node by node, from other structures. */
  readonly choices: boolean;
  /** If set, a cover for area alone is made in parts of this size, on all cores. */
  readonly maxPartGates: number | undefined;
  /** The sweeps that exchange cells for others in other phases. They look at area alone. */
  readonly phaseSweeps: number | undefined;
}

/** Graphs with more gates than these get less care, to bound memory and time. */
const MAX_THOROUGH_GATES = 100_000;
const MAX_REGROUPED_GATES = 400_000;
const MAX_CHOICE_GATES: Record<Effort, number> = { fast: 500, default: 50_000, high: 200_000 };
/** Borders cost up to 1% of area, and a smaller graph is covered in a second or two. */
const MIN_SHARED_COVER_GATES = 150_000;
const MAX_COVER_PART_GATES = 80_000;
const FAST_PHASE_SWEEPS = 30;

export function mappingPlan(objective: Objective, { effort }: Budget, gates: number): MappingPlan {
  const hurried = gates > MAX_REGROUPED_GATES ? "quick" : "fast";
  const isAreaAlone =
    delayTarget(objective) === undefined && ["area", "ands"].includes(objective.goal);
  return {
    rankingCover: hurried,
    cover: effort === "fast" ? hurried : gates > MAX_THOROUGH_GATES ? "large" : "default",
    choices: gates <= MAX_CHOICE_GATES[effort],
    maxPartGates: gates >= MIN_SHARED_COVER_GATES ? MAX_COVER_PART_GATES : undefined,
    phaseSweeps: !isAreaAlone ? 0 : effort === "fast" ? FAST_PHASE_SWEEPS : undefined,
  };
}

/** XORs have many spellings in cells. With fewer than this share, refining a cover mostly saves 1%. */
const FAST_REFINED = { xorShare: 0.08, anyUpToGates: 500 };

/** Whether a cover of this graph goes on to phases and annealing. */
export function isWorthRefining(covered: Graph, { goal }: Objective, budget: Budget): boolean {
  if (budget.effort !== "fast" || budget.isTimed || goal === "power") return true;
  const gates = gateCount(covered);
  return gates <= FAST_REFINED.anyUpToGates || xorCount(covered) >= FAST_REFINED.xorShare * gates;
}

/** Of the time that is left for the whole job, what the search takes if mapping is still to come. */
export const SEARCH_SHARE_OF_TIME = 0.6;

/** Smaller circuits settle sooner, and larger ones get work in proportion to their size. */
function sizeFactor(
  size: number,
  [fullFrom, fullUpTo]: readonly [number, number],
  least: number,
): number {
  const smallExponent = 2.5;
  return Math.min(1, size / fullFrom) ** smallExponent * Math.max(least, size / fullUpTo);
}

const NARROW_INPUTS = 150;
const LEAST_WIDE_SHARE = 0.3;
/** The tables in a design this wide have had their starting points already, as blocks. */
const WIDE_INPUTS = 200;
/** A register that holds or loads reads a handful of signals. Codes and ciphers have more XORs. */
const REGISTER_LOGIC = { minPorts: 64, maxSupport: 8, maxXorShare: 0.15 };

export interface Breadth {
  /** The least share of the full work that the circuit gets. */
  readonly leastShare: number;
  /** Whether it gets the starting points that need tables or diagrams of the whole. */
  readonly triesTables: boolean;
}

/**
 * A narrow circuit is a single puzzle, and gets the full work. Logic between many registers is many
 * small ones, and gets work in proportion to its size.
 */
export function breadthOf(graph: Graph, objective: Objective, budget: Budget): Breadth {
  const triesTables = graph.inputCount < WIDE_INPUTS;
  const isThorough = budget.effort === "high" || budget.isTimed;
  if (isThorough || objective.goal !== "area" || valuesSpeed(objective))
    return { leastShare: 1, triesTables };
  const leastShare = clamp((NARROW_INPUTS / graph.inputCount) ** 2, LEAST_WIDE_SHARE, 1);
  const couldGetLess = budget.effort === "default" && leastShare > LEAST_WIDE_SHARE;
  return couldGetLess && isRegisterLogic(graph)
    ? { leastShare: LEAST_WIDE_SHARE, triesTables: false }
    : { leastShare, triesTables };
}

/** Whether it has many ports, and outputs that read few inputs own at least half of its gates. */
function isRegisterLogic(graph: Graph): boolean {
  const { minPorts, maxSupport, maxXorShare } = REGISTER_LOGIC;
  const { inputCount, outputs } = graph;
  const gates = gateCount(graph);
  if (Math.min(inputCount, outputs.length) < minPorts) return false;
  if (xorCount(graph) > maxXorShare * gates) return false;
  const supports = smallSupports(graph);
  const wide = [...outputs].filter((_, at) => (supports[at]?.length ?? Infinity) > maxSupport);
  return 2 * gateCount(new RegionCutter(graph).cone(wide).graph) <= gates;
}

/** The range of sizes that get the full work, no more and no less. */
const FULL_WORK_GATES = [75, 28_000] as const;
const SEARCH_LANES: Record<Effort, number> = { fast: 1, default: 2, high: 8 };

/** The search on a graph: its work, and how many rounds run side by side. */
export function searchSize(
  gates: number,
  { effort, isTimed, secondsLeft }: Budget,
  threads: number,
  leastShare = 1,
): { work: number; lanes: number } {
  if (isTimed) return { work: secondsLeft * threads * WORK_PER_SECOND, lanes: threads };
  const scale = effort === "fast" ? 0 : EFFORT_SCALE[effort];
  return {
    work: FULL_WORK * sizeFactor(gates, FULL_WORK_GATES, leastShare) * scale,
    lanes: SEARCH_LANES[effort],
  };
}

const FULL_ANNEALING_WORK = 2.4 * WORK_PER_SECOND;
const FULL_WORK_CELLS = [40, 3000] as const;
const FAST_STEPS_PER_CELL = 12;

/** The work of annealing a netlist, where one step takes `stepWork`. */
export function annealingWork(
  cells: number,
  stepWork: number,
  { effort, isTimed, secondsLeft }: Budget,
  leastShare: number,
): number {
  if (isTimed) return secondsLeft * WORK_PER_SECOND;
  if (effort === "fast") return FAST_STEPS_PER_CELL * cells * stepWork;
  return (
    FULL_ANNEALING_WORK * sizeFactor(cells, FULL_WORK_CELLS, leastShare) * EFFORT_SCALE[effort]
  );
}
