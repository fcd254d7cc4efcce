// Which inputs of the logic reach which outputs, through its gates and through passages.
import { firstGate, inputLiteral, nodeCount, type Graph } from "../ir/graph.js";
import type { Passage } from "./terminals.js";

const RISING = 1;
const FALLING = 2;

export class Reach {
  constructor(
    private readonly graph: Graph,
    private readonly passages: readonly Passage[],
  ) {}

  /** Per output, the latest time of an input that reaches it. Passages' ends join `atInputs`. */
  latest(atInputs: number[]): number[] {
    const { graph } = this;
    const time = new Float64Array(nodeCount(graph)).fill(-Infinity);
    const atOutput = (output: number): number => time[graph.outputs[output] >> 1];
    this.untilSettled(
      () => {
        time.set(atInputs, 1);
        for (let node = firstGate(graph); node < time.length; node++)
          time[node] = Math.max(time[graph.fanin0[node] >> 1], time[graph.fanin1[node] >> 1]);
      },
      ({ from, to }) => update(atInputs, to.signal, Math.max, atOutput(from.signal)),
    );
    return Array.from(graph.outputs, (_, output) => atOutput(output));
  }

  /** Per input, the earliest time of an output that it reaches. Passages' starts join `atOutputs`. */
  earliest(atOutputs: number[]): Float64Array {
    const { graph } = this;
    const time = new Float64Array(nodeCount(graph)).fill(Infinity);
    this.untilSettled(
      () => {
        graph.outputs.forEach((literal, output) =>
          update(time, literal >> 1, Math.min, atOutputs[output]),
        );
        for (let node = time.length - 1; node >= firstGate(graph); node--) {
          update(time, graph.fanin0[node] >> 1, Math.min, time[node]);
          update(time, graph.fanin1[node] >> 1, Math.min, time[node]);
        }
      },
      ({ from, to }) => update(atOutputs, from.signal, Math.min, time[to.signal + 1]),
    );
    return time.subarray(1, firstGate(graph));
  }

  /**
   * Per output, whether a rise of the given inputs can make it rise, and fall. Those of `stops`
   * take nothing from a passage.
   */
  edges(inputs: readonly number[], stops: ReadonlySet<number>): { rise: boolean; fall: boolean }[] {
    const { graph } = this;
    const moves = new Uint8Array(nodeCount(graph));
    const of = (literal: number): number =>
      literal & 1 ? flipped(moves[literal >> 1]) : moves[literal >> 1];
    for (const input of inputs) moves[inputLiteral(input) >> 1] = RISING;
    this.untilSettled(
      () => {
        for (let node = firstGate(graph); node < moves.length; node++) {
          const either = of(graph.fanin0[node]) | of(graph.fanin1[node]);
          moves[node] = graph.isXor[node] ? either | flipped(either) : either;
        }
      },
      ({ from, to, arc: { sense } }) => {
        const given = stops.has(to.signal) ? 0 : of(graph.outputs[from.signal]);
        const passed =
          (sense === "negative" ? 0 : given) | (sense === "positive" ? 0 : flipped(given));
        return update(moves, to.signal + 1, (old, added) => old | added, passed);
      },
    );
    return Array.from(graph.outputs, (literal) => ({
      rise: (of(literal) & RISING) !== 0,
      fall: (of(literal) & FALLING) !== 0,
    }));
  }

  /** Values only ever move one way, and among finitely many, so this ends even on a loop. */
  private untilSettled(sweep: () => void, cross: (passage: Passage) => boolean): void {
    do sweep();
    while (this.passages.filter(cross).length > 0);
  }
}

const flipped = (moves: number): number =>
  (moves & RISING ? FALLING : 0) | (moves & FALLING ? RISING : 0);

/** Tells whether the entry changed. */
function update(
  values: Record<number, number>,
  index: number,
  join: (old: number, added: number) => number,
  added: number,
): boolean {
  const old = values[index];
  return (values[index] = join(old, added)) !== old;
}
