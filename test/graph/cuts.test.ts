import { expect, test } from "vitest";
import { range } from "../../src/base/arrays.js";
import { LEAVES, LOW, SIZE, enumerateCuts, functionalCuts, waysOf } from "../../src/graph/cuts.js";
import { firstGate, nodeCount } from "../../src/ir/graph.js";
import { evaluate, mintermInputs } from "../support/evaluate.js";
import { randomGraph } from "../support/random-designs.js";

const INPUTS = 7;
const gatesOf = (graph) => range(nodeCount(graph)).slice(firstGate(graph));

function keptCuts(cuts, node) {
  const found = [];
  for (let cut = cuts.first(node); cut < cuts.end(node); cut = cuts.next(cut)) {
    const leaves = [...cuts.kept.subarray(cut + LEAVES, cut + LEAVES + cuts.kept[cut + SIZE])];
    found.push({ leaves, table: cuts.kept.slice(cut + LOW, cut + LOW + 2) });
  }
  return found;
}

test.each([
  ["narrowest", 4, (graph) => enumerateCuts(graph, 4, 5)],
  ["narrowest", 6, (graph) => enumerateCuts(graph, 6, 40)],
  ["functional", 5, (graph) => functionalCuts(waysOf(graph), 5, 30)],
  ["functional", 6, (graph) => functionalCuts(waysOf(graph), 6, 60)],
])("%s cuts of %i leaves give their node's value", (_, maxLeaves, enumerate) => {
  const graph = randomGraph(maxLeaves, { inputs: INPUTS, gates: 150, outputs: 10 });
  const probed = { ...graph, outputs: range(nodeCount(graph)).map((node) => 2 * node) };
  const rows = range(2 ** INPUTS).map((row) => evaluate(probed, mintermInputs(row, INPUTS)));
  const cuts = enumerate(graph);
  const all = gatesOf(graph).flatMap((node) =>
    keptCuts(cuts, node).map((cut) => ({ node, ...cut })),
  );
  expect(Math.max(...all.map(({ leaves }) => leaves.length))).toBe(maxLeaves);
  const wrong = all.filter(({ node, leaves, table }) =>
    rows.some((values) => {
      const minterm = leaves.reduce((sum, leaf, place) => sum | (values[leaf] << place), 0);
      return ((table[minterm >> 5] >>> minterm) & 1) !== values[node];
    }),
  );
  expect(wrong).toEqual([]);
});

test("given room, every minimal cut is found", () => {
  const graph = randomGraph(3, { inputs: 5, gates: 40, outputs: 12 });
  const cuts = enumerateCuts(graph, 3, 200);
  const covers = (leaves, node) =>
    leaves.includes(node) ||
    (node >= firstGate(graph) &&
      covers(leaves, graph.fanin0[node] >> 1) &&
      covers(leaves, graph.fanin1[node] >> 1));
  expect(gatesOf(graph).length).toBeGreaterThan(8);
  for (const node of gatesOf(graph)) {
    const grown = (sets) =>
      sets.flatMap((set) => range(set[0] ?? node).map((low) => [low, ...set]));
    const minimal = [grown([[]]), grown(grown([[]])), grown(grown(grown([[]])))]
      .flat()
      .filter((set) => covers(set, node))
      .filter((set) => set.every((_, at) => !covers(set.toSpliced(at, 1), node)));
    expect(keptCuts(cuts, node).map(({ leaves }) => leaves)).toEqual(
      expect.arrayContaining(minimal),
    );
  }
});
