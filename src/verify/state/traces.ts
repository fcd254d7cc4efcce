// Runs two machines side by side on the same random inputs, to see which registers keep step.
import { simulate } from "../../graph/simulate.js";
import { phaseMask, type Literal } from "../../ir/graph.js";
import { Random } from "../../logic/random.js";
import { CLEAR, NEXT, PRESET, type Element } from "./machine.js";
import type { Couple } from "./pairing.js";

/** Per cycle, a register's value, or `UNSETTLED` while that still depends on how the run began. */
export type Trace = Int8Array;
export const UNSETTLED = -1;

const CYCLES = 512;
const EPOCH_CYCLES = 32;

/**
 * Per cycle, a word for each pair of inputs. For a while each input is mostly 0, mostly 1 or even,
 * so that a reset of either polarity is now held and now released.
 */
export function* stimuli(
  { inputs }: Couple,
  random: Random,
  epochCycles: number,
): Generator<Int32Array> {
  const words = (): Int32Array => new Int32Array(inputs.length).map(() => random.word());
  for (;;) {
    const [isSteady, level] = [words().map((word) => word | random.word()), words()];
    for (let cycle = 0; cycle < epochCycles; cycle++) {
      yield words().map((word, input) => {
        let rare = word;
        for (let halving = 2; halving < epochCycles; halving *= 2) rare &= random.word();
        return (isSteady[input] & (level[input] ^ rare)) | (~isSteady[input] & word);
      });
    }
  }
}

/** The patterns of a word start from different states. Every register is clocked in every cycle. */
export function tracesOf(couple: Couple, seed: number): Map<Element, Trace> {
  const traces = new Map<Element, Trace>();
  couple.machines.forEach(({ graph, elements }, side) => {
    const random = new Random(seed, side + 1);
    const registers = elements.flatMap((element) =>
      element.state === undefined
        ? []
        : [{ ...element, state: element.state, trace: new Int8Array(CYCLES), element }],
    );
    const inputs = new Int32Array(graph.inputCount);
    for (const { state } of registers) inputs[(state >> 1) - 1] = random.word();
    const values = simulate(graph, 1, () => 0);
    const valueOf = (literal: Literal): number => values[literal >> 1] ^ phaseMask(literal);
    const stream = stimuli(couple, new Random(seed), EPOCH_CYCLES);
    for (let cycle = 0; cycle < CYCLES; cycle++) {
      const words: Int32Array = stream.next().value;
      couple.inputs.forEach((pair, place) => (inputs[pair[side]] = -(words[place] & 1)));
      simulate(graph, 1, (input) => inputs[input], values);
      for (const { state, signals, trace } of registers) {
        const [next, clear, preset] = [NEXT, CLEAR, PRESET].map((place) =>
          valueOf(graph.outputs[signals[place]]),
        );
        const word = (next | preset) & ~clear;
        inputs[(state >> 1) - 1] = word ^ phaseMask(state);
        trace[cycle] = word === 0 || word === -1 ? word & 1 : UNSETTLED;
      }
    }
    for (const { element, trace } of registers) traces.set(element, trace);
  });
  return traces;
}

/** A value that partners share at one moment, unless one is inverted. Absent if none is forced. */
export function anchorOf(
  element: Element,
  traces: ReadonlyMap<Element, Trace>,
): number | undefined {
  const last = traces.get(element)?.at(-1) ?? UNSETTLED;
  return last === UNSETTLED ? element.initial : last;
}

/** 0 if the two agree wherever both are settled, 1 if they are opposite, and else nothing. */
export function relationOf(one: Trace, other: Trace): number | undefined {
  const seen = new Set<number>();
  one.forEach(
    (value, cycle) =>
      value !== UNSETTLED && other[cycle] !== UNSETTLED && seen.add(value ^ other[cycle]),
  );
  return seen.size > 1 ? undefined : Number(seen.has(1));
}
