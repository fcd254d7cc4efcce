import { fanoutCounts, firstGate, nodeCount, type Graph } from "../ir/graph.js";
import { valuesOf } from "../graph/simulate.js";
import { simulateBlock, type PatternBlock } from "../power/patterns.js";

/**
 * Finds the patterns on which flipping a node changes an output. Only stems, the nodes with several
 * readers, are simulated; any other node is observed where it decides its one reader and that
 * reader is observed (critical path tracing; Abramovici, Menon and Miller, 1984).
 */
export class FaultSimulator {
  private readonly isStem: Uint8Array;
  private readonly lastReader: Int32Array;
  /** The outputs that each node drives. */
  private readonly outputsOf = new Map<number, number[]>();
  /** Per node, the number of the last flip that changed it. */
  private readonly changedBy: Int32Array;
  private flips = 0;

  constructor(
    private readonly gates: Graph,
    private readonly dontCare?: Graph,
  ) {
    this.isStem = Uint8Array.from(fanoutCounts(gates), (readers) => Number(readers !== 1));
    this.lastReader = new Int32Array(nodeCount(gates));
    this.changedBy = new Int32Array(nodeCount(gates));
    for (let node = firstGate(gates); node < nodeCount(gates); node++) {
      this.lastReader[gates.fanin0[node] >> 1] = this.lastReader[gates.fanin1[node] >> 1] = node;
    }
    gates.outputs.forEach((literal, output) => {
      const driven = this.outputsOf.get(literal >> 1) ?? [];
      driven.push(output);
      this.outputsOf.set(literal >> 1, driven);
      this.isStem[literal >> 1] = 1;
    });
  }

  /** The nodes between the sites and their stems, both included, from the outputs back. */
  pathsToStems(sites: Iterable<number>): Int32Array {
    const nodes = new Set(sites);
    for (const node of nodes) if (!this.isStem[node]) nodes.add(this.lastReader[node]);
    return Int32Array.from(nodes).sort().reverse();
  }

  stemsAmong(nodes: Int32Array): Int32Array {
    return nodes.filter((node) => this.isStem[node]);
  }

  /** How many gates a flip of this node can reach. */
  reachOf(stem: number): number {
    let reached = 1;
    this.spread(stem, () => ++reached > 0);
    return reached;
  }

  /** Per node of `paths`, the chance over these blocks that flipping it shows at an output. */
  observabilities(paths: Int32Array, blocks: Iterable<PatternBlock>): Float64Array {
    const chance = new Float64Array(nodeCount(this.gates));
    let state: BlockState | undefined;
    for (const block of blocks) {
      state = this.simulate(block, state);
      for (const node of paths) {
        if (this.isStem[node]) this.observeStem(node, state);
        else this.observeThroughReader(node, state);
        chance[node] += block.weigh(state.observed, node * block.words);
      }
    }
    return chance;
  }

  private simulate(block: PatternBlock, previous?: BlockState): BlockState {
    const { gates, dontCare } = this;
    const good = simulateBlock(gates, block, previous?.good);
    const freeValues = dontCare && simulateBlock(dontCare, block);
    const care = Array.from(gates.outputs, (_, output) =>
      freeValues
        ? valuesOf(freeValues, block.words, dontCare.outputs[output] ^ 1)
        : new Uint32Array(block.words).fill(-1),
    );
    const faulty = previous?.faulty ?? new Uint32Array(good.length);
    const observed = previous?.observed.fill(0) ?? new Uint32Array(good.length);
    return { words: block.words, good, faulty, observed, care };
  }

  private observeThroughReader(node: number, { words, good, observed }: BlockState): void {
    const { fanin0, fanin1, isXor } = this.gates;
    const reader = this.lastReader[node];
    const side = fanin0[reader] >> 1 === node ? fanin1[reader] : fanin0[reader];
    const [sideStart, sideMask, always] = [(side >> 1) * words, -(side & 1), -isXor[reader]];
    for (let word = 0; word < words; word++) {
      const decides = (good[sideStart + word] ^ sideMask) | always;
      observed[node * words + word] = observed[reader * words + word] & decides;
    }
  }

  private observeStem(stem: number, state: BlockState): void {
    const { words, good, faulty, observed, care } = state;
    const record = (node: number): void => {
      for (const output of this.outputsOf.get(node) ?? []) {
        for (let word = 0, at = node * words; word < words; word++, at++) {
          observed[stem * words + word] |= (good[at] ^ faulty[at]) & care[output][word];
        }
      }
    };
    for (let at = stem * words; at < (stem + 1) * words; at++) faulty[at] = ~good[at];
    record(stem);
    this.spread(stem, (node) => {
      const changed = this.evaluateFaulty(node, state);
      if (changed && this.isStem[node]) record(node);
      return changed;
    });
  }

  /** Visits in order the gates that read a changed node. `changes` says if one changes in turn. */
  private spread(stem: number, changes: (node: number) => boolean): void {
    const { changedBy, lastReader } = this;
    const { fanin0, fanin1 } = this.gates;
    const flip = (changedBy[stem] = ++this.flips);
    for (let node = stem + 1, last = lastReader[stem]; node <= last; node++) {
      if (changedBy[fanin0[node] >> 1] !== flip && changedBy[fanin1[node] >> 1] !== flip) continue;
      if (!changes(node)) continue;
      changedBy[node] = flip;
      last = Math.max(last, lastReader[node]);
    }
  }

  /** Whether the gate differs from its good values. */
  private evaluateFaulty(node: number, { words, good, faulty }: BlockState): boolean {
    const left = this.gates.fanin0[node];
    const right = this.gates.fanin1[node];
    const isXor = this.gates.isXor[node];
    const leftValues = this.changedBy[left >> 1] === this.flips ? faulty : good;
    const rightValues = this.changedBy[right >> 1] === this.flips ? faulty : good;
    let difference = 0;
    for (let word = 0; word < words; word++) {
      const first = leftValues[(left >> 1) * words + word] ^ -(left & 1);
      const second = rightValues[(right >> 1) * words + word] ^ -(right & 1);
      const value = isXor ? first ^ second : first & second;
      faulty[node * words + word] = value;
      difference |= value ^ good[node * words + word];
    }
    return difference !== 0;
  }
}

/** One block of patterns. The first three arrays hold `words` words per node. */
interface BlockState {
  readonly words: number;
  readonly good: Uint32Array<ArrayBuffer>;
  /** Valid at the nodes that the present flip has changed. */
  readonly faulty: Uint32Array;
  readonly observed: Uint32Array;
  /** Per output, where its value matters. */
  readonly care: readonly Uint32Array[];
}
