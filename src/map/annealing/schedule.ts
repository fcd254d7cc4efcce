import { range } from "../../base/arrays.js";
import { clamp } from "../../base/numbers.js";

export interface Schedule {
  /** The temperature of each sweep, in units of a small gate's cost. The lanes meet after a round. */
  readonly rounds: readonly (readonly number[])[];
  readonly stepsPerVisit: number;
  readonly maxLeaves: number;
}

const HOT = 0.23;
const COLD = 0.03;
/** Longer visits spend less on setting windows up, as long as enough sweeps remain. */
const STEPS_PER_VISIT = { least: 12, most: 80 };
const ENOUGH_SWEEPS = 40;
const MAX_ROUNDS = 8;
const MIN_SWEEPS_PER_ROUND = 4;
const MIN_STEPS_PER_ROUND = 20_000;
/** A shorter run stays cooler, as it has no time to recover, and takes windows that are quicker to set up. */
const LONG_RUN_STEPS = 100;
const LEAVES = { short: 12, long: 15 };

/** Linear cooling, for a run of this many steps. */
export function scheduleFor(steps: number, gateCount: number): Schedule {
  const stepsPerGate = steps / Math.max(1, gateCount);
  const stepsPerVisit = visitLength(stepsPerGate);
  const wanted = Math.round(stepsPerGate / stepsPerVisit);
  const roundCount = Math.min(
    MAX_ROUNDS,
    Math.ceil(wanted / MIN_SWEEPS_PER_ROUND),
    Math.ceil(steps / MIN_STEPS_PER_ROUND),
  );
  const perRound = Math.round(wanted / roundCount);
  const heat = Math.min(1, Math.sqrt(stepsPerGate / LONG_RUN_STEPS));
  const temperatureAt = (sweep: number): number =>
    heat * (HOT + ((COLD - HOT) * (sweep + 1)) / (roundCount * perRound));
  return {
    rounds: range(roundCount).map((round) =>
      range(perRound).map((sweep) => temperatureAt(round * perRound + sweep)),
    ),
    stepsPerVisit,
    maxLeaves: stepsPerGate < LONG_RUN_STEPS ? LEAVES.short : LEAVES.long,
  };
}

function visitLength(stepsPerGate: number): number {
  const { least, most } = STEPS_PER_VISIT;
  const usual = clamp(stepsPerGate / ENOUGH_SWEEPS, least, most);
  // Even the shortest run makes two sweeps, so that some windows cross the edges of others.
  return Math.max(1, Math.round(Math.min(usual, stepsPerGate / 2)));
}
