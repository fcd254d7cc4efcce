import { withCapacity } from "../../base/arrays.js";
import type { Bdd, Edge } from "../../logic/bdd.js";
import { copyDiagram, differenceAt, type Diagram } from "../boolean-function.js";
import type { Radix } from "../forms/form.js";
import { FREE, type Restriction } from "./optimum.js";

/** Per digit, which of f0, f1 and f0 ^ f1 are its coefficients at index bit 0 and 1. */
export const BRANCHES = [
  [0, 2],
  [1, 2],
  [0, 1],
] as const;

export const EMPTY = 0;

/** Per subfunction, the least it can cost when each of its own subfunctions picks its own digit. */
export interface PseudoKronecker {
  readonly terms: Float64Array;
  /** These two are the least among the choices that give those terms. */
  readonly uses: Float64Array;
  readonly literals: Float64Array;
  readonly digits: Uint8Array;
}

/**
 * Every distinct subfunction that any polarity can lead to, with its f0, f1 and f0 ^ f1: Sasao's
 * ternary decision diagram. Subfunction 0 is empty, and children precede their parents.
 */
export class TernaryDiagram {
  size = 1;
  /** A constant has the level `order.length`. */
  levels = new Int32Array(1);
  children = new Int32Array(3);
  readonly root: number;
  /** The input at each level. */
  readonly order: Int32Array;
  private readonly bdd: Bdd;
  private edges = new Int32Array(1);
  private subfunctionOf = new Int32Array(1);

  /** Throws a LimitError beyond `maxNodes`. */
  constructor(diagram: Diagram, maxNodes: number) {
    // All outputs become one function: the XOR of each output times a variable that stands for it.
    const { bdd, outputs } = copyDiagram(diagram, maxNodes, diagram.outputs.length);
    this.bdd = bdd;
    this.order = diagram.bdd.order;
    this.levels[EMPTY] = this.order.length;
    const parts = Array.from(outputs, (edge, output) =>
      bdd.and(edge, bdd.variable(this.order.length + output)),
    );
    for (let next = 0; next + 1 < parts.length; next += 2) {
      parts.push(bdd.xor(parts[next], parts[next + 1]));
    }
    this.root = this.enter(parts.at(-1) ?? 0);
  }

  /** The outputs at which a constant subfunction is 1. */
  outputsOf(constant: number): number[] {
    const outputs: number[] = [];
    for (let edge = this.edges[constant]; edge > 1; edge = this.bdd.low(edge)) {
      outputs.push(this.bdd.level(edge) - this.order.length);
    }
    return outputs;
  }

  pseudoKronecker(radix: Radix, restriction?: Restriction): PseudoKronecker {
    const { size, levels, children, order } = this;
    const [terms, uses, literals] = [0, 1, 2].map(() => new Float64Array(size));
    const digits = new Uint8Array(size);
    for (let part = 1; part < size; part++) {
      if (levels[part] === order.length) {
        [terms[part], uses[part]] = [1, this.outputsOf(part).length];
        continue;
      }
      const required = restriction?.[order[levels[part]]] ?? FREE;
      terms[part] = Infinity;
      for (let digit = 0; digit < radix; digit++) {
        const low = children[3 * part + BRANCHES[digit][0]];
        const high = children[3 * part + BRANCHES[digit][1]];
        const count = terms[low] + terms[high];
        if (count > terms[part] || (required !== FREE && digit !== required)) continue;
        if (count < terms[part]) uses[part] = literals[part] = Infinity;
        terms[part] = count;
        uses[part] = Math.min(uses[part], uses[low] + uses[high]);
        const length = literals[low] + literals[high] + uses[high] + (digit >> 1) * uses[low];
        if (length >= literals[part]) continue;
        literals[part] = length;
        digits[part] = digit;
      }
    }
    return { terms, uses, literals, digits };
  }

  /** These functions are 0 when every output's variable is, so no edge here is complemented. */
  private enter(edge: Edge): number {
    const { bdd } = this;
    const node = edge >> 1;
    if (node >= this.subfunctionOf.length)
      this.subfunctionOf = withCapacity(this.subfunctionOf, node + 1);
    if (edge === 0 || this.subfunctionOf[node] !== EMPTY) return this.subfunctionOf[node];
    const level = Math.min(bdd.level(edge), this.order.length);
    const constant = level === this.order.length;
    const low = constant ? EMPTY : this.enter(bdd.low(edge));
    const high = constant ? EMPTY : this.enter(bdd.high(edge));
    const difference = constant ? EMPTY : this.enter(differenceAt(bdd, edge));
    const part = (this.subfunctionOf[node] = this.size++);
    this.levels = withCapacity(this.levels, this.size);
    this.edges = withCapacity(this.edges, this.size);
    this.children = withCapacity(this.children, 3 * this.size);
    this.levels[part] = level;
    this.edges[part] = edge;
    this.children[3 * part] = low;
    this.children[3 * part + 1] = high;
    this.children[3 * part + 2] = difference;
    return part;
  }
}
