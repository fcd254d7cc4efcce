// Finds the most promising gates for each signal, ranked by area flow and by arrival time. The cuts
// are priority cuts (Mishchenko, Cho, Chatterjee and Brayton, 2007).
import { Cut, CutSet, freshCount, freshCut, keep, openSet, startCuts } from "../cuts/enumeration";
import { Ways, inputSets, mergeWays } from "../cuts/ways";
import { delayOf, findMatches, gatePrices, inputCounts, inverters, loadPriceOf } from "./library";
import { MAX_INPUTS, matches, switchingPrice, widestGate } from "./library";
import { Shortlist } from "./shortlist";
import { Signal, WIRE, addCandidate, addFanin, addInverter, signalOf } from "./signals";

/** A cut that no gate computes may grow into one that some gate does, but ranks after its peers. */
const UNMATCHED_PENALTY = 1.5;
/** Among equally fast choices, the smaller is better. */
const FLOW_IN_SPEED = 1e-6;

// Per literal of the leaves of the cut in hand.
const leafFlows = memory.data(16 * MAX_INPUTS, 8);
const leafArrivals = memory.data(16 * MAX_INPUTS, 8);

let isTimed = false;
/** Per node, how often it switches. It is empty unless the prices ask for that. */
let activity!: StaticArray<f64>;
let hasActivity = false;
let smallCuts!: Shortlist;
let fastCuts!: Shortlist;
// One list per phase.
let small!: StaticArray<Shortlist>;
let fast!: StaticArray<Shortlist>;

/** Keeps so many cuts per node and candidates per signal and, if `timed`, as many again for speed. */
export function findCandidates(
  ways: Ways,
  cutLimit: i32,
  candidateLimit: i32,
  timed: bool,
  activities: StaticArray<f64>,
): void {
  isTimed = timed;
  activity = activities;
  hasActivity = activities.length > 0;
  smallCuts = new Shortlist(cutLimit);
  fastCuts = new Shortlist(cutLimit);
  small = [new Shortlist(candidateLimit), new Shortlist(candidateLimit)];
  fast = [new Shortlist(candidateLimit), new Shortlist(candidateLimit)];
  startCuts(max(3, widestGate), 0);
  const sets = inputSets(ways);
  for (let node = 1; node <= ways.inputCount; node++) {
    signalOf(2 * node + 1).flow = signalOf(2 * node + 1).arrival = Infinity;
    addInverters(node, true);
  }
  for (let node = ways.inputCount + 1; node < ways.nodeCount; node++) {
    mergeWays(ways, sets, node);
    sets[node] = openSet(node, 2 * cutLimit);
    matchNode(node, sets[node]);
  }
}

function matchNode(node: i32, set: CutSet): void {
  smallCuts.clear();
  fastCuts.clear();
  for (let phase = 0; phase < 2; phase++) {
    small[phase].clear();
    fast[phase].clear();
  }
  for (let index = 0; index < freshCount; index++) {
    if (freshCut(index).size <= 1) return addWires(node, set, freshCut(index));
    rankCut(node, index);
  }
  for (let place = 0; place < smallCuts.length; place++)
    keep(set, freshCut(i32(smallCuts.items[place])));
  for (let place = 0; place < fastCuts.length; place++) {
    if (!smallCuts.has(fastCuts.items[place])) keep(set, freshCut(i32(fastCuts.items[place])));
  }
  for (let phase = 0; phase < 2; phase++) {
    const signal = signalOf(2 * node + phase);
    signal.flow = small[phase].best();
    signal.arrival = fast[phase].best();
    for (let place = fast[phase].length - 1; place >= 0; place--) {
      if (!small[phase].has(fast[phase].items[place])) addMatch(signal, fast[phase].items[place]);
    }
    for (let place = small[phase].length - 1; place >= 0; place--) {
      addMatch(signal, small[phase].items[place]);
    }
  }
  addInverters(node, false);
}

/** The node's signals must have their best flow and arrival without inverters. */
function addInverters(node: i32, isInput: bool): void {
  const plain = signalOf(2 * node);
  const inverse = plain.complement;
  let price: f64 = Infinity;
  let delay: f64 = Infinity;
  const offered = isTimed ? inverters.length : 1;
  for (let rank = 0; rank < offered; rank++) {
    const gate = inverters[rank];
    const cost = outputCost(node, gate) + inputCost(plain, gate, 0);
    price = min(price, cost);
    delay = delayOf(gate, 0);
    if (!isInput) addInverter(plain, gate, cost);
    addInverter(inverse, gate, cost);
  }
  const plainFlow = plain.flow;
  const plainArrival = plain.arrival;
  plain.flow = min(plainFlow, inverse.flow + price) / plain.readersInGraph;
  inverse.flow = min(inverse.flow, plainFlow + price) / plain.readersInGraph;
  plain.arrival = min(plainArrival, inverse.arrival + delay);
  inverse.arrival = min(inverse.arrival, plainArrival + delay);
}

