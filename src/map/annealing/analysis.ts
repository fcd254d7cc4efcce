import type { Literal } from "../../ir/graph.js";
import { countBits } from "../../logic/bits.js";
import { activity } from "../../power/probability.js";
import { TYPICAL_WORDS } from "../prices.js";
import { COMPLEMENT_STEP, XOR_STEP, type GateSet } from "./gate-set.js";
import { FANINS, type Logic, type Piece, type Surroundings } from "./piece.js";

/** Per literal, the gates and outputs that read it, and 1 for an inverter that is shared. */
export function countReferences({ logic, surroundings }: Piece, { gates }: GateSet): Int32Array {
  const references = new Int32Array(2 * logic.gate.length);
  for (let node = logic.inputCount + 1; node < logic.gate.length; node++) {
    for (let input = 0; input < gates[logic.gate[node]].inputCount; input++) {
      references[logic.fanins[FANINS * node + input]]++;
    }
  }
  for (const output of logic.outputs) references[output]++;
  surroundings.sharedInverters.forEach((isShared, input) => {
    references[2 * (input + 1) + 1 - logic.phase[input + 1]] += isShared;
  });
  return references;
}

/** Per node, `TYPICAL_WORDS` words of its values, given those of the inputs. */
export function simulateLogic(
  logic: Logic,
  { gates }: GateSet,
  patterns: Uint32Array,
): Uint32Array {
  const longest = gates.reduce((most, gate) => Math.max(most, gate.program.length), 0);
  const values = new Uint32Array((logic.gate.length + longest) * TYPICAL_WORDS);
  values.set(patterns, TYPICAL_WORDS);
  for (let node = logic.inputCount + 1; node < logic.gate.length; node++) {
    const { program } = gates[logic.gate[node]];
    // The steps before the last leave their results past the end of the nodes.
    const literalOf = (operand: number): Literal =>
      operand < 2 * FANINS
        ? logic.fanins[FANINS * node + (operand >> 1)] ^ (operand & 1)
        : 2 * (logic.gate.length - FANINS) + operand;
    program.forEach((step, index) => {
      const isLast = index === program.length - 1;
      const result = isLast ? 2 * node + logic.phase[node] : literalOf(2 * (FANINS + index));
      const complemented = step & COMPLEMENT_STEP ? 1 : 0;
      combine(
        values,
        result ^ complemented,
        literalOf(step & 0xff),
        literalOf((step >> 8) & 0xff),
        step & XOR_STEP,
      );
    });
  }
  return values;
}

function combine(
  values: Uint32Array,
  result: Literal,
  left: Literal,
  right: Literal,
  isXor: number,
): void {
  for (let word = 0; word < TYPICAL_WORDS; word++) {
    const one = values[(left >> 1) * TYPICAL_WORDS + word] ^ -(left & 1);
    const two = values[(right >> 1) * TYPICAL_WORDS + word] ^ -(right & 1);
    values[(result >> 1) * TYPICAL_WORDS + word] = (isXor ? one ^ two : one & two) ^ -(result & 1);
  }
}

export function costOf(piece: Piece, gateSet: GateSet): number {
  const { logic, surroundings } = piece;
  const { gates, prices, inverter } = gateSet;
  const references = countReferences(piece, gateSet);
  const values = surroundings.patterns && simulateLogic(logic, gateSet, surroundings.patterns);
  const activities = Float64Array.from(logic.gate, (_, node) =>
    values
      ? activity(countBits(values, node * TYPICAL_WORDS, TYPICAL_WORDS) / (32 * TYPICAL_WORDS))
      : 0,
  );
  let cost = 0;
  for (let node = 1; node < logic.gate.length; node++) {
    if (references[2 * node + 1 - logic.phase[node]] > 0) {
      const { area, loads } = gates[inverter];
      cost += prices.area * area + (prices.switching + prices.load * loads[0]) * activities[node];
    }
    if (node <= logic.inputCount) continue;
    const { area, loads, inputCount } = gates[logic.gate[node]];
    cost += prices.area * area + prices.switching * activities[node];
    for (let input = 0; input < inputCount; input++) {
      cost += prices.load * loads[input] * activities[logic.fanins[FANINS * node + input] >> 1];
    }
  }
  return cost;
}

type Timing = NonNullable<Surroundings["timing"]>;

/** Per literal, when it arrives. */
export function arrivalsOf(
  logic: Logic,
  { gates, inverter }: GateSet,
  timing: Timing,
): Float64Array {
  const arrivals = new Float64Array(2 * logic.gate.length);
  for (let node = 1; node < logic.gate.length; node++) {
    let time = node <= logic.inputCount ? timing.arrivals[node - 1] : 0;
    const delays = node <= logic.inputCount ? [] : gates[logic.gate[node]].delays;
    for (let input = 0; input < delays.length; input++) {
      time = Math.max(time, arrivals[logic.fanins[FANINS * node + input]] + delays[input]);
    }
    arrivals[2 * node + logic.phase[node]] = time;
    arrivals[2 * node + 1 - logic.phase[node]] = time + gates[inverter].delays[0];
  }
  return arrivals;
}

/**
 * Per literal, a time by which it settles, such that pieces which each keep to these times can be
 * changed independently. Nodes that arrive after `pivot` (a share of the longest delay) get all
 * their slack and the earlier ones none, so the slack goes to the pieces that straddle that time.
 */
export function timeBudgets(
  logic: Logic,
  gateSet: GateSet,
  timing: Timing,
  pivot: number,
): Float64Array {
  const { gates, inverter } = gateSet;
  const inverterDelay = gates[inverter].delays[0];
  const budgets = arrivalsOf(logic, gateSet, timing);
  const threshold =
    pivot * logic.outputs.reduce((latest, output) => Math.max(latest, budgets[output]), 0);
  const required = new Float64Array(budgets.length).fill(Infinity);
  logic.outputs.forEach((output, index) => {
    required[output] = Math.min(required[output], timing.deadlines[index]);
  });
  for (let node = logic.gate.length - 1; node > logic.inputCount; node--) {
    const driven = 2 * node + logic.phase[node];
    const deadline = Math.min(required[driven], required[driven ^ 1] - inverterDelay);
    if (budgets[driven] >= threshold) {
      budgets[driven] = deadline;
      budgets[driven ^ 1] = deadline + inverterDelay;
    }
    gates[logic.gate[node]].delays.forEach((delay, input) => {
      const fanin = logic.fanins[FANINS * node + input];
      required[fanin] = Math.min(required[fanin], deadline - delay);
    });
  }
  return budgets;
}
