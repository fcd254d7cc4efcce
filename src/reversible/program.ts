import { range } from "../base/arrays.js";
import { cubeLiterals, cubeOutputs, type Cover } from "../ir/cover.js";
import { TRUE, firstGate, nodeCount, type Graph } from "../ir/graph.js";
import type { GateSink } from "./circuit.js";

/** Gates on lines that need not be neighbours: the outputs first, then spare lines, then inputs. */
export interface Program {
  readonly lineCount: number;
  readonly outputCount: number;
  readonly inputLines: readonly number[];
  /** The outputs that start at 1. Output i is line i. */
  readonly presets: readonly number[];
  emit(sink: GateSink): void;
}

/** A product of literals, each twice an input plus one if complemented, and where it is added. */
export interface Term {
  readonly literals: readonly number[];
  readonly outputs: readonly number[];
}

/** An XOR of products for each output, with the constants set apart. */
export interface Sums {
  readonly inputCount: number;
  readonly outputCount: number;
  readonly terms: readonly Term[];
  readonly presets: readonly number[];
}

export function sumsOf(form: Cover): Sums {
  const dual = Number(form.form === "dual");
  const constant = form.inverted.map((inverted) => inverted ^ dual);
  const terms = range(form.cubeCount).flatMap((cube) => {
    const literals = cubeLiterals(form, cube).map((literal) => literal ^ dual);
    const outputs = cubeOutputs(form, cube);
    if (literals.length === 0) for (const output of outputs) constant[output] ^= 1;
    return literals.length > 0 && outputs.length > 0 ? { literals, outputs } : [];
  });
  const { inputCount, outputCount } = form;
  return {
    inputCount,
    outputCount,
    terms,
    presets: range(outputCount).filter((at) => constant[at]),
  };
}

/** The inputs by falling number of terms that hold them. */
export function byFrequency({ inputCount, terms }: Sums): number[] {
  const counts = new Int32Array(inputCount);
  for (const { literals } of terms) for (const literal of literals) counts[literal >> 1]++;
  return range(inputCount).sort((left, right) => counts[right] - counts[left]);
}

/**
 * Lays the inputs out in `order` and sorts the terms as words in that alphabet, which groups those
 * that start alike. Spare line i holds the product of a group's first i + 2 literals for as long as
 * the group lasts, and is then cleared by the gate that set it.
 */
export function programOfSums(sums: Sums, order: readonly number[]): Program {
  const longest = sums.terms.reduce((most, { literals }) => Math.max(most, literals.length), 0);
  const firstInputLine = sums.outputCount + Math.max(0, longest - 2);
  const inputLines = new Array<number>(sums.inputCount);
  order.forEach((input, rank) => (inputLines[input] = firstInputLine + rank));
  const lineLiteral = (literal: number): number => 2 * inputLines[literal >> 1] + (literal & 1);
  const terms = sums.terms
    .map(({ literals, outputs }) => ({
      literals: literals.map(lineLiteral).sort((left, right) => left - right),
      outputs,
    }))
    .sort(({ literals: left }, { literals: right }) => {
      const shared = sharedStart(left, right);
      return (left[shared] ?? -1) - (right[shared] ?? -1);
    });
  const lineCount = firstInputLine + sums.inputCount;
  const emit = (sink: GateSink): void =>
    emitTerms(terms, sums.outputCount, new Controls(lineCount, sink));
  return { lineCount, outputCount: sums.outputCount, inputLines, presets: sums.presets, emit };
}

function sharedStart(left: readonly number[], right: readonly number[]): number {
  let length = 0;
  while (length < left.length && left[length] === right[length]) length++;
  return length;
}

function emitTerms(terms: readonly Term[], firstSpare: number, controls: Controls): void {
  const held: number[] = [];
  /** The product of the first `length` held literals, as a literal of a line. */
  const product = (length: number): number =>
    length === 1 ? held[0] : 2 * (firstSpare + length - 2);
  const toggleLast = (): void => {
    const { length } = held;
    if (length > 1) controls.add(product(length) >> 1, product(length - 1), held[length - 1]);
  };
  const release = (length: number): void => {
    for (; held.length > length; held.pop()) toggleLast();
  };
  terms.forEach(({ literals, outputs }, index) => {
    release(sharedStart(held, literals));
    const next = terms.at(index + 1)?.literals ?? [];
    const isPrefix =
      next.length > literals.length && sharedStart(literals, next) === literals.length;
    const wanted = isPrefix || literals.length === 1 ? literals.length : literals.length - 1;
    while (held.length < wanted) {
      held.push(literals[held.length]);
      toggleLast();
    }
    if (held.length === literals.length) {
      for (const output of outputs) controls.add(output, product(held.length));
      return;
    }
    // Adding the first output to another before and after its Toffoli passes the product on.
    const [first, ...others] = outputs;
    for (const output of others) controls.add(output, 2 * first);
    controls.add(first, product(held.length), literals[held.length]);
    for (const output of others) controls.add(output, 2 * first);
  });
  release(0);
  controls.restore();
}

/** Bennett's (1973) construction: a spare line per gate, computed, copied out and cleared again. */
export function programOfGraph(graph: Graph): Program {
  const outputCount = graph.outputs.length;
  const lineCount = outputCount + nodeCount(graph) - 1;
  const plain = (literal: number): number => 2 * (lineCount - (literal >> 1));
  const gates = range(nodeCount(graph)).slice(firstGate(graph));
  const emit = (sink: GateSink): void => {
    const controls = new Controls(lineCount, sink);
    const toggle = (node: number, direction: number): void => {
      const fanins = [graph.fanin0[node], graph.fanin1[node]];
      const [left, right] = fanins.map((fanin) => plain(fanin) ^ (fanin & 1));
      if (!graph.isXor[node]) return controls.add(lineCount - node, left, right);
      controls.add(lineCount - node, direction > 0 ? left : right);
      controls.add(lineCount - node, direction > 0 ? right : left);
    };
    for (const node of gates) toggle(node, 1);
    graph.outputs.forEach((literal, output) => {
      if (literal > TRUE) controls.add(output, plain(literal));
    });
    for (const node of gates.toReversed()) toggle(node, -1);
    controls.restore();
  };
  const inputLines = range(graph.inputCount).map((input) => lineCount - 1 - input);
  const presets = range(outputCount).filter((output) => graph.outputs[output] & 1);
  return { lineCount, outputCount, inputLines, presets, emit };
}

/** Emits gates whose controls may be complemented. A line stays negated until that is in the way. */
class Controls {
  private readonly negated: Uint8Array;

  constructor(
    lineCount: number,
    private readonly sink: GateSink,
  ) {
    this.negated = new Uint8Array(lineCount);
  }

  /** Adds one literal, or the product of two, to the target line. */
  add(target: number, first: number, second?: number): void {
    if (second === undefined) this.sink("cx", this.lineOf(first), target);
    else this.sink("ccx", this.lineOf(first), this.lineOf(second), target);
  }

  restore(): void {
    this.negated.forEach((_, line) => this.lineOf(2 * line));
  }

  private lineOf(literal: number): number {
    const line = literal >> 1;
    if (this.negated[line] !== (literal & 1)) this.sink("x", line);
    this.negated[line] = literal & 1;
    return line;
  }
}
