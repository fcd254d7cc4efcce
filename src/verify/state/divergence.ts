// Looks for a run in which two machines' outputs differ, whatever state the first starts in. Such a
// run needs no pairing of registers.
import { firstGate, inputLiteral, nodeCount, type Literal } from "../../ir/graph.js";
import { lowestBit } from "../../logic/bits.js";
import { Random } from "../../logic/random.js";
import { CLEAR, CLOCK, NEXT, PRESET, type Element, type Machine } from "./machine.js";
import type { Couple } from "./pairing.js";
import { allUnknown, evaluateGates, knownIn, type Ternary } from "./ternary.js";
import { stimuli } from "./traces.js";

export interface Divergence {
  /** The places in `couple.inputs` of the clocks, each of which rises between cycles. */
  readonly clocks: readonly number[];
  /** A state that the second machine reached, and then started from. Absent for power-up. */
  readonly start?: readonly (readonly [name: string, value: number])[];
  /** Per cycle, a value for each pair of inputs. The outputs differ in the last. */
  readonly cycles: readonly (readonly number[])[];
  /** The place in `couple.outputs`, and the first machine's value there. */
  readonly output: number;
  readonly value: number;
}

/** Short runs give short counterexamples, and long ones reach deep states. */
const RUN_CYCLES = [16, 64, 256, 1024];
const MAX_RUNS = 24;
/** In gates simulated. */
const MAX_WORK = 5e8;
const MAX_RESET_RIPPLES = 8;
const WARM_UP = { cycles: 128, epochCycles: 8 };

export function findDivergence(couple: Couple, seed: number): Divergence | undefined {
  const random = new Random(seed);
  const gates = couple.machines.reduce(
    (sum, { graph, elements }) => sum + nodeCount(graph) + 20 * elements.length,
    0,
  );
  const clocks = couple.inputs.flatMap((pair, place) =>
    couple.machines.some((machine, side) =>
      machine.elements.some((each) => clockOf(machine, each) === pair[side]),
    )
      ? [place]
      : [],
  );
  const apply = (words: Int32Array, runner: TernaryRun, side: number): void => {
    couple.inputs.forEach(
      (pair, place) => clocks.includes(place) || runner.drive(pair[side], words[place]),
    );
    runner.settle();
  };
  for (let run = 0, work = 0; run < MAX_RUNS && work < MAX_WORK; run++) {
    const length = RUN_CYCLES[Math.floor((run * RUN_CYCLES.length) / MAX_RUNS)];
    const isWarm = run % 2 === 1;
    const runners = couple.machines.map(
      (machine, side) => new TernaryRun(machine, !isWarm || side === 1),
    );
    // X from power-up would hide a fault that lets X through. So in every other run the second
    // machine has real values, after enough random cycles to have been reset many times.
    if (isWarm) {
      runners[1].fillUnknown(random);
      const warmUp = stimuli(couple, random, WARM_UP.epochCycles);
      for (let cycle = 0; cycle < WARM_UP.cycles; cycle++, work += gates) {
        apply(warmUp.next().value, runners[1], 1);
        runners[1].tick();
      }
    }
    const start = isWarm ? runners[1].snapshot() : undefined;
    const stream = stimuli(couple, random, length / 4);
    const history: Int32Array[] = [];
    for (; history.length < length && work < MAX_WORK; work += gates) {
      const words: Int32Array = stream.next().value;
      history.push(words);
      runners.forEach((runner, side) => apply(words, runner, side));
      for (let output = 0; output < couple.outputs.length; output++) {
        const pair = couple.outputs[output];
        const one = runners[0].where(pair[0], 1);
        const differing =
          (one & runners[1].where(pair[1], 0)) |
          (runners[0].where(pair[0], 0) & runners[1].where(pair[1], 1));
        if (differing === 0) continue;
        const lane = lowestBit(differing);
        const cycles = history.map((cycle) => Array.from(cycle, (word) => (word >>> lane) & 1));
        return { clocks, start: start?.(lane), cycles, output, value: (one >>> lane) & 1 };
      }
      for (const runner of runners) runner.tick();
    }
  }
  return undefined;
}

