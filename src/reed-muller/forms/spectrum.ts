import { countMinterms } from "../../logic/bdd-queries.js";
import type { Bdd, Edge } from "../../logic/bdd.js";
import { copyDiagram, differenceAt, type Diagram } from "../boolean-function.js";
import { BOTH, COMPLEMENTED } from "./form.js";
import { SparseForm } from "./sparse-form.js";

/** A form as a decision diagram per output over term indices, which counts terms without listing. */
export class Spectrum {
  private readonly bdd: Bdd;
  private readonly outputs: Edge[];
  private readonly known = new Map<Edge, Edge>();
  readonly terms: bigint;

  /** Throws a LimitError beyond `maxNodes`. */
  constructor(
    diagram: Diagram,
    readonly polarity: Uint8Array,
    maxNodes: number,
  ) {
    const { bdd, outputs } = copyDiagram(diagram, maxNodes);
    this.bdd = bdd;
    this.outputs = Array.from(outputs, (output) => this.transform(output, 0));
    const used = this.outputs.reduce((union, output) => bdd.or(union, output), 0);
    this.terms = countMinterms(bdd, used);
  }

  get nodeCount(): number {
    return this.bdd.nodeCount;
  }

  literals(): bigint {
    const { bdd, polarity } = this;
    const all = 1n << BigInt(polarity.length);
    const both = BigInt(polarity.filter((digit) => digit === BOTH).length);
    // Per edge, over all indices: its terms, and their literals under digits 0 and 1.
    const sums = new Map<Edge, readonly [bigint, bigint]>([[0, [0n, 0n]]]);
    const sumsOf = (edge: Edge): readonly [bigint, bigint] => {
      const [terms, ones] = sums.get(edge & ~1) ?? [0n, 0n];
      if (edge % 2 === 0) return [terms, ones];
      return [all - terms, (all * (BigInt(polarity.length) - both)) / 2n - ones];
    };
    for (const node of bdd.reachable(this.outputs)) {
      const [low, high] = [sumsOf(bdd.low(2 * node)), sumsOf(bdd.high(2 * node))];
      const own = polarity[bdd.topVariable(2 * node)] === BOTH ? 0n : high[0] - low[0];
      sums.set(2 * node, [(low[0] + high[0]) / 2n, (2n * (low[1] + high[1]) + own) / 4n]);
    }
    return this.outputs.map(sumsOf).reduce((sum, [terms, ones]) => sum + both * terms + ones, 0n);
  }

  list(): SparseForm {
    const { bdd } = this;
    const form = new SparseForm(this.polarity, this.outputs.length);
    const cube = { fixed: [] as number[], free: [] as number[] };
    const walk = (edge: Edge, level: number, output: number): void => {
      while (level === bdd.level(edge) && edge > 1 && bdd.high(edge) === 0) {
        edge = bdd.low(edge);
        level++;
      }
      if (edge === 0) return;
      if (level === bdd.order.length) return form.toggleTerms(cube, output);
      const skipped = level < bdd.level(edge);
      if (!skipped) walk(bdd.low(edge), level + 1, output);
      const inputs = skipped ? cube.free : cube.fixed;
      inputs.push(bdd.order[level]);
      walk(skipped ? edge : bdd.high(edge), level + 1, output);
      inputs.pop();
    };
    this.outputs.forEach((edge, output) => walk(edge, 0, output));
    return form;
  }

  /** The coefficients of a function of the variables from `top` down. */
  private transform(edge: Edge, top: number): Edge {
    const { bdd, polarity } = this;
    if (edge === 0) return 0;
    let result = edge === 1 ? 1 : this.transformNode(edge);
    // A variable that the function skips is in no term, or under digit 2 in all, both ways.
    for (let level = bdd.level(edge) - 1; level >= top; level--) {
      if (polarity[bdd.order[level]] !== BOTH) result = bdd.node(level, result, 0);
    }
    return result;
  }

  private transformNode(edge: Edge): Edge {
    const { bdd } = this;
    let result = this.known.get(edge);
    if (result !== undefined) return result;
    const [level, low, high] = [bdd.level(edge), bdd.low(edge), bdd.high(edge)];
    const digit = this.polarity[bdd.order[level]];
    result = bdd.node(
      level,
      this.transform(digit === COMPLEMENTED ? high : low, level + 1),
      this.transform(digit === BOTH ? high : differenceAt(bdd, edge), level + 1),
    );
    this.known.set(edge, result);
    return result;
  }
}
