import { firstGate, nodeCount, type Graph } from "../../ir/graph.js";

/** In most libraries an XOR takes about as long as two NANDs. Times count in ANDs. */
export const XOR_DELAY = 2;

/** When a graph's surroundings give and take its signals. Times may be fractions. */
export interface PortTimes {
  /** Per input. The default is 0. */
  readonly arrivals?: ArrayLike<number>;
  /**
   * Per output. Only their differences matter: an output that is required later than another may
   * be that much later. The default is 0, and `Infinity` leaves an output untimed.
   */
  readonly required?: ArrayLike<number>;
}

export const gateDelay = (isXor: number): number => (isXor ? XOR_DELAY : 1);

/** Per node, when its value is ready. */
export function arrivalTimes(graph: Graph, { arrivals }: PortTimes = {}): Float64Array {
  const { fanin0, fanin1, isXor } = graph;
  const times = new Float64Array(nodeCount(graph));
  if (arrivals) times.set(arrivals, 1);
  for (let node = firstGate(graph); node < times.length; node++) {
    const latest = Math.max(times[fanin0[node] >> 1], times[fanin1[node] >> 1]);
    times[node] = latest + gateDelay(isXor[node]);
  }
  return times;
}

/** The most by which an output is later than required. With no times given, this is the depth. */
export function lateness(graph: Graph, ports: PortTimes = {}): number {
  const times = arrivalTimes(graph, ports);
  return graph.outputs.reduce(
    (most, output, index) => Math.max(most, times[output >> 1] - (ports.required?.[index] ?? 0)),
    -Infinity,
  );
}
