// The host of the annealing kernel in src/kernels/search.
import { range } from "../base/arrays.js";
import { instantiateKernel, type Kernel } from "../base/kernel.js";
import { clamp } from "../base/numbers.js";
import { GraphBuilder } from "../ir/graph-builder.js";
import { gateCount, nodeCount, translate, type Graph } from "../ir/graph.js";
import { getBit, setBit } from "../logic/bits.js";
import type { Random } from "../logic/random.js";
import { variableTable, type TruthTable } from "../logic/truth-table.js";
import type { GateCosts } from "../graph/gate-costs.js";
import type { Budget } from "../work/budget.js";

const MAX_ANNEALED_NODES = 4600;
/** A window of this many gates fits however many leaves it has. */
export const SAFE_WINDOW_GATES = 1500;
const COOLING_STEPS = 12;
const SPARE_NODES = 64;
/** Don't-cares need whole truth tables, which fit up to here. */
export const MAX_CARE_INPUTS = 16;

const QUICKER_THAN_SAT_INPUTS = 13;
const ROW_INPUTS = 10;
export const ROW_WORDS = 32;
const VECTOR_WORDS = 4;
const SAMPLE = -1;

export interface Patterns {
  /** Per output, where it matters. For at most MAX_CARE_INPUTS inputs. */
  readonly care?: readonly TruthTable[];
  /** A row of typical values per input. Gates are then weighed by how often they switch. */
  readonly typical?: readonly Uint32Array[];
}

export interface Cooling {
  /** In units of cost. */
  readonly hot: number;
  readonly cold: number;
}

/** Anneals one graph at a time, in memory of its own. */
export class Annealer {
  private readonly kernel = instantiateKernel("search");
  private inputCount = 0;
  private outputCount = 0;
  private capacity = 0;

  load(graph: Graph, costs: GateCosts, random: Random, patterns: Patterns = {}): void {
    const { kernel } = this;
    for (const array of ["fanin0", "fanin1", "isXor", "outputs"] as const) {
      this.view(kernel[array]).set(graph[array]);
    }
    this.inputCount = graph.inputCount;
    this.outputCount = graph.outputs.length;
    this.capacity = nodeCount(graph) + (gateCount(graph) >> 1) + SPARE_NODES;
    kernel.loadNetwork(
      this.inputCount,
      nodeCount(graph),
      this.outputCount,
      this.capacity,
      costs.and,
      costs.xor,
      costs.sharing ?? 0,
    );
    writePatterns(kernel, graph.inputCount, patterns, random);
    kernel.start(random.word(), patterns.typical !== undefined);
  }

  /** Cools linearly. Gives the cheapest graph seen since loading, and the one where it ended. */
  async cool({ hot, cold }: Cooling, budget: Budget): Promise<{ best: Graph; last: Graph }> {
    for (let step = 0; step < COOLING_STEPS && !(await budget.shouldStop()); step++) {
      this.kernel.anneal(
        budget.total / COOLING_STEPS,
        hot + ((cold - hot) * step) / (COOLING_STEPS - 1),
      );
    }
    const best = this.readSnapshot();
    this.kernel.takeSnapshot();
    return { best, last: this.readSnapshot() };
  }

  private view(address: { readonly value: number }): Int32Array {
    return new Int32Array(this.kernel.memory.buffer, address.value);
  }

  private readSnapshot(): Graph {
    const snapshot = this.view(this.kernel.snapshot);
    const builder = new GraphBuilder(this.inputCount, snapshot[0]);
    const image = new Int32Array(this.capacity);
    image.set(builder.inputs(), 1);
    const end = 1 + 4 * snapshot[0];
    for (let at = 1; at < end; at += 4) {
      const left = translate(image, snapshot[at + 2]);
      const right = translate(image, snapshot[at + 3]);
      image[snapshot[at]] = snapshot[at + 1] ? builder.xor(left, right) : builder.and(left, right);
    }
    const outputs = snapshot.subarray(end, end + this.outputCount);
    return builder.finish(outputs.map((output) => translate(image, output)));
  }
}

/** Whether the kernel's arrays hold the graph with room to move. */
export function fitsAnnealer(graph: Graph): boolean {
  return Math.max(nodeCount(graph), graph.outputs.length) <= MAX_ANNEALED_NODES;
}

function writePatterns(
  kernel: Kernel<"search">,
  inputCount: number,
  { care, typical }: Patterns,
  random: Random,
): void {
  const exhaustive = inputCount <= (care ? MAX_CARE_INPUTS : QUICKER_THAN_SAT_INPUTS);
  const words = typical ? ROW_WORDS : clamp(2 ** inputCount / 32, VECTOR_WORDS, ROW_WORDS);
  const tableBlocks = exhaustive && inputCount > ROW_INPUTS ? 2 ** (inputCount - ROW_INPUTS) : 0;
  kernel.reservePatterns(4 * words, tableBlocks, exhaustive, care !== undefined);
  const rowAt = (address: number): Uint32Array =>
    new Uint32Array(kernel.memory.buffer, address, words);

  typical?.forEach((row, input) => rowAt(kernel.inputRow(tableBlocks, input)).set(row));
  if (!exhaustive) {
    for (let input = 0; input < inputCount; input++) {
      const row = rowAt(kernel.inputRow(SAMPLE, input));
      for (let word = 0; word < words; word++) row[word] = random.word();
    }
    return;
  }

  // Shuffled, so that every vector of the sample is a fair draw of the patterns.
  const minterms = random.shuffle(range(Math.max(32 * words, 2 ** inputCount)));
  const fill = (addressIn: (block: number) => number, table: TruthTable): void => {
    const sample = rowAt(addressIn(SAMPLE)).fill(0);
    for (let column = 0; column < 32 * words; column++) {
      if (getBit(table, minterms[column] % 2 ** inputCount)) setBit(sample, column);
    }
    for (let block = 0; block < tableBlocks; block++) {
      rowAt(addressIn(block)).set(table.subarray(block * words, (block + 1) * words));
    }
  };
  for (let input = 0; input < inputCount; input++) {
    fill((block) => kernel.inputRow(block, input), variableTable(input, inputCount));
  }
  care?.forEach((table, output) => fill((block) => kernel.outputCareRow(block, output), table));
}
