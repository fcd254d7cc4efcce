import { range } from "../../base/arrays.js";
import { Random } from "../../logic/random.js";
import { Budget, type Terms } from "../../work/budget.js";
import { defineTask } from "../../work/task.js";
import { TIME_TOLERANCE } from "../covering/covering.js";
import { arrivalsOf } from "./analysis.js";
import type { GateSet } from "./gate-set.js";
import { WindowAnnealer } from "./kernel.js";
import { Patchwork } from "./patchwork.js";
import type { Logic, Piece } from "./piece.js";
import { WindowGrower } from "./windows.js";

export interface AnnealJob {
  readonly piece: Piece;
  readonly gateSet: GateSet;
  readonly seed: number;
  /** One per sweep, in which the piece is covered with windows once. */
  readonly temperatures: readonly number[];
  /** The steps spent on a window, per gate. */
  readonly stepsPerVisit: number;
  readonly maxLeaves: number;
  readonly terms: Terms;
}

function annealPiece(job: AnnealJob): Logic {
  const { gateSet } = job;
  const random = new Random(job.seed);
  const annealer = new WindowAnnealer(gateSet, random.word());
  const budget = new Budget(Infinity, job.terms);
  let { piece } = job;
  for (const temperature of job.temperatures) {
    if (budget.interrupted) break;
    const { logic } = piece;
    const patchwork = new Patchwork(piece, gateSet, random.fraction());
    const grower = new WindowGrower(logic, patchwork, gateSet, random);
    for (const seed of random.shuffle(range(logic.gate.length))) {
      if (grower.taken[seed]) continue;
      if (budget.interrupted) break;
      const gates = grower.grow(seed, job.maxLeaves);
      if (gates.length === 1) continue;
      const window = patchwork.cut(gates);
      patchwork.paste(
        window,
        annealer.anneal(window, job.stepsPerVisit * gates.length, temperature),
      );
    }
    const next = { ...piece, logic: patchwork.finish(random.below(logic.outputs.length)) };
    if (isOnTime(next, gateSet)) piece = next;
  }
  return piece.logic;
}

/** The time budgets do not foresee every new inverter, so the result is checked. */
export function isOnTime({ logic, surroundings: { timing } }: Piece, gateSet: GateSet): boolean {
  if (!timing) return true;
  const arrivals = arrivalsOf(logic, gateSet, timing);
  return logic.outputs.every(
    (output, index) => arrivals[output] <= timing.deadlines[index] + TIME_TOLERANCE,
  );
}

export default defineTask("anneal", annealPiece);
