import { AND, XOR } from "../../graph/gate-kinds.js";
import { signedView, simulateGate } from "../../graph/simulate.js";
import type { Literal } from "../../ir/graph.js";
import { countBits } from "../../logic/bits.js";
import { activity } from "../../power/probability.js";
import { TYPICAL_WORDS } from "../prices.js";
import { COMPLEMENT_STEP, XOR_STEP, type GateSet } from "./gate-set.js";
import { FANINS, type PhasedNetlist } from "../phases/phased-netlist.js";
import type { NetlistRegion, Surroundings } from "./netlist-region.js";

/** Per literal, the gates and outputs that read it, and 1 for an inverter that is shared. */
export function countReferences(
  { phased, surroundings }: NetlistRegion,
  { gates }: GateSet,
): Int32Array {
  const references = new Int32Array(2 * phased.gate.length);
  for (let node = phased.inputCount + 1; node < phased.gate.length; node++) {
    for (let input = 0; input < gates[phased.gate[node]].inputCount; input++) {
      references[phased.fanins[FANINS * node + input]]++;
    }
  }
  for (const output of phased.outputs) references[output]++;
  surroundings.sharedInverters.forEach((isShared, input) => {
    references[2 * (input + 1) + 1 - phased.phase[input + 1]] += isShared;
  });
  return references;
}

/** Per node, `TYPICAL_WORDS` words of its values, given those of the inputs. */
export function simulatePhased(
  phased: PhasedNetlist,
  { gates }: GateSet,
  patterns: Uint32Array,
): Uint32Array {
  const longest = gates.reduce((most, gate) => Math.max(most, gate.program.length), 0);
  const values = new Uint32Array((phased.gate.length + longest) * TYPICAL_WORDS);
  values.set(patterns, TYPICAL_WORDS);
  const rows = signedView(values);
  for (let node = phased.inputCount + 1; node < phased.gate.length; node++) {
    const { program } = gates[phased.gate[node]];
    // The steps before the last leave their results past the end of the nodes.
    const literalOf = (operand: number): Literal =>
      operand < 2 * FANINS
        ? phased.fanins[FANINS * node + (operand >> 1)] ^ (operand & 1)
        : 2 * (phased.gate.length - FANINS) + operand;
    program.forEach((step, index) => {
      const isLast = index === program.length - 1;
      const result = isLast ? 2 * node + phased.phase[node] : literalOf(2 * (FANINS + index));
      const complemented = step & COMPLEMENT_STEP ? 1 : 0;
      const [left, right] = [literalOf(step & 0xff), literalOf((step >> 8) & 0xff)];
      const kind = step & XOR_STEP ? XOR : AND;
      simulateGate(rows, TYPICAL_WORDS, result ^ complemented, kind, left, right);
    });
  }
  return values;
}

export function costOf(region: NetlistRegion, gateSet: GateSet): number {
  const { phased, surroundings } = region;
  const { gates, prices, inverter } = gateSet;
  const references = countReferences(region, gateSet);
  const values = surroundings.patterns && simulatePhased(phased, gateSet, surroundings.patterns);
  const activities = Float64Array.from(phased.gate, (_, node) =>
    values
      ? activity(countBits(values, node * TYPICAL_WORDS, TYPICAL_WORDS) / (32 * TYPICAL_WORDS))
      : 0,
  );
  let cost = 0;
  for (let node = 1; node < phased.gate.length; node++) {
    if (references[2 * node + 1 - phased.phase[node]] > 0) {
      const { area, loads } = gates[inverter];
      cost += prices.area * area + (prices.switching + prices.load * loads[0]) * activities[node];
    }
    if (node <= phased.inputCount) continue;
    const { area, loads, inputCount } = gates[phased.gate[node]];
    cost += prices.area * area + prices.switching * activities[node];
    for (let input = 0; input < inputCount; input++) {
      cost += prices.load * loads[input] * activities[phased.fanins[FANINS * node + input] >> 1];
    }
  }
  return cost;
}

type Timing = NonNullable<Surroundings["timing"]>;

/** Per literal, when it arrives. */
export function arrivalsOf(
  phased: PhasedNetlist,
  { gates, inverter }: GateSet,
  timing: Timing,
): Float64Array {
  const arrivals = new Float64Array(2 * phased.gate.length);
  for (let node = 1; node < phased.gate.length; node++) {
    let time = node <= phased.inputCount ? timing.arrivals[node - 1] : 0;
    const delays = node <= phased.inputCount ? [] : gates[phased.gate[node]].delays;
    for (let input = 0; input < delays.length; input++) {
      time = Math.max(time, arrivals[phased.fanins[FANINS * node + input]] + delays[input]);
    }
    arrivals[2 * node + phased.phase[node]] = time;
    arrivals[2 * node + 1 - phased.phase[node]] = time + gates[inverter].delays[0];
  }
  return arrivals;
}

/**
 * Per literal, a time by which it settles, such that regions which each keep to these times can be
 * changed independently. Nodes that arrive after `pivot` (a share of the longest delay) get all
 * their slack and the earlier ones none, so the slack goes to the regions that straddle that time.
 */
export function timeBudgets(
  phased: PhasedNetlist,
  gateSet: GateSet,
  timing: Timing,
  pivot: number,
): Float64Array {
  const { gates, inverter } = gateSet;
  const inverterDelay = gates[inverter].delays[0];
  const budgets = arrivalsOf(phased, gateSet, timing);
  const threshold =
    pivot * phased.outputs.reduce((latest, output) => Math.max(latest, budgets[output]), 0);
  const required = new Float64Array(budgets.length).fill(Infinity);
  phased.outputs.forEach((output, index) => {
    required[output] = Math.min(required[output], timing.deadlines[index]);
  });
  for (let node = phased.gate.length - 1; node > phased.inputCount; node--) {
    const driven = 2 * node + phased.phase[node];
    const deadline = Math.min(required[driven], required[driven ^ 1] - inverterDelay);
    if (budgets[driven] >= threshold) {
      budgets[driven] = deadline;
      budgets[driven ^ 1] = deadline + inverterDelay;
    }
    gates[phased.gate[node]].delays.forEach((delay, input) => {
      const fanin = phased.fanins[FANINS * node + input];
      required[fanin] = Math.min(required[fanin], deadline - delay);
    });
  }
  return budgets;
}
