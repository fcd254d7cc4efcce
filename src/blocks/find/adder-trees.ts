// Counters and compressor trees: full and half adders that feed each other.
import { range } from "../../base/arrays.js";
import { DisjointSets } from "../../base/disjoint-sets.js";
import { LEAVES, LOW, SIZE, enumerateCuts } from "../../graph/cuts.js";
import { firstGate, nodeCount, type Graph } from "../../ir/graph.js";
import type { Finder } from "./readers.js";

const CUTS_PER_NODE = 8;
const MIN_FULL_ADDERS = 4;
/** The sum of two words has fewer, and no tree to rebuild. */
const MIN_GATES_PER_LEAF = 3.5;

/** The first byte of a table, of a function of two or three leaves. */
const SUMS = new Set([0x66, 0x99, 0x96, 0x69]);
const HALF_CARRIES = range(4).flatMap((minterm) => [0x11 << minterm, 0xff ^ (0x11 << minterm)]);
const MAJORITIES = [0xe8, 0xd4, 0xb2, 0x8e].flatMap((table) => [table, 0xff ^ table]);

interface Adder {
  readonly leaves: readonly number[];
  readonly sums: number[];
  readonly carries: number[];
}

function addersIn(graph: Graph): Adder[] {
  const cuts = enumerateCuts(graph, 3, CUTS_PER_NODE);
  const adders = new Map<string, Adder>();
  for (const role of ["sums", "carries"] as const) {
    for (let gate = firstGate(graph); gate < nodeCount(graph); gate++) {
      for (let cut = cuts.first(gate); cut < cuts.end(gate); cut = cuts.next(cut)) {
        const [size, table] = [cuts.kept[cut + SIZE], cuts.kept[cut + LOW] & 0xff];
        const carries = size === 3 ? MAJORITIES : HALF_CARRIES;
        if (!(role === "sums" ? SUMS.has(table) : carries.includes(table))) continue;
        const leaves = Array.from(cuts.kept.subarray(cut + LEAVES, cut + LEAVES + size));
        const key = leaves.join();
        if (role === "sums" && !adders.has(key)) adders.set(key, { leaves, sums: [], carries: [] });
        adders.get(key)?.[role].push(gate);
      }
    }
  }
  return [...adders.values()].filter(({ carries }) => carries.length > 0);
}

export const findAdderTrees: Finder = (readers) => {
  const adders = addersIn(readers.graph);
  const drivers = new Map<number, number>();
  const sets = new DisjointSets(adders.length);
  adders.forEach(({ sums, carries }, adder) => {
    for (const output of [...sums, ...carries]) {
      sets.join(adder, drivers.get(output) ?? adder);
      drivers.set(output, adder);
    }
  });
  adders.forEach(({ leaves }, adder) => {
    for (const leaf of leaves) sets.join(adder, drivers.get(leaf) ?? adder);
  });
  return sets
    .groups(adders.keys())
    .map((tree) => tree.map((adder) => adders[adder].leaves))
    .filter((tree) => tree.filter(({ length }) => length === 3).length >= MIN_FULL_ADDERS)
    .map((tree) => readers.dominatedBy(tree.flat()))
    .filter((gates) => gates.length >= MIN_GATES_PER_LEAF * readers.borderOf(gates).leaves);
};
