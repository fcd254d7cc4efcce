import { minBy } from "../../base/arrays.js";
import type { Literal, Gates } from "../../ir/graph.js";
import type { Assignment, Outcome } from "../miter.js";

/** The empty product. */
const ONE = 0;

/**
 * Rewrites `left + right`, a polynomial over GF(2), from its latest gate back towards the inputs.
 * The two are equal exactly if it vanishes. Terms cancel as soon as both sides reach a node they
 * share, so the order of XORs costs nothing and the logic beneath is never opened.
 */
export function proveByPolynomial(
  gates: Gates,
  left: Literal,
  right: Literal,
  maxSteps: number,
): Outcome {
  const sum = new Polynomial();
  sum.addProduct(ONE, left);
  sum.addProduct(ONE, right);
  while (sum.leadingNode() > gates.inputCount) {
    const node = sum.leadingNode();
    const [first, second] = [gates.fanin0[node], gates.fanin1[node]];
    for (const cofactor of sum.takeLeadingTerms()) {
      if (sum.steps > maxSteps) return "unknown";
      if (gates.isXor[node]) {
        sum.addProduct(cofactor, first);
        sum.addProduct(cofactor, second);
      } else {
        sum.addProduct(sum.times(cofactor, first >> 1), second);
        if (first & 1) sum.addProduct(cofactor, second);
      }
    }
  }
  return witness(sum.terms(), gates.inputCount);
}

/** With just the inputs of a shortest term at 1, that term is 1 and every other is 0. */
function witness(terms: number[][], inputCount: number): Assignment | "proved" {
  if (terms.length === 0) return "proved";
  const assignment = new Uint8Array(inputCount);
  for (const node of minBy(terms, (term) => term.length)) assignment[node - 1] = 1;
  return assignment;
}

/** A sum of monomials over nodes. A monomial is a shared list of its nodes, latest first. */
class Polynomial {
  steps = 0;
  private readonly head = [0];
  private readonly tail = [ONE];
  private readonly isPresent = [false];
  /** Per leading node, its monomials by their tails. */
  private readonly groups = new Map<number, Map<number, number>>();
  /** The leading nodes of `groups`, ascending. */
  private readonly leaders: number[] = [];

  /** Adds a monomial times a literal, which is its node plus one if it is complemented. */
  addProduct(monomial: number, literal: Literal): void {
    if (literal > 1) this.toggle(this.times(monomial, literal >> 1));
    if (literal & 1) this.toggle(monomial);
  }

  times(monomial: number, node: number): number {
    const later: number[] = [];
    let rest = monomial;
    for (; this.head[rest] > node; rest = this.tail[rest]) later.push(this.head[rest]);
    if (this.head[rest] === node) return monomial;
    return later.reduceRight((tail, head) => this.prepend(head, tail), this.prepend(node, rest));
  }

  /** No term holds a later node than this one. */
  leadingNode(): number {
    return this.leaders.at(-1) ?? 0;
  }

  /** Removes the terms that hold the leading node, and returns them without it. */
  takeLeadingTerms(): number[] {
    const cofactors: number[] = [];
    for (const [tail, monomial] of this.groups.get(this.leadingNode()) ?? []) {
      if (this.isPresent[monomial]) cofactors.push(tail);
      this.isPresent[monomial] = false;
    }
    this.groups.delete(this.leadingNode());
    this.leaders.pop();
    return cofactors;
  }

  terms(): number[][] {
    return this.isPresent.flatMap((isPresent, monomial) => {
      if (!isPresent) return [];
      const nodes: number[] = [];
      for (let rest = monomial; rest !== ONE; rest = this.tail[rest]) nodes.push(this.head[rest]);
      return [nodes];
    });
  }

  private toggle(monomial: number): void {
    this.steps++;
    this.isPresent[monomial] = !this.isPresent[monomial];
  }

  private prepend(node: number, tail: number): number {
    this.steps++;
    const group = this.groups.get(node) ?? this.addGroup(node);
    const known = group.get(tail);
    if (known !== undefined) return known;
    group.set(tail, this.head.length);
    this.tail.push(tail);
    this.isPresent.push(false);
    return this.head.push(node) - 1;
  }

  private addGroup(node: number): Map<number, number> {
    const { leaders } = this;
    let [low, high] = [0, leaders.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (leaders[middle] < node) low = middle + 1;
      else high = middle;
    }
    leaders.splice(low, 0, node);
    const group = new Map<number, number>();
    this.groups.set(node, group);
    return group;
  }
}
