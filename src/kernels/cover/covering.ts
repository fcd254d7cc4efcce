// Chooses among the candidates: for least delay if there is a deadline, then for least area flow,
// then for least exact area (Mishchenko, Chatterjee and Brayton, "Improvements to technology
// mapping for LUT-based FPGAs", 2007). No round makes a used signal later than it is required.
import { List } from "../list";
import { delayOf } from "./library";
import { arrivalOf, delay, inputCount, order, recount, reference, require } from "./selection";
import { Candidate, Signal, nodeCount, signalOf } from "./signals";

enum Measure {
  Delay,
  Flow,
  Exact,
}

/** Exact area looks this many gates down, which keeps long chains linear. */
const EXACT_DEPTH = 12;
/** How much of a node's expected readers comes from the last round. */
const READERS_BLEND: f32 = 0.6;
/**
 * An inverter with many readers goes only when all have left it, as the multiplexers of a register
 * may. So in exact area they pay this much of its cost between them, which settles their ties.
 */
const INVERTER_TOLL: f32 = 0.1;
const COST_IN_DELAY = 1e-7;
const ANY_PHASE = -1;

let isTimed = false;
let tolerance: f64 = 0;
let measure = Measure.Flow;
let visit = 0;
let released!: List<Signal>;

/** What is in time for one phase of the node in hand. */
class Offer {
  gate: Candidate | null = null;
  score: f64 = Infinity;
  /** On the other phase's gate. */
  inverter: Candidate | null = null;

  get inverterScore(): f64 {
    const inverter = this.inverter;
    return inverter ? ownScore(inverter) : Infinity;
  }
}

let offers!: StaticArray<Offer>;

/**
 * The outputs must settle by a finite deadline or, if that is later, by `stretch` times the least
 * delay. `phases` is empty, or has per node the phase that its gate drives in the first round.
 */
export function cover(
  flowRounds: i32,
  exactRounds: i32,
  deadline: f64,
  stretch: f64,
  timeTolerance: f64,
  phases: StaticArray<i8>,
): void {
  isTimed = isFinite(deadline);
  tolerance = timeTolerance;
  visit = 0;
  released = new List<Signal>();
  offers = [new Offer(), new Offer()];
  if (isTimed) {
    runRound(Measure.Delay, null);
    deadline = max(deadline, stretch * delay());
  }
  let leastCost: f64 = Infinity;
  for (let round = 0; round < flowRounds + exactRounds; round++) {
    if (isTimed) require(deadline);
    const wanted = round === 0 && phases.length > 0 ? phases : null;
    const cost = runRound(round < flowRounds ? Measure.Flow : Measure.Exact, wanted);
    if (cost >= leastCost && round > flowRounds) break;
    if (cost >= leastCost && round > 0) continue;
    leastCost = cost;
    for (let at = 0; at < 2 * nodeCount; at++) signalOf(at).cheapest = signalOf(at).chosen;
  }
  for (let at = 0; at < 2 * nodeCount; at++) signalOf(at).chosen = signalOf(at).cheapest;
  recount();
}

function runRound(by: Measure, phases: StaticArray<i8> | null): f64 {
  measure = by;
  for (let node = 1; node <= inputCount; node++) chooseInputInverter(signalOf(2 * node + 1));
  for (let index = 0; index < order.length; index++) {
    const node = order[index];
    if (measure === Measure.Exact) chooseExactly(signalOf(2 * node));
    else chooseByFlow(signalOf(2 * node), phases ? phases[node] : ANY_PHASE);
  }
  const cost = recount();
  for (let node = 0; measure !== Measure.Exact && node < nodeCount; node++) {
    const plain = signalOf(2 * node);
    const count = outsideReaders(plain) + outsideReaders(plain.complement);
    plain.readers += READERS_BLEND * (f32(max(1, count)) - plain.readers);
  }
  return cost;
}

