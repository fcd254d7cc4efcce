import { range } from "../../base/arrays.js";
import { instantiateKernel } from "../../base/kernel.js";
import { GraphBuilder } from "../../ir/graph-builder.js";
import { FALSE, firstGate, gateCount, nodeCount, type Graph } from "../../ir/graph.js";
import { tablesEqual } from "../../logic/truth-table.js";
import { matrixOf } from "./programs.js";
import type { Permutation } from "./symmetries.js";

/** Signals that the kernel has room for per symmetry, besides twice the gates. */
const SPARE_SIGNALS = 8;

/** Local search on linear programs. One instance serves any number of them. */
export class ProgramAnnealer {
  private readonly kernel = instantiateKernel("linear");

  /**
   * The best program met in so many moves. `heat` is the first chance to accept one more gate. With
   * a group of the matrix's symmetries, the identity first, a symmetric program stays so.
   */
  anneal(
    program: Graph,
    moves: number,
    heat: number,
    seed: number,
    group: readonly Permutation[] = [range(program.inputCount)],
  ): Graph {
    const outputs = this.load(program, seed, group);
    this.kernel.anneal(moves, heat);
    const result = this.readBest(program.inputCount, outputs);
    // The kernel tells functions apart by a hash, so its result is checked.
    const rows = matrixOf(program);
    return matrixOf(result).every((row, at) => tablesEqual(row, rows[at])) ? result : program;
  }

  /** Gives the signal of each output. */
  private load(program: Graph, seed: number, group: readonly Permutation[]): number[] {
    const { kernel } = this;
    const room = nodeCount(program) + gateCount(program) + SPARE_SIGNALS * group.length;
    kernel.begin(program.inputCount, room, group.length, seed);
    group.forEach((images, symmetry) => {
      images.forEach((image, input) => kernel.setImage(input + 1, symmetry, image + 1));
    });
    const signals = range(firstGate(program));
    for (let node = firstGate(program); node < nodeCount(program); node++) {
      const [left, right] = [program.fanin0[node] >> 1, program.fanin1[node] >> 1];
      signals.push(kernel.sumOf(signals[left], signals[right]));
    }
    const outputs = Array.from(program.outputs, (output) => signals[output >> 1]);
    for (const output of outputs) kernel.retain(output);
    return outputs;
  }

  private readBest(inputCount: number, outputs: readonly number[]): Graph {
    const builder = new GraphBuilder(inputCount);
    const literals = new Map(range(inputCount + 1).map((signal) => [signal, 2 * signal]));
    const stack = [...outputs];
    while (stack.length > 0) {
      const gate = stack[stack.length - 1];
      const fanins = [this.kernel.bestFanin(gate, 0), this.kernel.bestFanin(gate, 1)];
      const [left, right] = fanins.map((fanin) => literals.get(fanin));
      if (literals.has(gate)) stack.pop();
      else if (left === undefined || right === undefined) stack.push(...fanins);
      else literals.set(gate, builder.xor(left, right));
    }
    return builder.finish(outputs.map((output) => literals.get(output) ?? FALSE));
  }
}
