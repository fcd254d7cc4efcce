import { describe, expect, test } from "vitest";
import { depth, gateCount, xorCount } from "../../src/ir/graph.js";
import { outputTables } from "../../src/graph/simulate.js";
import { buildTable, toGraph } from "../../src/ir/to-graph.js";
import { NODE_COSTS, graphCost } from "../../src/graph/gate-costs.js";
import { balance, extract, refactor, resub, rewrite } from "../../src/moves/greedy.js";
import { perturb } from "../../src/moves/perturb.js";
import { shorten } from "../../src/moves/depth/shorten.js";
import { behaviour } from "../support/evaluate.js";
import { randomCover, randomGraph } from "../support/random-designs.js";
import { adder, circuit, sampleGraph, xorOfAnds } from "./circuits.js";

const COSTS = [
  NODE_COSTS,
  { and: 2, xor: 5 },
  { and: 16, xor: 1 },
  { and: 1, xor: 4 },
  { and: 2, xor: 7, sharing: 2 },
];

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
      const costs = COSTS[seed % COSTS.length];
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

test.each(["and", "xor"])("balance makes a chain of %s gates a tree", (join) => {
  const chain = circuit(64, (builder, inputs) => [inputs.reduce((a, b) => builder[join](a, b))]);
  expect(depth(balance(chain, { costs: NODE_COSTS }))).toBe(6);
});

test("balance cancels repeated operands of an XOR and reuses a gate that exists", () => {
  const graph = circuit(4, (builder, [a, b, c, d]) => [
    [a, b, d, c, d].reduce((sum, term) => builder.xor(sum, term)),
    builder.xor(a, c),
  ]);
  expect(gateCount(balance(graph, { costs: NODE_COSTS }))).toBe(2);
});

test("rewrite recovers an XOR or dissolves it, as the costs say", () => {
  const ands = circuit(2, (builder, [a, b]) => [xorOfAnds(builder, a, b)]);
  const xor = rewrite(ands, { costs: NODE_COSTS });
  expect([gateCount(xor), xorCount(xor)]).toEqual([1, 1]);
  expect(xorCount(rewrite(xor, { costs: { and: 1, xor: 4 } }))).toBe(0);
});

test("refactor finds a disjoint-support decomposition under a tree of multiplexers", () => {
  const tree = circuit(6, (builder, [a, b, c, d, e, f]) => [
    builder.xor(builder.and(builder.xor(a, d), f ^ 1), builder.or(b, builder.and(c, e))),
  ]);
  const muxes = circuit(6, (builder, inputs) => [
    buildTable(builder, outputTables(tree)[0], inputs),
  ]);
  expect(gateCount(muxes)).toBeGreaterThan(10);
  const graph = refactor(muxes, { costs: NODE_COSTS });
  expect(gateCount(graph)).toBe(5);
});

test("resub drops a gate whose effect the gates after it hide", () => {
  // Each inner gate shows only where the other is 0, and there an input will do for it.
  const graph = circuit(2, (builder, [a, b]) => [builder.or(builder.and(a, b), builder.xor(a, b))]);
  const options = { costs: NODE_COSTS, maxGates: 0 };
  expect(gateCount(resub(graph, { ...options, observability: false }))).toBe(3);
  expect(gateCount(resub(graph, options))).toBe(1);
});

test("extract keeps the function and shares a pair between products", () => {
  for (let seed = 0; seed < 160; seed++) {
    const graph = sampleGraph(seed);
    const result = extract(graph, { costs: NODE_COSTS });
    expect(behaviour(result), `seed ${seed}`).toEqual(behaviour(graph));
    expect(gateCount(result)).toBeLessThanOrEqual(gateCount(graph));
  }
  const apart = circuit(5, (builder, [a, b, ...others]) =>
    others.map((other) => builder.and(builder.and(a, other), b)),
  );
  expect(gateCount(extract(apart, { costs: NODE_COSTS }))).toBe(4);
});

test("shorten keeps the function and never lengthens the longest path", () => {
  for (let seed = 0; seed < 160; seed++) {
    const [graph, xorLevels] = [sampleGraph(seed), 1 + (seed % 3)];
    const result = shorten(graph, { costs: NODE_COSTS, xorLevels });
    expect(behaviour(result), `seed ${seed}`).toEqual(behaviour(graph));
    expect(depth(result, xorLevels)).toBeLessThanOrEqual(depth(graph, xorLevels));
  }
  const ripple = adder(32, { prefix: false });
  const shorter = shorten(ripple, { costs: NODE_COSTS, xorLevels: 1 });
  expect(depth(shorter)).toBeLessThan(0.7 * depth(ripple));
});
