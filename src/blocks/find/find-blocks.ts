// Finds the blocks in a flattened graph. A new kind of block is a `Finder` listed here, and a
// starting point in ../starts.ts if none of those can rebuild it.
import { minBy } from "../../base/arrays.js";
import { RegionCutter } from "../../graph/region.js";
import { gateCount, nodeCount, type Graph } from "../../ir/graph.js";
import { findAdderTrees } from "./adder-trees.js";
import { copyOf, type Copy } from "./copies.js";
import { findMatrices } from "./matrices.js";
import { findMultipliers } from "./multipliers.js";
import { Readers, type Finder } from "./readers.js";
import { findTables } from "./tables.js";

/** Of two that propose the same gates, the earlier names the block. */
const FINDERS: Record<string, Finder> = {
  table: findTables,
  multiplier: findMultipliers,
  "adder tree": findAdderTrees,
  matrix: findMatrices,
};

/** One function, with every place where the graph computes it. */
export interface Block {
  readonly kind: string;
  /** The smallest of the copies. */
  readonly graph: Graph;
  readonly copies: readonly Copy[];
}

const MIN_GATES = 20;
/** A proposal that overlaps a better one is kept, without those gates, if it stays this dense. */
const MIN_DENSITY_LEFT = 0.8;

/** Blocks that share no gate. The graph should have its XORs as nodes. */
export function findBlocks(graph: Graph): Block[] {
  const readers = new Readers(graph);
  // Both a part of a block and a block with some of its surroundings have fewer gates per port.
  const densityOf = (gates: readonly number[]): number => {
    const { leaves, roots } = readers.borderOf(gates);
    return gates.length < MIN_GATES ? 0 : gates.length / (leaves + roots.length);
  };
  const proposals = Object.entries(FINDERS)
    .flatMap(([kind, find]) =>
      find(readers).map((gates) => ({ kind, gates, density: densityOf(gates) })),
    )
    .sort((left, right) => right.density - left.density);

  const cutter = new RegionCutter(graph);
  const isTaken = new Uint8Array(nodeCount(graph));
  const found = new Map<string, { kind: string; copies: Copy[] }>();
  for (const { kind, gates, density } of proposals) {
    const free = gates.filter((gate) => !isTaken[gate]);
    if (densityOf(free) <= MIN_DENSITY_LEFT * density) continue;
    for (const gate of free) isTaken[gate] = 1;
    const copy = copyOf(cutter.ofGates(free));
    if (!found.get(copy.key)?.copies.push(copy)) found.set(copy.key, { kind, copies: [copy] });
  }
  return [...found.values()].map(({ kind, copies }) => ({
    kind,
    copies,
    graph: minBy(copies, (copy) => gateCount(copy.graph)).graph,
  }));
}
