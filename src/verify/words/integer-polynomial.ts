import type { Literal } from "../../ir/graph.js";
import type { AdderNetwork } from "./adder-cells.js";

/** A product of distinct nodes, and its factor. */
export interface Term {
  readonly nodes: readonly number[];
  readonly factor: bigint;
}

const MAX_LONG_TERMS = 5000;

/** A polynomial over nodes modulo 2^width. Each term is filed under its node of the highest rank. */
export class IntegerPolynomial {
  /** The terms added so far. */
  steps = 0;
  /** The terms of more than two nodes that it has now. Only an explosion makes many of them. */
  private longTerms = 0;
  /** Per rank, the terms by their nodes. */
  private readonly groups = new Map<number, Map<string, Term>>();

  /** `ranks` has a different number per node, 0 for the constant, and more than its fan-ins have. */
  constructor(
    readonly width: number,
    private readonly ranks: Int32Array,
  ) {}

  addLiteral(literal: Literal, factor: bigint): void {
    if (literal & 1) this.add([], factor);
    if (literal > 1) this.add([literal >> 1], literal & 1 ? -factor : factor);
  }

  /**
   * Puts each gate's polynomial in its place, from the highest rank down to `lowestRank`. A full
   * adder's outputs go straight to its inputs, so that their products cancel before anything below
   * is opened. Gives false if that takes more than so many steps in all.
   */
  rewrite(network: AdderNetwork, lowestRank: number, maxSteps: number): boolean {
    const { groups, ranks } = this;
    let rank = [...groups.keys()].reduce((most, each) => Math.max(most, each), 0);
    for (; rank >= lowestRank && groups.size > 0; rank--) {
      let definition: Term[] | undefined;
      for (const { nodes, factor } of groups.get(rank)?.values() ?? []) {
        if (this.steps > maxSteps || this.longTerms > MAX_LONG_TERMS) return false;
        if (nodes.length > 2) this.longTerms--;
        definition ??= definitionOf(network, nodes[0]);
        for (const part of definition) {
          const product = simplified(network, [...nodes.slice(1), ...part.nodes]);
          if (!product) continue;
          product.sort((left, right) => ranks[right] - ranks[left]);
          this.add(product, factor * part.factor);
        }
      }
      groups.delete(rank);
    }
    return true;
  }

  terms(): Term[] {
    return [...this.groups.values()].flatMap((group) => [...group.values()]);
  }

  private add(nodes: readonly number[], addend: bigint): void {
    this.steps++;
    const rank = this.ranks[nodes.at(0) ?? 0];
    const group = this.groups.get(rank) ?? new Map<string, Term>();
    const key = nodes.join();
    const factor = BigInt.asUintN(this.width, addend + (group.get(key)?.factor ?? 0n));
    if (nodes.length > 2) this.longTerms += Number(factor !== 0n) - Number(group.has(key));
    if (factor === 0n) group.delete(key);
    else group.set(key, { nodes, factor });
    if (group.size > 0) this.groups.set(rank, group);
    else this.groups.delete(rank);
  }
}

/** A half adder that carries has the sum 0. Gives nothing for a product that is therefore 0. */
function simplified({ makers }: AdderNetwork, factors: readonly number[]): number[] | undefined {
  const nodes = new Set(factors);
  for (const node of nodes) {
    for (const { inputs, sum, carry } of makers[node]) {
      if (inputs.length > 2 || carry !== 2 * node || !nodes.has(sum >> 1)) continue;
      if ((sum & 1) === 0) return undefined;
      nodes.delete(sum >> 1);
    }
  }
  return [...nodes];
}

/** A gate as a polynomial of the inputs of its adder, or else of its fan-ins. */
function definitionOf({ graph, makers }: AdderNetwork, node: number): Term[] {
  const cell = makers[node].at(0);
  const inputs = cell?.inputs ?? [graph.fanin0[node], graph.fanin1[node]];
  const valueOf = (ones: number): number => {
    if (!cell) return graph.isXor[node] ? ones & 1 : ones >> 1;
    return cell.sum >> 1 === node ? (ones ^ cell.sum) & 1 : ((ones >> 1) ^ cell.carry) & 1;
  };
  const factors = Array.from({ length: 1 << inputs.length }, (_, set) =>
    valueOf(inputs.reduce((ones, input, at) => ones + (((set >> at) ^ input) & 1), 0)),
  );
  // The Möbius transform turns values into coefficients.
  for (let bit = 1; bit < factors.length; bit *= 2) {
    for (let set = bit; set < factors.length; set = (set + 1) | bit) {
      factors[set] -= factors[set ^ bit];
    }
  }
  return factors.flatMap((factor, set) => {
    const nodes = inputs.filter((_, at) => (set >> at) & 1).map((input) => input >> 1);
    return factor === 0 ? [] : [{ nodes, factor: BigInt(factor) }];
  });
}
