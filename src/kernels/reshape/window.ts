// A random cut under a gate, and the signals that can be made from its leaves, with their tables.
import { chance, randomBelow } from "../random";
import { Network, kindOf } from "./network";

export const MAX_LEAVES = 7;
const MAX_INNER_GATES = 14;
/** The signals that a window starts with, and those that a proposal may add. */
const MAX_DIVISORS = 36;
export const MAX_SIGNALS = 96;
/** How many readers of each signal are looked at, in search of more divisors. */
const SCANNED_READERS = 24;

/** A literal of the network, as a function of the window's leaves. */
@unmanaged
export class Signal {
  table!: v128;
  literal!: i32;
  arrival!: i32;
  /** What using it would keep alive. */
  price!: i32;
}

const signals = memory.data(32 * MAX_SIGNALS, 16);
/** The tables of the leaves. */
const variables = memory.data(16 * MAX_LEAVES, 16);
for (let bit = 0; bit < 128 * MAX_LEAVES; bit++) {
  const byte = variables + (bit >> 3);
  store<u8>(byte, load<u8>(byte) | ((((bit & 127) >> (bit >> 7)) & 1) << (bit & 7)));
}

/** Place 0 is the constant, then come the leaves. A "step" is twice a place plus a complement. */
export function signalAt(place: i32): Signal {
  return changetype<Signal>(signals + 32 * place);
}

export function tableOfStep(step: i32): v128 {
  return v128.xor(signalAt(step >> 1).table, i32x4.splat(-(step & 1)));
}

/** The table with one leaf, counted from 0, fixed at a value. */
export function cofactor(table: v128, leaf: i32, value: bool): v128 {
  if (leaf === 6) {
    return i64x2.splat(value ? i64x2.extract_lane(table, 1) : i64x2.extract_lane(table, 0));
  }
  const mask = v128.load(variables + 16 * leaf);
  const kept = value ? v128.and(table, mask) : v128.andnot(table, mask);
  return v128.or(kept, value ? i64x2.shr_u(kept, 1 << leaf) : i64x2.shl(kept, 1 << leaf));
}

export class Window {
  leafCount: i32 = 0;
  /** The signals in use. The root is none of them. */
  size: i32 = 0;
  private stamp: i32 = 0;
  private leaves: StaticArray<i32> = new StaticArray<i32>(MAX_LEAVES + 2);
  /** Ascending, which is a topological order. */
  private inner: StaticArray<i32> = new StaticArray<i32>(MAX_INNER_GATES);
  private innerCount: i32 = 0;

  /** Opens leaves that reconverge, else the latest or those that nothing else reads, else any. */
  cut(network: Network, root: i32, maxLeaves: i32, latestPercent: i32): void {
    this.stamp++;
    this.leafCount = this.innerCount = 0;
    this.meetFanins(network, root);
    const leaves = this.leaves;
    while (this.innerCount < MAX_INNER_GATES) {
      const wantsLatest = chance(latestPercent);
      let best = -1;
      let bestRank = i32.MIN_VALUE;
      for (let index = 0; index < this.leafCount; index++) {
        if (leaves[index] <= network.inputCount) continue;
        const leaf = network.at(leaves[index]);
        const growth =
          i32(network.at(leaf.left >> 1).window !== this.stamp) +
          i32(network.at(leaf.right >> 1).window !== this.stamp) -
          1;
        if (this.leafCount + growth > maxLeaves) continue;
        let rank = wantsLatest ? leaf.arrival : randomBelow(64) + (leaf.readers === 1 ? 64 : 0);
        if (growth < 0 || (growth === 0 && !wantsLatest)) rank += 1 << 29;
        if (rank <= bestRank) continue;
        best = index;
        bestRank = rank;
      }
      if (best < 0) break;
      const opened = leaves[best];
      leaves[best] = leaves[--this.leafCount];
      this.addInner(opened);
      this.meetFanins(network, opened);
    }
  }

