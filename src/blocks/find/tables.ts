// Tables: a few signals that alone decide many gates, as in an S-box or a small ROM.
import { minBy } from "../../base/arrays.js";
import { firstGate, nodeCount } from "../../ir/graph.js";
import { NarrowCuts } from "./narrow-cuts.js";
import type { Finder, Readers } from "./readers.js";

export const MAX_TABLE_LEAVES = 12;
const MIN_LEAVES = 4;
/** The top of a cone must lie inside the table, yet be too wide to be a narrow cut itself. */
const TOP_SIZES = [5, 20];
const MIN_CONE_GATES_PER_LEAF = 2;
const MIN_GATES_PER_LEAF = 5;
/** Decoders and control logic have fewer, and little to gain from a new structure. */
const MIN_GATES_PER_ROOT = 5;
const MAX_NARROWED_ROOTS = 24;

/** Sums of a table's outputs, with each other or with other signals, belong to the logic after it. */
function withoutTrailingSums(gates: number[], readers: Readers): number[] {
  const outside = readers.outside(gates);
  const sums = new Set<number>();
  const inside = new Set(gates);
  const isLeafReadOnce = (node: number): boolean =>
    !inside.has(node) && outside.get(node) === readers.counts[node] - 1;
  for (const gate of gates.toReversed()) {
    const fanins = readers.faninsOf(gate);
    if (!readers.graph.isXor[gate] || outside.get(gate) !== readers.counts[gate]) continue;
    if (!fanins.every((fanin) => outside.get(fanin)) && !fanins.some(isLeafReadOnce)) continue;
    sums.add(gate);
    for (const fanin of fanins) outside.set(fanin, (outside.get(fanin) ?? 0) + 1);
  }
  return gates.filter((gate) => !sums.has(gate));
}

/** Takes in further leaves while that saves more roots: their readers may all share one other input. */
function withNarrowerBorder(
  gates: number[],
  leaves: readonly number[],
  readers: Readers,
): number[] {
  const { roots } = readers.borderOf(gates);
  if (leaves.length >= MAX_TABLE_LEAVES || roots.length > MAX_NARROWED_ROOTS) return gates;
  const inside = new Set([...leaves, ...gates]);
  const beyond = roots.flatMap((root) => [...readers.of(root)]).filter((gate) => !inside.has(gate));
  if (beyond.length > 2 * MAX_NARROWED_ROOTS) return gates;
  const options = [...new Set(beyond.flatMap((gate) => readers.faninsOf(gate)))]
    .filter((leaf) => !inside.has(leaf))
    .map((leaf) => {
      const wider = readers.dominatedBy([...leaves, leaf]);
      return { leaf, wider, rootCount: readers.borderOf(wider).roots.length };
    })
    .filter(({ rootCount }) => rootCount + 1 < roots.length);
  if (options.length === 0) return gates;
  const { leaf, wider } = minBy(options, ({ rootCount }) => rootCount);
  return withNarrowerBorder(wider, [...leaves, leaf], readers);
}

export const findTables: Finder = (readers) => {
  const { graph } = readers;
  const cuts = new NarrowCuts(graph);
  const tried = new Set<string>();
  const isInTable = new Uint8Array(nodeCount(graph));
  const tables: number[][] = [];
  for (let seed = firstGate(graph); seed < nodeCount(graph); seed++) {
    for (const topSize of TOP_SIZES) {
      const cut = isInTable[seed] ? undefined : cuts.below(seed, topSize, MAX_TABLE_LEAVES);
      if (!cut || cut.leaves.length < MIN_LEAVES) continue;
      const { leaves, gateCount } = cut;
      const key = leaves.sort().join();
      if (gateCount < MIN_CONE_GATES_PER_LEAF * leaves.length || tried.has(key)) continue;
      tried.add(key);
      const own = readers.dominatedBy(leaves);
      if (own.length < MIN_GATES_PER_LEAF * leaves.length) continue;
      for (const gate of own) isInTable[gate] = 1;
      const gates = withoutTrailingSums(withNarrowerBorder(own, leaves, readers), readers);
      const { roots } = readers.borderOf(gates);
      if (gates.length >= MIN_GATES_PER_ROOT * roots.length) tables.push(gates);
    }
  }
  return tables;
};
