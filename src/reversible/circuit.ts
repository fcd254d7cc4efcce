import type { ReversibleCircuit } from "../ir/annotations.js";

export type ReversibleGate = ReversibleCircuit["gates"][number];
export type GateKind = ReversibleGate["kind"];

/** Receives gates in order: controls first, the target last. */
export type GateSink = (kind: GateKind, ...lines: number[]) => void;

/** Khan's (2008) figures, from the pulses that an NMR quantum computer needs. */
export const GATE_COSTS: Readonly<Record<GateKind, number>> = { x: 1, cx: 5, ccx: 25, swap: 5 };

/** How many of the first gates only start an output line at 1. */
function presetCount({ gates, outputLines }: ReversibleCircuit): number {
  const outputs = new Set(outputLines);
  const end = gates.findIndex(({ kind, lines }) => kind !== "x" || !outputs.has(lines[0]));
  return end < 0 ? gates.length : end;
}

export interface CircuitFigures extends Record<GateKind, number> {
  readonly lines: number;
  readonly presets: number;
  /** As in the paper, a line may start at 1 for nothing, so presets are not counted. */
  readonly cost: number;
}

export function circuitFigures(circuit: ReversibleCircuit): CircuitFigures {
  const presets = presetCount(circuit);
  const counts = { x: 0, cx: 0, ccx: 0, swap: 0 };
  let cost = 0;
  for (const { kind } of circuit.gates.slice(presets)) {
    counts[kind]++;
    cost += GATE_COSTS[kind];
  }
  return { lines: circuit.lineCount, presets, ...counts, cost };
}

export function describeCircuit(figures: CircuitFigures): string {
  const { lines, presets, x, cx, ccx, swap, cost } = figures;
  const preset = presets > 0 ? ` (${presets} starting at 1)` : "";
  return `${lines} lines${preset}, ${x} NOT, ${cx} CNOT, ${ccx} Toffoli, ${swap} SWAP: cost ${cost}`;
}
