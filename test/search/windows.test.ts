import { expect, test } from "vitest";
import { gateCount } from "../../src/ir/graph.js";
import { Random } from "../../src/logic/random.js";
import { perturb } from "../../src/moves/perturb.js";
import { NODE_COSTS } from "../../src/graph/gate-costs.js";
import { partition } from "../../src/search/partition.js";
import { extractWindows, replaceWindows } from "../../src/search/windows.js";
import { behaviour } from "../support/evaluate.js";
import { randomGraph } from "../support/random-designs.js";

test.each([3, 10, 40])("windows of up to %i gates can be rebuilt independently", (maxGates) => {
  const graph = randomGraph(maxGates, { inputs: 7, gates: 400, outputs: 20 });
  const parts = partition(graph, maxGates, new Random(1));
  expect(Math.max(...parts.map((part) => part.length))).toBeLessThanOrEqual(maxGates);
  expect(parts.flatMap((part) => [...part])).toHaveLength(gateCount(graph));

  const windows = extractWindows(graph, parts);
  const rebuilt = windows.map((window, seed) => perturb(window.graph, { seed, costs: NODE_COSTS }));
  expect(behaviour(replaceWindows(graph, windows, rebuilt))).toEqual(behaviour(graph));
});
