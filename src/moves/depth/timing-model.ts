import { firstGate, nodeCount, type Graph } from "../../ir/graph.js";

/** In most libraries an XOR takes about as long as two NANDs. Times count in ANDs. */
export const XOR_DELAY = 2;
/** A signal that feeds this many equally late gates is one AND's delay later for it. */
export const FANOUT_PER_DELAY = 5;

/** How long gates take, and when the surroundings give and take signals. Times may be fractions. */
export interface Timing {
  /** The default is `XOR_DELAY`. */
  readonly xorDelay?: number;
  /** Per input. The default is 0. */
  readonly arrivals?: ArrayLike<number>;
  /**
   * Per output. Only their differences matter: an output that is required later than another may
   * be that much later. The default is 0, and `Infinity` leaves an output untimed.
   */
  readonly required?: ArrayLike<number>;
}

export const gateDelay = (isXor: number, { xorDelay = XOR_DELAY }: Timing = {}): number =>
  isXor ? xorDelay : 1;

/** How the times of two sets of paths combine. */
type Join = (first: number, second: number) => number;

const RATE = Math.log(FANOUT_PER_DELAY);

/**
 * Weighs a path of length t as FANOUT_PER_DELAY^t, and gives the length that weighs as much as both.
 * Over all paths this is the longest, plus the logarithm of the fan-out along the late ones.
 */
export const softMax: Join = (first, second) =>
  Math.max(first, second) + (Math.log1p(Math.exp(-RATE * Math.abs(first - second))) / RATE || 0);

/** Per node, when its value is ready. */
export function arrivalTimes(
  graph: Graph,
  timing: Timing = {},
  join: Join = Math.max,
): Float64Array {
  const { fanin0, fanin1, isXor } = graph;
  const times = new Float64Array(nodeCount(graph));
  if (timing.arrivals) times.set(timing.arrivals, 1);
  for (let node = firstGate(graph); node < times.length; node++) {
    times[node] =
      join(times[fanin0[node] >> 1], times[fanin1[node] >> 1]) + gateDelay(isXor[node], timing);
  }
  return times;
}

/** Per output, how much earlier than the last one it is required: `-Infinity` if it is untimed. */
export function outputTails({ outputs }: Graph, { required }: Timing): Float64Array {
  const times = Float64Array.from(outputs, (_, index) => required?.[index] ?? 0);
  const last = times.reduce((most, time) => (time < Infinity && time > most ? time : most), -1e9);
  return times.map((time) => last - time);
}

/** Per node, the time from there to the end of the last output. */
export function tailTimes(graph: Graph, timing: Timing = {}, join: Join = Math.max): Float64Array {
  const tails = new Float64Array(nodeCount(graph)).fill(-Infinity);
  const feed = (literal: number, tail: number): void => {
    tails[literal >> 1] = join(tails[literal >> 1], tail);
  };
  outputTails(graph, timing).forEach((tail, index) => feed(graph.outputs[index], tail));
  for (let node = tails.length - 1; node >= firstGate(graph); node--) {
    feed(graph.fanin0[node], tails[node] + gateDelay(graph.isXor[node], timing));
    feed(graph.fanin1[node], tails[node] + gateDelay(graph.isXor[node], timing));
  }
  return tails;
}

/** When the last output can be required if all are to be in time, given every node's time. */
export function endTime(
  graph: Graph,
  times: ArrayLike<number>,
  timing: Timing,
  join: Join = Math.max,
): number {
  const end = outputTails(graph, timing).reduce(
    (most, tail, index) => join(most, times[graph.outputs[index] >> 1] + tail),
    -Infinity,
  );
  return Math.max(end, 0);
}

/** By default this is the depth, with an XOR as two levels. */
export function delayOf(graph: Graph, timing: Timing = {}, join: Join = Math.max): number {
  return endTime(graph, arrivalTimes(graph, timing, join), timing, join);
}