function chooseInputInverter(inverse: Signal): void {
  const inverter = assert(bestInverter(inverse, 0));
  inverse.chosen = inverter;
  inverse.arrival = delayOf(inverter.gate, 0);
  inverse.flow = inverter.cost / inverse.complement.readers;
}

function phaseOf(plain: Signal, phase: i32): Signal {
  return phase ? plain.complement : plain;
}

function cheaperPhase(): i32 {
  return i32(offers[1].score < offers[0].score);
}

function chooseByFlow(plain: Signal, wantedPhase: i32): void {
  findOffers(plain);
  const isForced =
    wantedPhase !== ANY_PHASE &&
    offers[wantedPhase].gate !== null &&
    offers[1 - wantedPhase].inverter !== null;
  const phase = isForced ? wantedPhase : cheaperPhase();
  const main = offers[phase];
  const other = offers[1 - phase];
  const inverts = isForced || main.score + other.inverterScore < other.score || !other.gate;
  const signal = phaseOf(plain, phase);
  assign(signal, main.gate, inverts ? other.inverter : other.gate);
  const mainFlow = flowOf(main.gate);
  const inverter = other.inverter;
  const invertedFlow = inverter ? mainFlow + inverter.cost : Infinity;
  signal.flow = mainFlow / plain.readers;
  signal.complement.flow = (inverts ? invertedFlow : flowOf(other.gate)) / plain.readers;
}

function chooseExactly(plain: Signal): void {
  const needsPlain = outsideReaders(plain) > 0;
  const needsComplement = outsideReaders(plain.complement) > 0;
  const plainGate = usedGateOf(plain);
  const inverseGate = usedGateOf(plain.complement);
  release(plainGate, EXACT_DEPTH);
  release(inverseGate, EXACT_DEPTH);
  findOffers(plain);

  let phase = cheaperPhase();
  let separate = offers[1 - phase].score;
  if (needsPlain && needsComplement) {
    const fromPlain = offers[0].score + offers[1].inverterScore;
    phase = i32(!(fromPlain <= offers[1].score + offers[0].inverterScore));
    if (!offers[phase].gate) phase = 1 - phase;
    separate = addedCost(offers[phase].gate, offers[1 - phase].gate);
  }
  const main = offers[phase];
  const other = offers[1 - phase];
  // Once the main phase exists, an inverter is all that the other one costs.
  const isMainNeeded = phase ? needsComplement : needsPlain;
  const viaInverter = other.inverterScore + (isMainNeeded ? 0 : main.score);
  const inverts = viaInverter <= separate && other.inverter !== null;
  for (let index = 0; index < released.length; index++) released[index].references++;
  released.length = 0;
  replace(phaseOf(plain, phase), main.gate, inverts ? other.inverter : other.gate);
}

/** A used signal's driver, unless that is an inverter. */
function usedGateOf(signal: Signal): Candidate | null {
  const driver = signal.chosen;
  return signal.references > 0 && driver && !signal.isInvertedBy(driver) ? driver : null;
}

/** Changes the drivers of both phases of a node, keeping the reference counts true. */
function replace(main: Signal, mainDriver: Candidate | null, otherDriver: Candidate | null): void {
  const other = main.complement;
  const isUnchanged = main.chosen === mainDriver && other.chosen === otherDriver;
  if (isUnchanged || main.references + other.references === 0) {
    return assign(main, mainDriver, otherDriver);
  }
  const mainReaders = outsideReaders(main);
  const otherReaders = outsideReaders(other);
  const oldMain = usedGateOf(main);
  const oldOther = usedGateOf(other);
  assign(main, mainDriver, otherDriver);
  other.references = otherReaders;
  main.references = mainReaders + i32(feedsInverter(main));
  reference(usedGateOf(main), 1);
  reference(usedGateOf(other), 1);
  reference(oldMain, -1);
  reference(oldOther, -1);
}

function assign(main: Signal, mainDriver: Candidate | null, otherDriver: Candidate | null): void {
  main.chosen = mainDriver;
  main.complement.chosen = otherDriver;
  if (!isTimed) return;
  main.arrival = mainDriver ? arrivalOf(mainDriver) : Infinity;
  main.complement.arrival = otherDriver ? arrivalOf(otherDriver) : Infinity;
}

