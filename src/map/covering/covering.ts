import type { Literal } from "../../ir/graph.js";
import { NONE, type Candidates } from "./candidates.js";
import { Selection } from "./selection.js";

export interface CoveringSettings {
  readonly flowRounds: number;
  readonly exactRounds: number;
  /** The outputs must settle by then, or as early as they can if that is later. */
  readonly deadline?: number;
  /** What "as early as they can" is multiplied by. */
  readonly stretch?: number;
  /** Per node, the phase that its gate should drive in the first round, or -1. */
  readonly phases?: Int8Array;
}

type Measure = "delay" | "flow" | "exact";

/** Exact area looks this many gates down, which keeps long chains linear. */
const EXACT_DEPTH = 12;
/** How much of a node's expected readers comes from the last round. */
const READERS_BLEND = 0.6;
const COST_IN_DELAY = 1e-7;
export const TIME_TOLERANCE = 1e-6;

/**
 * Chooses among the candidates: for least delay if there is a deadline, then for least area flow,
 * then for least exact area (Mishchenko, Chatterjee and Brayton, "Improvements to technology
 * mapping for LUT-based FPGAs", 2007). No round makes a used literal later than it is required.
 */
export function cover(candidates: Candidates, settings: CoveringSettings): Selection {
  const coverer = new Coverer(candidates, settings.deadline !== undefined);
  const { selection } = coverer;
  let deadline = settings.deadline;
  if (deadline !== undefined) {
    coverer.round("delay");
    deadline = Math.max(deadline, (settings.stretch ?? 1) * selection.delay());
  }
  let best = { cost: Infinity, chosen: selection.chosen };
  for (let round = 0; round < settings.flowRounds + settings.exactRounds; round++) {
    if (deadline !== undefined) selection.require(deadline);
    const measure = round < settings.flowRounds ? "flow" : "exact";
    const cost = coverer.round(measure, round === 0 ? settings.phases : undefined);
    if (cost < best.cost) best = { cost, chosen: selection.chosen.slice() };
    else if (round > settings.flowRounds) break;
  }
  selection.chosen.set(best.chosen);
  selection.recount();
  return selection;
}

class Coverer {
  readonly selection: Selection;
  /** Per literal, its cone's cost as one of its readers sees it. */
  private readonly flow: Float64Array;
  private readonly readers: Float32Array;
  private readonly visitedIn: Int32Array;
  private visit = 0;
  private readonly released: Literal[] = [];
  private measure: Measure = "flow";

  // Per phase of the node in hand: its best gate, that gate's score, and its best inverter.
  private readonly direct = new Int32Array(2);
  private readonly score = new Float64Array(2);
  private readonly inverter = new Int32Array(2);

  constructor(
    private readonly candidates: Candidates,
    private readonly timed: boolean,
  ) {
    this.selection = new Selection(candidates);
    this.flow = new Float64Array(candidates.first.length);
    this.visitedIn = new Int32Array(candidates.first.length);
    this.readers = candidates.readers.slice();
  }

  round(measure: Measure, phases?: Int8Array): number {
    const { candidates, selection, readers } = this;
    this.measure = measure;
    for (let node = 1; node <= candidates.inputCount; node++) this.chooseInputInverter(node);
    for (const node of candidates.order) {
      if (measure === "exact") this.chooseExactly(node);
      else this.chooseByFlow(node, phases?.[node] ?? -1);
    }
    const cost = selection.recount();
    for (let node = 0; node < readers.length; node++) {
      const count = this.outsideReaders(2 * node) + this.outsideReaders(2 * node + 1);
      readers[node] += READERS_BLEND * (Math.max(1, count) - readers[node]);
    }
    return cost;
  }

  private chooseInputInverter(node: number): void {
    const literal = 2 * node + 1;
    const inverter = this.bestInverter(literal, 0);
    this.selection.chosen[literal] = inverter;
    this.selection.arrival[literal] = this.candidates.delay(inverter, 0);
    this.flow[literal] = this.candidates.cost[inverter] / this.readers[node];
  }