function faninOf(cut: Cut, feed: i32): Signal {
  return signalOf(2 * cut.leaf((feed & 0xf) >> 1) + (feed & 1));
}

/** A match in a shortlist is its place in `matches` and its cut's index, in one number. */
function itemOf(match: i32, cutIndex: i32): i64 {
  return (i64(match) << 32) | cutIndex;
}

function rankCut(node: i32, index: i32): void {
  const cut = freshCut(index);
  const first = findMatches(cut.table);
  if (first === 0) return rankUnmatchedCut(node, index);
  let leastFlow: f64 = Infinity;
  let leastTime: f64 = Infinity;
  for (let literal = 0; literal < 2 * cut.size; literal++) {
    const leaf = faninOf(cut, literal);
    store<f64>(leafFlows + 8 * literal, leaf.flow);
    store<f64>(leafArrivals + 8 * literal, leaf.arrival);
  }
  for (let match = first + 1, end = match + 2 * matches[first]; match < end; match += 2) {
    const gate = matches[match] >> 1;
    const total = flowOfMatch(node, cut, gate, matches[match + 1]);
    const phase = (matches[match] ^ i32(cut.table)) & 1;
    small[phase].offer(itemOf(match, index), total);
    if (total < leastFlow) leastFlow = total;
    if (!isTimed) continue;
    const time = arrivalOfMatch(gate, matches[match + 1]);
    fast[phase].offer(itemOf(match, index), time + FLOW_IN_SPEED * total);
    if (time < leastTime) leastTime = time;
  }
  if (cut.size === widestGate && cut.size > 3) return;
  smallCuts.offer(index, leastFlow);
  if (isTimed) fastCuts.offer(index, leastTime + FLOW_IN_SPEED * leastFlow);
}

function flowOfMatch(node: i32, cut: Cut, gate: i32, feed: i32): f64 {
  let total = outputCost(node, gate);
  for (let input = 0, count = inputCounts[gate]; input < count; input++, feed >>= 4) {
    total += load<f64>(leafFlows + 8 * (feed & 0xf));
    if (hasActivity) total += inputCost(faninOf(cut, feed), gate, input);
  }
  return total;
}

function arrivalOfMatch(gate: i32, feed: i32): f64 {
  let latest = f64x2.splat(0);
  for (let input = 0, count = inputCounts[gate]; input < count; input++, feed >>= 4) {
    const time = load<f64>(leafArrivals + 8 * (feed & 0xf)) + delayOf(gate, input);
    // Unlike the maximum of two plain numbers, this compiles without a branch.
    latest = f64x2.pmax(latest, f64x2.splat(time));
  }
  return f64x2.extract_lane(latest, 0);
}

function rankUnmatchedCut(node: i32, index: i32): void {
  const cut = freshCut(index);
  if (cut.size >= widestGate) return;
  let total = UNMATCHED_PENALTY * cut.size * outputCost(node, inverters[0]);
  for (let leaf = 0; leaf < cut.size; leaf++) {
    const plain = signalOf(2 * cut.leaf(leaf));
    total += select(plain.flow, plain.complement.flow, plain.flow < plain.complement.flow);
  }
  smallCuts.offer(index, total);
}

function addMatch(signal: Signal, item: i64): void {
  const match = i32(item >> 32);
  const cut = freshCut(i32(item));
  const gate = matches[match] >> 1;
  const candidate = addCandidate(signal, gate, outputCost(signal.literal >> 1, gate));
  for (let input = 0, feed = matches[match + 1]; input < inputCounts[gate]; input++, feed >>= 4) {
    addFanin(candidate, faninOf(cut, feed));
    if (hasActivity) candidate.cost += f32(inputCost(faninOf(cut, feed), gate, input));
  }
}

/** The node turned out to be a constant or to equal one leaf. */
function addWires(node: i32, set: CutSet, cut: Cut): void {
  const same = (cut.size === 0 ? 0 : 2 * cut.leaf(0)) + i32(cut.table & 1);
  keep(set, cut);
  for (let phase = 0; phase < 2; phase++) {
    const signal = signalOf(2 * node + phase);
    const source = signalOf(same ^ phase);
    addFanin(addCandidate(signal, WIRE, 0), source);
    signal.flow = source.flow;
    signal.arrival = source.arrival;
  }
}

function outputCost(node: i32, gate: i32): f64 {
  return hasActivity ? gatePrices[gate] + switchingPrice * activity[node] : gatePrices[gate];
}

function inputCost(fanin: Signal, gate: i32, input: i32): f64 {
  return hasActivity ? loadPriceOf(gate, input) * activity[fanin.literal >> 1] : 0;
}
