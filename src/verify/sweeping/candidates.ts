import type { Gates } from "../../ir/graph.js";

const END = -1;
const MAX_CANDIDATES = 4;
const NEIGHBOURHOOD_NODES = 256;
const MAX_READERS_VISITED = 12;

/** The nodes that a sweep has kept, indexed to find those that a new node may be equal to. */
export class Candidates {
  private readonly kept: Int32Array;
  private keptCount = 0;
  // Chains by signature, oldest first. Signatures only ever split, so stale chains stay complete.
  private filedHash: Int32Array;
  private readonly firstInChain: Int32Array;
  private readonly lastInChain: Int32Array;
  private readonly nextInChain: Int32Array;
  private wastedSteps = 0;
  // Each node's readers, as a list of edges: twice the reader, plus which fan-in it is.
  private readonly firstEdge: Int32Array;
  private readonly nextEdge: Int32Array;
  private readonly visitedBy: Int32Array;
  private visit = 0;
  private readonly frontier = new Int32Array(NEIGHBOURHOOD_NODES + MAX_READERS_VISITED + 2);

  constructor(
    private readonly gates: Gates,
    /** Per node of `gates`, the simulated node that it stands for. */
    private readonly origin: Int32Array,
    private readonly hash: Int32Array,
  ) {
    const capacity = origin.length;
    this.kept = new Int32Array(capacity);
    this.filedHash = hash.slice();
    this.firstInChain = new Int32Array(2 << (31 - Math.clz32(capacity))).fill(END);
    this.lastInChain = new Int32Array(this.firstInChain.length);
    this.nextInChain = new Int32Array(capacity);
    this.firstEdge = new Int32Array(capacity).fill(END);
    this.nextEdge = new Int32Array(2 * capacity);
    this.visitedBy = new Int32Array(capacity);
  }

  keep(node: number): void {
    this.kept[this.keptCount++] = node;
    this.file(node);
    if (node <= this.gates.inputCount) return;
    this.addEdge(2 * node, this.gates.fanin0[node] >> 1);
    this.addEdge(2 * node + 1, this.gates.fanin1[node] >> 1);
  }

  /** A few kept nodes that simulate like a gate not yet kept, the likeliest first. */
  find(gate: number): number[] {
    const oldest = this.oldestAlike(gate);
    if (oldest.length < 2) return oldest;
    return [...new Set([...this.nearestAlike(gate), ...oldest])].slice(0, MAX_CANDIDATES);
  }

  private oldestAlike(gate: number): number[] {
    if (this.wastedSteps > 4 * this.hash.length) this.refile();
    const { hash, origin } = this;
    const alike: number[] = [];
    let node = this.firstInChain[this.chainOf(gate)];
    for (; node !== END && alike.length < MAX_CANDIDATES; node = this.nextInChain[node]) {
      if (hash[origin[node]] === hash[origin[gate]]) alike.push(node);
      else this.wastedSteps++;
    }
    return alike;
  }

  /** Rarely active nodes all simulate alike, and among them a gate's twin lies close to it. */
  private nearestAlike(gate: number): number[] {
    const { gates, hash, origin, frontier } = this;
    const alike: number[] = [];
    this.visit++;
    let size = this.enqueue(gate, 0);
    for (let head = 0; head < size && alike.length < MAX_CANDIDATES; head++) {
      const node = frontier[head];
      if (head > 0 && hash[origin[node]] === hash[origin[gate]]) alike.push(node);
      if (size >= NEIGHBOURHOOD_NODES) continue;
      let edge = this.firstEdge[node];
      for (let seen = 0; edge !== END && seen < MAX_READERS_VISITED; seen++) {
        size = this.enqueue(edge >> 1, size);
        edge = this.nextEdge[edge];
      }
      if (node <= gates.inputCount) continue;
      size = this.enqueue(gates.fanin0[node] >> 1, size);
      size = this.enqueue(gates.fanin1[node] >> 1, size);
    }
    return alike;
  }

  private enqueue(node: number, size: number): number {
    if (this.visitedBy[node] === this.visit) return size;
    this.visitedBy[node] = this.visit;
    this.frontier[size] = node;
    return size + 1;
  }

  private addEdge(edge: number, fanin: number): void {
    this.nextEdge[edge] = this.firstEdge[fanin];
    this.firstEdge[fanin] = edge;
  }

  private chainOf(node: number): number {
    return this.filedHash[this.origin[node]] & (this.firstInChain.length - 1);
  }

  private file(node: number): void {
    const chain = this.chainOf(node);
    if (this.firstInChain[chain] === END) this.firstInChain[chain] = node;
    else this.nextInChain[this.lastInChain[chain]] = node;
    this.lastInChain[chain] = node;
    this.nextInChain[node] = END;
  }

  private refile(): void {
    this.filedHash = this.hash.slice();
    this.firstInChain.fill(END);
    this.wastedSteps = 0;
    for (let index = 0; index < this.keptCount; index++) this.file(this.kept[index]);
  }
}