function feedsInverter(signal: Signal): bool {
  const other = signal.complement;
  const driver = other.chosen;
  return other.references > 0 && driver !== null && other.isInvertedBy(driver);
}

/** References to a signal, apart from the inverter that drives its complement. */
function outsideReaders(signal: Signal): i32 {
  return signal.references - i32(feedsInverter(signal));
}

function findOffers(plain: Signal): void {
  findGate(plain, offers[0]);
  findGate(plain.complement, offers[1]);
  for (let phase = 0; phase < 2; phase++) {
    const source = offers[1 - phase].gate;
    const start = isTimed && source ? arrivalOf(source) : 0;
    offers[phase].inverter = source ? bestInverter(phaseOf(plain, phase), start) : null;
  }
}

function findGate(signal: Signal, offer: Offer): void {
  let best: Candidate | null = null;
  let leastScore: f64 = Infinity;
  for (let next = signal.firstGate; next;) {
    const candidate = next;
    next = candidate.next;
    const time = isTimed ? arrivalOf(candidate) : 0;
    if (time > signal.required + tolerance) continue;
    let score: f64;
    if (measure === Measure.Exact) {
      if (candidate.cost >= leastScore) continue;
      visit++;
      score = exactCost(candidate, leastScore, EXACT_DEPTH);
    } else {
      score = flowOf(candidate);
      if (measure === Measure.Delay) score = time + COST_IN_DELAY * score;
    }
    if (score >= leastScore) continue;
    best = candidate;
    leastScore = score;
  }
  offer.gate = best;
  offer.score = leastScore;
}

function bestInverter(signal: Signal, start: f64): Candidate | null {
  const slack = signal.required + tolerance - start;
  let best: Candidate | null = null;
  for (let next = signal.firstInverter; next;) {
    const inverter = next;
    next = inverter.next;
    if (isTimed && delayOf(inverter.gate, 0) > slack) continue;
    if (!best || ownScore(inverter) < ownScore(best)) best = inverter;
  }
  return best;
}

function ownScore(inverter: Candidate): f64 {
  return measure === Measure.Delay ? delayOf(inverter.gate, 0) : inverter.cost;
}

function flowOf(candidate: Candidate | null): f64 {
  if (!candidate) return Infinity;
  let total = f64(candidate.cost);
  for (let input = 0; input < candidate.faninCount; input++) total += candidate.fanin(input).flow;
  return total;
}

/** What the second gate costs once the first is there. */
function addedCost(first: Candidate | null, second: Candidate | null): f64 {
  if (!first || !second) return Infinity;
  visit++;
  exactCost(first, Infinity, EXACT_DEPTH);
  return exactCost(second, Infinity, EXACT_DEPTH);
}

/** The cost of a gate and of the unused gates that it needs. It stops counting at `bound`. */
function exactCost(candidate: Candidate, bound: f64, depth: i32): f64 {
  let total = f64(candidate.cost);
  for (let input = 0; input < candidate.faninCount && total < bound; input++) {
    const fanin = candidate.fanin(input);
    const driver = fanin.chosen;
    if (driver && fanin.isInvertedBy(driver))
      total += (INVERTER_TOLL * driver.cost) / f32(fanin.references + 1);
    if (fanin.references > 0 || !driver || fanin.visitedIn === visit) continue;
    fanin.visitedIn = visit;
    total += depth === 0 ? driver.cost : exactCost(driver, bound - total, depth - 1);
  }
  return total;
}

/** Takes away a gate's references for the time being; `released` says what to give back. */
function release(candidate: Candidate | null, depth: i32): void {
  if (!candidate || depth === 0) return;
  for (let input = 0; input < candidate.faninCount; input++) {
    const fanin = candidate.fanin(input);
    released.push(fanin);
    if (--fanin.references === 0) release(fanin.chosen, depth - 1);
  }
}