/** The module's input on whose rise a flip-flop stores, if there is one. */
function clockOf({ graph, design }: Machine, { kind, signals }: Element): number | undefined {
  const literal = graph.outputs[signals[CLOCK]];
  const input = (literal >> 1) - 1;
  const isPort =
    kind === "flip-flop" &&
    input >= 0 &&
    literal >> 1 < firstGate(graph) &&
    !design.inputs[input].internal;
  return isPort && literal % 2 === 0 ? input : undefined;
}

/** Any element that is no such flip-flop stays X, as the clocks do where logic reads them. */
class TernaryRun {
  private readonly ones: Ternary;
  private readonly free?: Ternary;
  private readonly flipFlops: { state: Literal; signals: readonly number[] }[];
  private readonly hasResets: boolean;
  /** Two words for each flip-flop, since all store at once. */
  private readonly stored: Int32Array;

  constructor(
    private readonly machine: Machine,
    hasInitialValues: boolean,
  ) {
    const { graph, dontCare, elements } = machine;
    this.ones = allUnknown(graph);
    this.free = dontCare && allUnknown(dontCare);
    this.flipFlops = elements.flatMap((element) => {
      const { state, signals, initial, hasImpliedClock } = element;
      if (state === undefined || (!hasImpliedClock && clockOf(machine, element) === undefined))
        return [];
      if (hasInitialValues && initial !== undefined) this.ones[state ^ 1 ^ initial] = -1;
      return [{ state, signals }];
    });
    this.hasResets = this.flipFlops.some(
      ({ signals }) => graph.outputs[signals[CLEAR]] + graph.outputs[signals[PRESET]] > 0,
    );
    this.stored = new Int32Array(2 * this.flipFlops.length);
  }

  fillUnknown(random: Random): void {
    for (const { state } of this.flipFlops) {
      if (knownIn(this.ones, state) === 0) this.drive((state >> 1) - 1, random.word());
    }
  }

  /** Gives, for a pattern, the flip-flops' nets that are known now. */
  snapshot(): (lane: number) => [name: string, value: number][] {
    const ones = this.ones.slice(0, 2 * firstGate(this.machine.graph));
    return (lane) =>
      this.flipFlops
        .filter(({ state }) => (knownIn(ones, state) >>> lane) & 1)
        .map(({ state }) => [
          this.machine.design.inputs[(state >> 1) - 1].name,
          (ones[state & ~1] >>> lane) & 1,
        ]);
  }

  drive(input: number, word: number): void {
    this.ones[inputLiteral(input)] = word;
    this.ones[inputLiteral(input) ^ 1] = ~word;
  }

  /** The patterns in which the signal has this value. A don't-care has neither. */
  where(signal: number, value: number): number {
    const { graph, dontCare } = this.machine;
    const cared = this.free && dontCare ? this.free[dontCare.outputs[signal] ^ 1] : -1;
    return this.ones[graph.outputs[signal] ^ 1 ^ value] & cared;
  }

  /** An asynchronous reset acts at once, and may set off another. */
  settle(): void {
    const { ones, free, machine } = this;
    for (let ripple = 0; ripple < MAX_RESET_RIPPLES; ripple++) {
      evaluateGates(machine.graph, ones);
      if (free && machine.dontCare) {
        free.set(ones.subarray(0, 2 * firstGate(machine.graph)));
        evaluateGates(machine.dontCare, free);
      }
      if (!this.hasResets || !this.store(false)) return;
    }
  }

  tick(): void {
    this.store(true);
    if (this.hasResets) this.settle();
  }

  /** Tells whether any state changed. */
  private store(isClocked: boolean): boolean {
    const { ones, stored, flipFlops } = this;
    flipFlops.forEach(({ state, signals }, index) => {
      const one = isClocked ? this.where(signals[NEXT], 1) : ones[state];
      const zero = isClocked ? this.where(signals[NEXT], 0) : ones[state ^ 1];
      stored[2 * index] = (one | this.where(signals[PRESET], 1)) & this.where(signals[CLEAR], 0);
      stored[2 * index + 1] =
        (zero | this.where(signals[CLEAR], 1)) & this.where(signals[PRESET], 0);
    });
    let changes = 0;
    flipFlops.forEach(({ state }, index) => {
      changes |= (ones[state] ^ stored[2 * index]) | (ones[state ^ 1] ^ stored[2 * index + 1]);
      ones[state] = stored[2 * index];
      ones[state ^ 1] = stored[2 * index + 1];
    });
    return changes !== 0;
  }
}