  /** Keeps the leaves alive, so that counting dead gates ends at them, or lets them go again. */
  holdLeaves(network: Network, change: i32): void {
    for (let index = 0; index < this.leafCount; index++) {
      network.addReaders(this.leaves[index], change);
    }
  }

  /** Lists the signals, latest leaf first, and gives the root's table. The root must be dead. */
  simulate(network: Network, root: i32): v128 {
    this.sortLeaves(network);
    this.stamp++;
    this.size = 1;
    for (let index = 0; index < this.leafCount; index++) {
      this.addNode(network, this.leaves[index], v128.load(variables + 16 * index), 0);
    }
    for (let index = 0; index < this.innerCount; index++) this.addGate(network, this.inner[index]);
    const table = this.tableOfGate(network, root);
    for (let place = 1; place < this.size; place++) this.addReaders(network, place);
    return table;
  }

  /** Gives the new signal's step. */
  add(table: v128, literal: i32, arrival: i32, price: i32): i32 {
    const signal = signalAt(this.size);
    signal.table = table;
    signal.literal = literal;
    signal.arrival = arrival;
    signal.price = price;
    return 2 * this.size++;
  }

  private meetFanins(network: Network, gate: i32): void {
    this.meet(network, network.at(gate).left >> 1);
    this.meet(network, network.at(gate).right >> 1);
  }

  @inline
  private meet(network: Network, node: i32): void {
    if (network.at(node).window !== this.stamp) {
      network.at(node).window = this.stamp;
      this.leaves[this.leafCount++] = node;
    }
  }

  private addInner(gate: i32): void {
    const inner = this.inner;
    let at = this.innerCount++;
    for (; at > 0 && inner[at - 1] > gate; at--) inner[at] = inner[at - 1];
    inner[at] = gate;
  }

  private sortLeaves(network: Network): void {
    const leaves = this.leaves;
    for (let next = 1; next < this.leafCount; next++) {
      const leaf = leaves[next];
      const arrival = network.at(leaf).arrival;
      let at = next;
      for (; at > 0 && network.at(leaves[at - 1]).arrival < arrival; at--) {
        leaves[at] = leaves[at - 1];
      }
      leaves[at] = leaf;
    }
  }

  /** Adds the living readers of a signal whose other fan-in is in the window too. */
  private addReaders(network: Network, place: i32): void {
    let edge = network.at(signalAt(place).literal >> 1).firstEdge;
    for (let seen = 0; edge !== 0 && seen < SCANNED_READERS && this.size < MAX_DIVISORS; seen++) {
      const reader = network.at(edge >> 1);
      const other = network.at((edge & 1 ? reader.left : reader.right) >> 1);
      if (other.window === this.stamp && reader.window !== this.stamp && reader.readers > 0) {
        this.addGate(network, edge >> 1);
      }
      edge = edge & 1 ? reader.nextRightEdge : reader.nextLeftEdge;
    }
  }

  private addGate(network: Network, node: i32): void {
    const gate = network.at(node);
    let price = 0;
    if (gate.readers === 0) {
      price = kindOf(gate.isXor).cost;
      price += signalAt(network.at(gate.left >> 1).place).price;
      price += signalAt(network.at(gate.right >> 1).place).price;
    }
    this.addNode(network, node, this.tableOfGate(network, node), price);
  }

  @inline
  private addNode(network: Network, node: i32, table: v128, price: i32): void {
    network.at(node).window = this.stamp;
    network.at(node).place = this.size;
    this.add(table, 2 * node, network.at(node).arrival, price);
  }

  @inline
  private tableOfGate(network: Network, node: i32): v128 {
    const gate = network.at(node);
    const left = tableOfStep(2 * network.at(gate.left >> 1).place + (gate.left & 1));
    const right = tableOfStep(2 * network.at(gate.right >> 1).place + (gate.right & 1));
    return gate.isXor ? v128.xor(left, right) : v128.and(left, right);
  }
}
