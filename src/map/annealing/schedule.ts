import { range } from "../../base/arrays.js";

export interface Schedule {
  /** The temperature of each sweep, in units of a small gate's cost. The lanes meet after a round. */
  readonly rounds: readonly (readonly number[])[];
  readonly stepsPerVisit: number;
  readonly maxLeaves: number;
}

const HOT = 0.28;
const COLD = 0.03;
const STEPS_PER_VISIT = 12;
const MAX_ROUNDS = 8;
const MIN_SWEEPS_PER_ROUND = 4;
const MIN_STEPS_PER_ROUND = 20_000;
/** A shorter run stays cooler, as it has no time to recover, and takes windows that are quicker to set up. */
const LONG_RUN_STEPS = 100;
const LEAVES = { short: 12, long: 15 };

/** Linear cooling, for a run of this many steps. */
export function scheduleFor(steps: number, gateCount: number): Schedule {
  const stepsPerGate = steps / Math.max(1, gateCount);
  const stepsPerVisit = Math.max(1, Math.min(STEPS_PER_VISIT, Math.ceil(stepsPerGate / 2)));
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