  private chooseByFlow(node: number, wantedPhase: number): void {
    this.findGates(node);
    const source = this.cheaperSource();
    const { direct, score, inverter, candidates } = this;
    const isForced =
      wantedPhase >= 0 && direct[wantedPhase] !== NONE && inverter[1 - wantedPhase] !== NONE;
    const main = isForced ? wantedPhase : source;
    const other = 1 - main;
    const viaInverter = score[main] + this.inverterScore(other);
    const invert = isForced || viaInverter < score[other] || direct[other] === NONE;
    this.assign(2 * node + main, direct[main], invert ? inverter[other] : direct[other]);
    const mainFlow = this.flowOf(direct[main]);
    const otherFlow = invert
      ? mainFlow + (inverter[other] === NONE ? Infinity : candidates.cost[inverter[other]])
      : this.flowOf(direct[other]);
    this.flow[2 * node + main] = mainFlow / this.readers[node];
    this.flow[2 * node + other] = otherFlow / this.readers[node];
  }

  private chooseExactly(node: number): void {
    const { selection, direct, score, inverter, released } = this;
    const { chosen, references } = selection;
    const plain = 2 * node;
    const needsPlain = this.outsideReaders(plain) > 0;
    const needsComplement = this.outsideReaders(plain + 1) > 0;
    const old0 = references[plain] > 0 ? chosen[plain] : NONE;
    const old1 = references[plain + 1] > 0 ? chosen[plain + 1] : NONE;
    if (old0 !== NONE && !this.candidates.inverts(old0, plain)) this.release(old0, EXACT_DEPTH);
    if (old1 !== NONE && !this.candidates.inverts(old1, plain + 1)) this.release(old1, EXACT_DEPTH);
    this.findGates(node);

    let main = this.cheaperSource();
    let separate = score[1 - main];
    if (needsPlain && needsComplement) {
      main = score[0] + this.inverterScore(1) <= score[1] + this.inverterScore(0) ? 0 : 1;
      if (direct[main] === NONE) main = 1 - main;
      separate = this.addedCost(direct[main], direct[1 - main]);
    }
    const other = 1 - main;
    // Once the main phase exists, an inverter is all that the other one costs.
    const isMainNeeded = main === 0 ? needsPlain : needsComplement;
    const viaInverter = this.inverterScore(other) + (isMainNeeded ? 0 : score[main]);
    const invert = viaInverter <= separate && inverter[other] !== NONE;
    while (released.length > 0) references[released.pop() ?? 0]++;
    this.replace(plain + main, direct[main], invert ? inverter[other] : direct[other]);
  }

  /** Changes the drivers of both phases of a node, keeping the reference counts true. */
  private replace(main: Literal, mainDriver: number, otherDriver: number): void {
    const { selection, candidates } = this;
    const { chosen, references } = selection;
    const other = main ^ 1;
    if (
      references[main] + references[other] === 0 ||
      (chosen[main] === mainDriver && chosen[other] === otherDriver)
    ) {
      return this.assign(main, mainDriver, otherDriver);
    }
    const [mainReaders, otherReaders] = [this.outsideReaders(main), this.outsideReaders(other)];
    const gateOf = (literal: Literal): number =>
      references[literal] > 0 && !candidates.inverts(chosen[literal], literal)
        ? chosen[literal]
        : NONE;
    const [oldMain, oldOther] = [gateOf(main), gateOf(other)];
    this.assign(main, mainDriver, otherDriver);
    references[other] = otherReaders;
    references[main] =
      mainReaders + Number(otherReaders > 0 && candidates.inverts(otherDriver, other));
    selection.reference(gateOf(main), 1);
    selection.reference(gateOf(other), 1);
    selection.reference(oldMain, -1);
    selection.reference(oldOther, -1);
  }

  private assign(main: Literal, mainDriver: number, otherDriver: number): void {
    const { selection } = this;
    selection.chosen[main] = mainDriver;
    selection.chosen[main ^ 1] = otherDriver;
    if (!this.timed) return;
    selection.arrival[main] = selection.arrivalOf(mainDriver);
    selection.arrival[main ^ 1] =
      otherDriver === NONE ? Infinity : selection.arrivalOf(otherDriver);
  }

  /** References to a literal, apart from the inverter that drives its complement. */
  private outsideReaders(literal: Literal): number {
    const { references, chosen } = this.selection;
    const other = literal ^ 1;
    const feedsInverter =
      references[other] > 0 &&
      chosen[other] !== NONE &&
      this.candidates.inverts(chosen[other], other);
    return references[literal] - Number(feedsInverter);
  }

