import { range } from "../../base/arrays.js";
import { instantiateKernel } from "../../base/kernel.js";
import { GraphBuilder } from "../../ir/graph-builder.js";
import { FALSE, firstGate, inputLiteral, nodeCount, type Graph } from "../../ir/graph.js";
import { tablesEqual } from "../../logic/truth-table.js";
import { matrixOf } from "./programs.js";
import { productsOf, type Permutation } from "./symmetries.js";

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
    const { inputs, outputs } = this.load(program, seed, group);
    this.kernel.anneal(moves, heat);
    const result = this.readBest(inputs, outputs);
    // The kernel tells functions apart by a hash, so its result is checked.
    const rows = matrixOf(program);
    return matrixOf(result).every((row, at) => tablesEqual(row, rows[at])) ? result : program;
  }

  /** Gives the signal of each port. */
  private load(
    program: Graph,
    seed: number,
    group: readonly Permutation[],
  ): { inputs: number[]; outputs: number[] } {
    const { kernel } = this;
    kernel.begin(nodeCount(program), group.length, seed);
    productsOf(group).forEach((products, first) => {
      products.forEach((product, second) => kernel.setProduct(first, second, product));
    });
    const inputs = new Array<number>(program.inputCount).fill(0);
    for (let input = 0; input < inputs.length; input++) {
      if (inputs[input] !== 0) continue;
      group.forEach((images, symmetry) => {
        inputs[images[input]] = kernel.addImageOfInput(symmetry, images[input]);
      });
    }
    const signals = [0, ...inputs];
    for (let node = firstGate(program); node < nodeCount(program); node++) {
      const [left, right] = [program.fanin0[node] >> 1, program.fanin1[node] >> 1];
      signals.push(kernel.sumOf(signals[left], signals[right]));
    }
    const outputs = Array.from(program.outputs, (output) => signals[output >> 1]);
    for (const output of outputs) kernel.retain(output);
    return { inputs, outputs };
  }

  private readBest(inputs: readonly number[], outputs: readonly number[]): Graph {
    const builder = new GraphBuilder(inputs.length);
    const literals = new Map(inputs.map((signal, input) => [signal, inputLiteral(input)]));
    literals.set(0, FALSE);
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
