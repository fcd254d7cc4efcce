// One candidate for each signal, and what follows from that: which are used, and when.
import { List } from "../list";
import { delayOf } from "./library";
import { Candidate, Signal, nodeCount, signalOf } from "./signals";

export let inputCount = 0;
/** The nodes to be driven, each after all that its candidates read. */
export let order!: StaticArray<i32>;
let outputs!: StaticArray<i32>;
let pending!: List<Signal>;
let used!: List<Signal>;

export function startSelection(
  inputs: i32,
  nodesInOrder: StaticArray<i32>,
  outputLiterals: StaticArray<i32>,
): void {
  inputCount = inputs;
  order = nodesInOrder;
  outputs = outputLiterals;
  pending = new List<Signal>();
  used = new List<Signal>();
  for (let literal = 0; literal < 2 * nodeCount; literal++) {
    const signal = signalOf(literal);
    signal.flow = signal.arrival = 0;
    signal.required = Infinity;
    signal.references = signal.visitedIn = 0;
    signal.chosen = signal.cheapest = null;
    signal.readers = signal.readersInGraph;
  }
}

/** Counts the references afresh, and returns the cost of what is used. */
export function recount(): f64 {
  for (let literal = 0; literal < 2 * nodeCount; literal++) signalOf(literal).references = 0;
  let cost: f64 = 0;
  for (let index = 0; index < outputs.length; index++) {
    const signal = signalOf(outputs[index]);
    if (signal.references++ === 0) cost += reference(signal.chosen, 1);
  }
  return cost;
}

/**
 * Adds (1) or removes (-1) a candidate's references, and those of whatever that starts or ends.
 * Returns the cost of them all.
 */
export function reference(first: Candidate | null, change: i32): f64 {
  const turningPoint = i32(change > 0);
  let cost: f64 = 0;
  for (let candidate = first; ; candidate = pending.pop().chosen) {
    if (candidate) {
      cost += candidate.cost;
      for (let input = 0; input < candidate.faninCount; input++) {
        const fanin = candidate.fanin(input);
        fanin.references += change;
        if (fanin.references === turningPoint) pending.push(fanin);
      }
    }
    if (pending.length === 0) break;
  }
  return cost;
}

export function arrivalOf(candidate: Candidate): f64 {
  let latest: f64 = 0;
  for (let input = 0; input < candidate.faninCount; input++) {
    const time = candidate.fanin(input).arrival + delayOf(candidate.gate, input);
    if (time > latest) latest = time;
  }
  return latest;
}

export function delay(): f64 {
  let latest: f64 = 0;
  for (let index = 0; index < outputs.length; index++) {
    latest = max(latest, signalOf(outputs[index]).arrival);
  }
  return latest;
}

/** Works out when each used signal must settle for the outputs to meet the deadline. */
export function require(deadline: f64): void {
  for (let literal = 0; literal < 2 * nodeCount; literal++) signalOf(literal).required = Infinity;
  for (let index = 0; index < outputs.length; index++) signalOf(outputs[index]).required = deadline;
  listUsed();
  for (let index = used.length - 1; index >= 0; index--) {
    const candidate = assert(used[index].chosen);
    for (let input = 0; input < candidate.faninCount; input++) {
      const time = used[index].required - delayOf(candidate.gate, input);
      if (time < candidate.fanin(input).required) candidate.fanin(input).required = time;
    }
  }
}

/** For each used signal in order: its literal, its gate, and the number and literals of its fan-ins. */
export function describeCover(): StaticArray<i32> {
  listUsed();
  const text = new List<i32>(6 * used.length);
  for (let index = 0; index < used.length; index++) {
    const candidate = assert(used[index].chosen);
    text.push(used[index].literal);
    text.push(candidate.gate);
    text.push(candidate.faninCount);
    for (let input = 0; input < candidate.faninCount; input++) {
      text.push(candidate.fanin(input).literal);
    }
  }
  return text.toArray();
}

/** The used signals that need a driver, each after those that it reads. */
function listUsed(): void {
  used.length = 0;
  for (let node = 1; node <= inputCount; node++) listIfUsed(signalOf(2 * node + 1));
  for (let index = 0; index < order.length; index++) {
    const plain = signalOf(2 * order[index]);
    const driver = plain.chosen;
    const early = driver && plain.isInvertedBy(driver) ? plain.complement : plain;
    listIfUsed(early);
    listIfUsed(early.complement);
  }
}

function listIfUsed(signal: Signal): void {
  if (signal.references > 0) used.push(signal);
}
