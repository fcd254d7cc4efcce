import { buildFactoredTable } from "../../factor/factor-table.js";
import { GraphBuilder } from "../../ir/graph-builder.js";
import { firstGate, nodeCount, type Literal } from "../../ir/graph.js";
import { tableWords } from "../../logic/truth-table.js";
import type { Gate } from "../cells/gates.js";
import { MAX_VARIABLES } from "../../logic/small-table.js";
import { AND_TABLE } from "../../logic/small-table.js";
import { leastArea, type Target } from "../cells/target.js";
import type { Prices } from "../prices.js";

/** All that annealing needs of a library, as plain data that is quick to send to a worker. */
export interface GateSet {
  readonly gates: readonly GateSummary[];
  /** Gates from this index on are none of the target's, and are left as they are. */
  readonly firstFixed: number;
  readonly inverter: number;
  readonly prices: Prices;
  /** The cost of a typical small gate, by which temperatures are measured. */
  readonly unitCost: number;
  /** Per function: its variables, its table and its number of matches; then each match's gate, feed and polarity. */
  readonly functions: Int32Array;
  readonly functionCount: number;
}

export interface GateSummary extends Pick<Gate, "inputCount" | "delays" | "loads"> {
  readonly area: number;
  /** Its index among the functions, or -1, and whether the gate is that function's complement. */
  readonly functionIndex: number;
  readonly polarity: number;
  /**
   * Steps that compute the gate. Operands 0 to 5 are the inputs and each step makes one more. Bytes
   * 0 and 1 of a step are literals of operands; bit 16 asks for XOR, and bit 17 for the complement.
   */
  readonly program: readonly number[];
}

export const XOR_STEP = 1 << 16;
export const COMPLEMENT_STEP = 1 << 17;

const MAX_SUPPORT = 5;
const TYPICAL_ACTIVITY = 0.45;
/** A free gate is charged this share of a small one's area, or annealing would breed them. */
const LEAST_AREA = 1 / 128;

/** The area of a small gate that is not free. */
function unitAreaOf(target: Target): number {
  const areas = [leastArea(target, AND_TABLE), ...target.gates.map(({ cell }) => cell.area)];
  return areas.find((area) => area > 0 && area < Infinity) ?? 1;
}

export function gateSetOf(target: Target, gates: readonly Gate[], prices: Prices): GateSet {
  const matches = target.areaMatches;
  const functions: number[] = [];
  const indexOfTable = new Map<number, number>();
  for (let variables = 2; variables <= Math.min(MAX_SUPPORT, target.widestGate); variables++) {
    for (const table of matches.functions(variables)) {
      const found = matches.all(variables, table, table);
      indexOfTable.set(table, indexOfTable.size);
      functions.push(variables, table, found.length);
      for (const match of found)
        functions.push(matches.gate[match], matches.feed[match], matches.polarity[match]);
    }
  }
  const unitArea = unitAreaOf(target);
  const summarise = (gate: Gate): GateSummary => {
    const { inputCount, delays, loads, table } = gate;
    const polarity = table[0] & 1;
    const index = inputCount <= MAX_SUPPORT ? indexOfTable.get(table[0] ^ -polarity) : undefined;
    const area = Math.max(gate.cell.area / gate.cell.outputs.length, LEAST_AREA * unitArea);
    return {
      inputCount,
      delays,
      loads,
      area,
      functionIndex: index ?? -1,
      polarity,
      program: programOf(gate),
    };
  };
  const inverter = target.inverters[0];
  const switched = prices.switching + 2 * prices.load * gates[inverter].loads[0];
  return {
    gates: gates.map(summarise),
    firstFixed: target.gates.length,
    inverter,
    prices,
    unitCost: prices.area * unitArea + TYPICAL_ACTIVITY * switched,
    functions: Int32Array.from(functions),
    functionCount: indexOfTable.size,
  };
}

function programOf({ inputCount, table }: Gate): number[] {
  const builder = new GraphBuilder(MAX_VARIABLES);
  const words = Uint32Array.from(table.subarray(0, tableWords(inputCount)));
  const variables = builder.inputs().slice(0, inputCount);
  const graph = builder.finish([buildFactoredTable(builder, words, variables)]);
  const [output] = graph.outputs;
  const operand = (literal: Literal): number => literal - 2;
  const program: number[] = [];
  for (let node = firstGate(graph); node < nodeCount(graph); node++) {
    program.push(
      operand(graph.fanin0[node]) |
        (operand(graph.fanin1[node]) << 8) |
        (graph.isXor[node] * XOR_STEP),
    );
  }
  // With no gate left, the first input ANDed with itself is a wire and XORed with itself is 0.
  if (program.length === 0) program.push(output < 2 ? XOR_STEP : operand(output & ~1) * 0x101);
  program[program.length - 1] |= (output & 1) * COMPLEMENT_STEP;
  return program;
}
