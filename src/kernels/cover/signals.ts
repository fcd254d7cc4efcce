// What covering works on: a signal for each literal, and the candidates that can drive it.
import { Pile } from "../pile";
import { MAX_INPUTS } from "./library";

/** In place of a gate: `~n` is the nth net after the candidate's fan-in, and `~0` that fan-in. */
export const WIRE = ~0;

/** One gate, or a wire. The signals that it reads follow. */
@unmanaged
export class Candidate {
  next: Candidate | null;
  gate: i32;
  cost: f32;
  faninCount: i32;

  @inline
  fanin(input: i32): Signal {
    const address = changetype<usize>(this) + (usize(input) << 2);
    return changetype<Signal>(load<usize>(address, offsetof<Candidate>()));
  }
}

const SIGNAL_SHIFT = 6;

/** The two phases of a node lie side by side, the plain one first. */
@unmanaged
export class Signal {
  /** Its cone's cost as one of its readers sees it. */
  flow: f64;
  arrival: f64;
  required: f64;
  references: i32;
  /** Constants and plain inputs have none, and count as always read. */
  chosen: Candidate | null;
  visitedIn: i32;
  firstGate: Candidate | null;
  /** These read the other phase. */
  firstInverter: Candidate | null;
  /** What `chosen` was in the cheapest cover so far. */
  cheapest: Candidate | null;
  /** In the plain phase: how many readers the node has in the graph, and is expected to have. */
  readersInGraph: f32;
  readers: f32;

  @inline
  get complement(): Signal {
    return changetype<Signal>(changetype<usize>(this) ^ (1 << SIGNAL_SHIFT));
  }

  @inline
  get literal(): i32 {
    return i32((changetype<usize>(this) - signals) >> SIGNAL_SHIFT);
  }

  /** Whether the candidate is an inverter on the other phase. */
  @inline
  isInvertedBy(candidate: Candidate): bool {
    return candidate.fanin(0) === this.complement;
  }
}

let signals: usize = 0;
let candidates!: Pile;
export let nodeCount = 0;

export function signalOf(literal: i32): Signal {
  assert(u32(literal) < u32(2 * nodeCount), "there is no such signal");
  return changetype<Signal>(signals + (usize(literal) << SIGNAL_SHIFT));
}

/** `readers` has an entry per node. To be called after the heap has been cleared. */
export function startSignals(readers: StaticArray<f32>): void {
  const nodeBytes: usize = 2 << SIGNAL_SHIFT;
  nodeCount = readers.length;
  candidates = new Pile();
  signals = (heap.alloc(nodeBytes * (nodeCount + 1)) + nodeBytes - 1) & ~(nodeBytes - 1);
  memory.fill(signals, 0, nodeBytes * nodeCount);
  for (let node = 0; node < nodeCount; node++) signalOf(2 * node).readersInGraph = readers[node];
}

/** A candidate whose fan-ins are then given in order by `addFanin`, before the next is made. */
function newCandidate(gate: i32, cost: f64): Candidate {
  candidates.reserve(offsetof<Candidate>() + 4 * MAX_INPUTS);
  const candidate = changetype<Candidate>(candidates.take(offsetof<Candidate>()));
  candidate.gate = gate;
  candidate.cost = f32(cost);
  candidate.faninCount = 0;
  return candidate;
}

export function addFanin(candidate: Candidate, fanin: Signal): void {
  store<usize>(candidates.take(4), changetype<usize>(fanin));
  candidate.faninCount++;
}

/** Adds a gate or a wire for the signal, ahead of those that it has. */
export function addCandidate(signal: Signal, gate: i32, cost: f64): Candidate {
  const candidate = newCandidate(gate, cost);
  candidate.next = signal.firstGate;
  signal.firstGate = candidate;
  return candidate;
}

export function addInverter(signal: Signal, gate: i32, cost: f64): void {
  const candidate = newCandidate(gate, cost);
  addFanin(candidate, signal.complement);
  candidate.next = signal.firstInverter;
  signal.firstInverter = candidate;
}
