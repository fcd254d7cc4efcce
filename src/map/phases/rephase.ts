import { Random } from "../../logic/random.js";
import { FANINS, truncated, type PhasedNetlist } from "./phased-netlist.js";
import type { Gate } from "../cells/gates.js";
import { literalOf } from "../cells/match-table.js";
import type { Target } from "../cells/target.js";

const MAX_SWEEPS = 1000;
const MIN_SWEEPS = 8;
const MAX_STEPS = 1.5e6;
/** The first temperature, as a share of an inverter's area. The last is 0. */
const HEAT = 0.35;

export interface RephaseOptions {
  readonly seed: number;
  /** How often each gate may be reconsidered. */
  readonly maxSweeps?: number;
}

/**
 * Local search on phases alone: a gate may become any other that computes the same function of the
 * same nodes, but for complements, as NAND becomes NOR. The result is never larger than the start.
 */
export function rephase(
  start: PhasedNetlist,
  gates: readonly Gate[],
  target: Target,
  { seed, maxSweeps = MAX_SWEEPS }: RephaseOptions,
): PhasedNetlist {
  const search = new PhaseSearch(start, gates, target);
  const random = new Random(seed);
  const nodeCount = start.gate.length;
  const affordable = Math.floor(MAX_STEPS / nodeCount);
  const sweeps = Math.max(MIN_SWEEPS, Math.min(maxSweeps, nodeCount * MIN_SWEEPS, affordable));
  const heat = HEAT * gates[target.inverters[0]].cell.area * Math.sqrt(sweeps / MAX_SWEEPS);
  let change = 0;
  for (let sweep = sweeps - 1; sweep >= 0; sweep--) {
    for (let node = start.inputCount + 1; node < nodeCount; node++) {
      change += search.tryAnother(node, random, (heat * sweep) / sweeps);
    }
  }
  return change < 0 ? search.phased : start;
}

class PhaseSearch {
  readonly phased: PhasedNetlist;
  private readonly references: Int32Array;
  /** Per gate of the start, the matches of its function. */
  private readonly matchesOfGate: number[][];
  private readonly inverterArea: number;
  private readonly savedFanins = new Int32Array(FANINS);

  constructor(
    private readonly start: PhasedNetlist,
    private readonly gates: readonly Gate[],
    private readonly target: Target,
  ) {
    this.phased = truncated(start, start.gate.length);
    this.inverterArea = gates[target.inverters[0]].cell.area;
    const used = new Set(start.gate.subarray(start.inputCount + 1));
    this.matchesOfGate = gates.map(({ inputCount, table }, gate) =>
      used.has(gate) && gate < target.gates.length
        ? target.areaMatches.all(inputCount, table[0], table[1])
        : [],
    );
    this.references = new Int32Array(2 * start.gate.length);
    for (const output of start.outputs) this.references[output]++;
    for (let node = start.inputCount + 1; node < start.gate.length; node++) this.account(node, 1);
  }

  /** Tries a random match by the Metropolis rule, and returns the change in area. */
  tryAnother(node: number, random: Random, temperature: number): number {
    const { phased, start, savedFanins } = this;
    const choices = this.matchesOfGate[start.gate[node]];
    if (choices.length < 2) return 0;
    const gate = phased.gate[node];
    const phase = phased.phase[node];
    const first = FANINS * node;
    for (let input = 0; input < FANINS; input++) savedFanins[input] = phased.fanins[first + input];
    const before = this.account(node, -1);
    this.install(node, random.pick(choices));
    const change = this.account(node, 1) - before;
    if (change <= 0 || random.chance(Math.exp(-change / temperature))) return change;
    this.account(node, -1);
    phased.gate[node] = gate;
    phased.phase[node] = phase;
    for (let input = 0; input < FANINS; input++) phased.fanins[first + input] = savedFanins[input];
    this.account(node, 1);
    return 0;
  }

  private install(node: number, match: number): void {
    const { phased, start, gates } = this;
    const matches = this.target.areaMatches;
    phased.gate[node] = matches.gate[match];
    phased.phase[node] =
      start.phase[node] ^ matches.polarity[match] ^ (gates[start.gate[node]].table[0] & 1);
    for (let input = 0; input < gates[phased.gate[node]].inputCount; input++) {
      const literal = literalOf(matches.feed[match], input);
      phased.fanins[FANINS * node + input] =
        start.fanins[FANINS * node + (literal >> 1)] ^ (literal & 1);
    }
  }

  /** Adds or removes a gate's references. Returns its area with the inverters that it alone causes. */
  private account(node: number, change: 1 | -1): number {
    const { phased, references } = this;
    const { cell, inputCount } = this.gates[phased.gate[node]];
    let inverters = Number(references[2 * node + 1 - phased.phase[node]] > 0);
    for (let input = 0; input < inputCount; input++) {
      const fanin = phased.fanins[FANINS * node + input];
      references[fanin] += change;
      const isSoleReader = references[fanin] === (change > 0 ? 1 : 0);
      if (isSoleReader && (fanin & 1) !== phased.phase[fanin >> 1]) inverters++;
    }
    return cell.area + inverters * this.inverterArea;
  }
}
