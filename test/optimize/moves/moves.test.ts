import { describe, expect, test } from "vitest";
import { depth } from "../../../src/ir/graph.js";
import { toGraph } from "../../../src/ir/to-graph.js";
import { NODE_COSTS, graphCost } from "../../../src/optimize/gate-costs.js";
import { balance } from "../../../src/optimize/moves/balance.js";
import { perturb } from "../../../src/optimize/moves/perturb.js";
import { refactor } from "../../../src/optimize/moves/refactor.js";
import { resub } from "../../../src/optimize/moves/resub.js";
import { rewrite } from "../../../src/optimize/moves/rewrite.js";
import { behaviour } from "../../support/evaluate.js";
import { randomCover, randomGraph } from "../../support/random-designs.js";

const COSTS = [NODE_COSTS, { and: 2, xor: 5 }, { and: 16, xor: 1 }, { and: 1, xor: 4 }];

/** Redundant graphs of many shapes, from no inputs or outputs upwards. */
function sampleGraph(seed) {
  const inputs = seed % 9;
  if (seed % 5 === 0 && inputs > 0) return toGraph(randomCover(seed, { inputs, cubes: 16 }));
  return randomGraph(seed, { inputs, gates: 90, outputs: seed % 11, xorShare: (seed % 7) / 7 });
}

describe.each([
  ["balance", balance, {}],
  ["balance for area", balance, { aim: "area" }],
  ["rewrite", rewrite, {}],
  ["refactor", refactor, {}],
  ["resub", resub, { maxGates: 3 }],
  ["resub in narrow windows", resub, { maxLeaves: 4, maxGates: 3 }],
])("%s", (_, move, extras) => {
  test("keeps the function, never costs more, and keeps the depth if asked", () => {
    let saved = 0;
    for (let seed = 0; seed < 160; seed++) {
      const graph = sampleGraph(seed);
      const costs = COSTS[seed % 4];
      const options = { costs, zeroGain: (seed & 4) > 0, keepDepth: (seed & 8) > 0, ...extras };
      const result = move(graph, options);
      expect(behaviour(result), `seed ${seed}`).toEqual(behaviour(graph));
      expect(graphCost(result, costs), `seed ${seed}`).toBeLessThanOrEqual(graphCost(graph, costs));
      if (options.keepDepth) expect(depth(result)).toBeLessThanOrEqual(depth(graph));
      saved += graphCost(graph, costs) - graphCost(result, costs);
    }
    expect(saved).toBeGreaterThan(0);
  });
});

test("resub changes outputs only where they do not matter", () => {
  let changed = 0;
  for (let seed = 0; seed < 60; seed++) {
    const graph = sampleGraph(seed);
    const shape = { inputs: graph.inputCount, outputs: graph.outputs.length, gates: 12 };
    const dontCare = randomGraph(seed + 1000, shape);
    const result = resub(graph, { costs: NODE_COSTS, dontCare, zeroGain: seed % 2 === 0 });
    expect(behaviour(result, dontCare), `seed ${seed}`).toEqual(behaviour(graph, dontCare));
    if (behaviour(result).join() !== behaviour(graph).join()) changed++;
  }
  expect(changed).toBeGreaterThan(10);
});

test("perturb keeps the function, and its seed alone decides the structure", () => {
  const graph = toGraph(randomCover(1, { inputs: 8, cubes: 20 }));
  const shaken = (seed) => perturb(graph, { seed, costs: NODE_COSTS });
  expect(shaken(1)).toEqual(shaken(1));
  expect(shaken(1)).not.toEqual(shaken(2));
  for (let seed = 0; seed < 100; seed++) {
    const sample = sampleGraph(seed);
    expect(behaviour(perturb(sample, { seed, costs: NODE_COSTS }))).toEqual(behaviour(sample));
  }
});
