import { minBy, range } from "../../base/arrays.js";
import { netlistDelay, type Netlist } from "../../ir/netlist.js";
import { Random } from "../../logic/random.js";
import type { Budget } from "../../work/budget.js";
import { stopwatch } from "../../work/ledger.js";
import type { WorkerPool } from "../../work/pool.js";
import type { Target } from "../cells/target.js";
import type { Prices } from "../prices.js";
import { costOf } from "./analysis.js";
import annealTask, { isOnTime, type AnnealJob } from "./anneal.worker.js";
import { gateSetOf, type GateSet } from "./gate-set.js";
import { Patchwork } from "./patchwork.js";
import { logicOf, netlistOf, type Logic, type Piece } from "./piece.js";
import { scheduleFor } from "./schedule.js";

interface Costing {
  readonly prices: Prices;
  /** The inputs' values in typical use, if the prices count switching. */
  readonly patterns?: Uint32Array;
}

export interface AnnealSettings extends Costing {
  /** The delay may grow up to this, but no further than it already is. */
  readonly deadline?: number;
  /** With a deadline, the rounds are stretched or shortened to end on it. */
  readonly budget: Budget;
  readonly seed: number;
  readonly pool: WorkerPool;
  onProgress?(fraction: number): void;
}

const LANES = 2;
/** Below this many gates the lanes compete on the whole netlist; above, they share it out. */
const MIN_SHARED_GATES = 800;
const MAX_PART_GATES = 4000;
/** Fewer steps than this are over before a worker has started. */
const MIN_POOLED_STEPS = 40_000;
const MAX_CHANGE_OF_PACE = 4;
/** With a library of two-input cells. */
const STEP_WORK = 2700;
/** How much longer a step takes for each further input of the widest gate, and with power to count. */
const SLOWDOWN = { perInput: 0.3, power: 1.2 };

/** The work of one step, in which some gate is reconsidered. */
export function stepWork({ widestGate }: Target, { patterns }: Costing): number {
  return STEP_WORK * (1 + SLOWDOWN.perInput * (widestGate - 2)) * (patterns ? SLOWDOWN.power : 1);
}

/**
 * Resubstitution on a mapped netlist by simulated annealing. Returns netlists on the way to the
 * cheapest one found, which comes last, or none if the start was not bettered.
 */
export async function anneal(
  start: Netlist,
  target: Target,
  settings: AnnealSettings,
): Promise<Netlist[]> {
  const { budget } = settings;
  const workPerStep = stepWork(target, settings);
  const steps = budget.total / workPerStep;
  const { logic, gates } = logicOf(start, target);
  const gateSet = gateSetOf(target, gates, settings.prices);
  const random = new Random(settings.seed);
  const deadline =
    settings.deadline === undefined ? undefined : Math.max(settings.deadline, netlistDelay(start));
  let piece = wholePiece(logic, settings, deadline);
  const competes = gateCountOf(logic) < MIN_SHARED_GATES;
  const { rounds, ...visits } = scheduleFor(steps / (competes ? LANES : 1), gateCountOf(logic));

  let pace = 1;
  const trail: Logic[] = [];
  let best = { cost: costOf(piece, gateSet), length: 0 };
  for (const temperatures of rounds) {
    if (await budget.shouldStop()) break;
    const elapsed = stopwatch();
    const run: RunParts = (parts) => {
      const jobs = parts.map(({ logic, surroundings }): AnnealJob => ({
        ...visits,
        stepsPerVisit: Math.ceil(pace * visits.stepsPerVisit),
        terms: budget.terms,
        piece: { logic, surroundings },
        gateSet,
        seed: random.word(),
        temperatures,
      }));
      const isPooled = steps >= MIN_POOLED_STEPS;
      return isPooled
        ? settings.pool.map(annealTask, jobs)
        : Promise.all(jobs.map(async (job) => annealTask.run(job)));
    };
    piece = await (competes ? compete : share)(piece, gateSet, run, random);
    trail.push(piece.logic);
    const cost = costOf(piece, gateSet);
    if (cost < best.cost) best = { cost, length: trail.length };
    budget.spend((pace * budget.total) / rounds.length);
    if (budget.isTimed) {
      const wanted = budget.secondsLeft / (rounds.length - trail.length);
      pace *= Math.min(wanted / elapsed(), MAX_CHANGE_OF_PACE);
    }
    settings.onProgress?.(trail.length / rounds.length);
  }
  return trail
    .slice(0, best.length)
    .map((stage) => netlistOf(stage, gates, gates[gateSet.inverter]));
}

/** What a netlist costs at the given prices. */
export function priceOf(netlist: Netlist, target: Target, costing: Costing): number {
  const { logic, gates } = logicOf(netlist, target);
  return costOf(wholePiece(logic, costing), gateSetOf(target, gates, costing.prices));
}

type RunParts = (parts: readonly Piece[]) => Promise<Logic[]>;

const gateCountOf = (logic: Logic): number => logic.gate.length - logic.inputCount - 1;

function wholePiece(logic: Logic, { patterns }: Costing, deadline?: number): Piece {
  const timing =
    deadline === undefined
      ? undefined
      : {
          arrivals: new Float64Array(logic.inputCount),
          deadlines: new Float64Array(logic.outputs.length).fill(deadline),
        };
  return {
    logic,
    surroundings: { sharedInverters: new Uint8Array(logic.inputCount), timing, patterns },
  };
}

async function compete(piece: Piece, gateSet: GateSet, run: RunParts): Promise<Piece> {
  const results = await run(range(LANES).map(() => piece));
  return minBy(
    results.map((logic) => ({ ...piece, logic })),
    (result) => costOf(result, gateSet),
  );
}

/** The parts are stretches of a depth-first order, which starts elsewhere in each round. */
async function share(
  piece: Piece,
  gateSet: GateSet,
  run: RunParts,
  random: Random,
): Promise<Piece> {
  const { logic } = piece;
  const gateCount = gateCountOf(logic);
  const partCount = LANES * Math.ceil(gateCount / (LANES * MAX_PART_GATES));
  const boundary = (part: number): number =>
    logic.inputCount + 1 + Math.floor((gateCount * part) / partCount);
  const patchwork = new Patchwork(piece, gateSet, random.fraction());
  const parts = range(partCount).map((part) =>
    patchwork.cut(
      range(boundary(part + 1) - boundary(part)).map((index) => boundary(part) + index),
    ),
  );
  (await run(parts)).forEach((result, part) => patchwork.paste(parts[part], result));
  const next = { ...piece, logic: patchwork.finish(random.below(logic.outputs.length)) };
  return isOnTime(next, gateSet) ? next : piece;
}
