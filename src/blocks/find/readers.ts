import { firstGate, fanoutCounts, nodeCount, type Graph } from "../../ir/graph.js";

/** A graph seen from its inputs up. */
export class Readers {
  /** Per node, the gates and outputs that read it. */
  readonly counts: Int32Array;
  private readonly starts: Int32Array;
  private readonly ends: Int32Array;
  private readonly gates: Int32Array;
  private readonly stamps: Int32Array;
  private stamp = 0;

  constructor(readonly graph: Graph) {
    this.counts = fanoutCounts(graph);
    let total = 0;
    this.starts = this.counts.map((count) => (total += count) - count);
    this.ends = this.starts.slice();
    this.gates = new Int32Array(total);
    this.stamps = new Int32Array(nodeCount(graph));
    for (let gate = firstGate(graph); gate < nodeCount(graph); gate++) {
      for (const fanin of this.faninsOf(gate)) this.gates[this.ends[fanin]++] = gate;
    }
  }

  faninsOf(gate: number): [number, number] {
    return [this.graph.fanin0[gate] >> 1, this.graph.fanin1[gate] >> 1];
  }

  /** The gates that read a node. */
  of(node: number): Int32Array {
    return this.gates.subarray(this.starts[node], this.ends[node]);
  }

  /** The gates that these nodes alone decide, ascending. Some of the nodes may be among them. */
  dominatedBy(nodes: Iterable<number>): number[] {
    const { stamps, gates, graph } = this;
    const [isGiven, isDominated] = [++this.stamp, ++this.stamp];
    const reached = [...new Set(nodes)];
    for (const node of reached) stamps[node] = isGiven;
    const dominated: number[] = [];
    for (const node of reached) {
      for (let edge = this.starts[node]; edge < this.ends[node]; edge++) {
        const gate = gates[edge];
        const other = (graph.fanin0[gate] >> 1) ^ (graph.fanin1[gate] >> 1) ^ node;
        if (stamps[gate] === isDominated || stamps[other] < isGiven) continue;
        if (stamps[gate] !== isGiven) reached.push(gate);
        stamps[gate] = isDominated;
        dominated.push(gate);
      }
    }
    return dominated.sort((left, right) => left - right);
  }

  /** Per node that these gates read, how many of its readers are not among them. */
  outside(gates: readonly number[]): Map<number, number> {
    const left = new Map(gates.map((gate) => [gate, this.counts[gate]]));
    for (const gate of gates) {
      for (const fanin of this.faninsOf(gate)) {
        left.set(fanin, (left.get(fanin) ?? this.counts[fanin]) - 1);
      }
    }
    return left;
  }

  /** How many nodes these gates read from outside, and how many of them are read from outside. */
  borderOf(gates: readonly number[]): { leaves: number; roots: number[] } {
    const outside = this.outside(gates);
    return {
      leaves: outside.size - gates.length,
      roots: gates.filter((gate) => outside.get(gate)),
    };
  }
}

/** Proposes sets of gates as blocks, each ascending. They may overlap. */
export type Finder = (readers: Readers) => number[][];