  /** Fills in `direct`, `score` and `inverter` with what is in time. */
  private findGates(node: number): void {
    const { candidates, selection, direct, score, timed, measure } = this;
    for (let phase = 0; phase < 2; phase++) {
      const literal = 2 * node + phase;
      const deadline = selection.required[literal] + TIME_TOLERANCE;
      direct[phase] = NONE;
      score[phase] = Infinity;
      for (let next = candidates.first[literal]; next !== NONE; next = candidates.next[next]) {
        if (candidates.inverts(next, literal)) continue;
        const time = timed ? selection.arrivalOf(next) : 0;
        if (time > deadline) continue;
        let value: number;
        if (measure === "exact") {
          this.visit++;
          value = this.exactCost(next, score[phase], EXACT_DEPTH);
        } else {
          value = this.flowOf(next);
          if (measure === "delay") value = time + COST_IN_DELAY * value;
        }
        if (value >= score[phase]) continue;
        direct[phase] = next;
        score[phase] = value;
      }
    }
    for (let phase = 0; phase < 2; phase++) {
      const source = direct[1 - phase];
      const start = timed && source !== NONE ? selection.arrivalOf(source) : 0;
      this.inverter[phase] = source === NONE ? NONE : this.bestInverter(2 * node + phase, start);
    }
  }

  private bestInverter(literal: Literal, start: number): number {
    const { candidates } = this;
    const slack = this.selection.required[literal] + TIME_TOLERANCE - start;
    let best = NONE;
    for (let next = candidates.first[literal]; next !== NONE; next = candidates.next[next]) {
      if (!candidates.inverts(next, literal) || candidates.delay(next, 0) > slack) continue;
      if (best === NONE || this.ownScore(next) < this.ownScore(best)) best = next;
    }
    return best;
  }

  private cheaperSource(): number {
    return this.score[1] < this.score[0] ? 1 : 0;
  }

  private inverterScore(phase: number): number {
    return this.inverter[phase] === NONE ? Infinity : this.ownScore(this.inverter[phase]);
  }

  private ownScore(inverter: number): number {
    const { candidates } = this;
    return this.measure === "delay" ? candidates.delay(inverter, 0) : candidates.cost[inverter];
  }

  private flowOf(candidate: number): number {
    if (candidate === NONE) return Infinity;
    const { cost, firstFanin, fanins } = this.candidates;
    let total = cost[candidate];
    for (let pin = firstFanin[candidate]; pin < firstFanin[candidate + 1]; pin++) {
      total += this.flow[fanins[pin]];
    }
    return total;
  }

  /** What the second gate costs once the first is there. */
  private addedCost(first: number, second: number): number {
    if (second === NONE) return Infinity;
    this.visit++;
    this.exactCost(first, Infinity, EXACT_DEPTH);
    return this.exactCost(second, Infinity, EXACT_DEPTH);
  }

  /** The cost of a gate and of the unused gates that it needs. It stops counting at `bound`. */
  private exactCost(candidate: number, bound: number, depth: number): number {
    const { cost, firstFanin, fanins } = this.candidates;
    const { references, chosen } = this.selection;
    let total = cost[candidate];
    for (let pin = firstFanin[candidate]; pin < firstFanin[candidate + 1] && total < bound; pin++) {
      const fanin = fanins[pin];
      if (references[fanin] > 0 || chosen[fanin] === NONE || this.visitedIn[fanin] === this.visit)
        continue;
      this.visitedIn[fanin] = this.visit;
      total +=
        depth === 0 ? cost[chosen[fanin]] : this.exactCost(chosen[fanin], bound - total, depth - 1);
    }
    return total;
  }

  /** Takes away a gate's references for the time being; `released` says what to give back. */
  private release(candidate: number, depth: number): void {
    if (candidate === NONE || depth === 0) return;
    const { firstFanin, fanins } = this.candidates;
    const { references, chosen } = this.selection;
    for (let pin = firstFanin[candidate]; pin < firstFanin[candidate + 1]; pin++) {
      this.released.push(fanins[pin]);
      if (--references[fanins[pin]] === 0) this.release(chosen[fanins[pin]], depth - 1);
    }
  }
}
