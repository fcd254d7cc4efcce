import { expect, test } from "vitest";
import { andCount, depth, gateCount, xorCount } from "../../src/ir/graph.js";
import { NODE_COSTS, graphCost } from "../../src/graph/gate-costs.js";
import { quickOptimize } from "../../src/moves/quick.js";
import { expectEquivalent } from "../support/equivalence.js";
import { behaviour } from "../support/evaluate.js";
import { randomGraph } from "../support/random-designs.js";
import { adder, circuit, sampleGraph, xorOfAnds } from "./circuits.js";

const AREA = { goal: "area", costs: NODE_COSTS };
const ANDS = { goal: "ands", costs: { and: 16, xor: 1 } };
const MAPPED = { goal: "area", costs: { and: 2, xor: 5 } };
const DELAY = { goal: "delay", costs: { and: 2, xor: 5 } };

test.each([AREA, ANDS, MAPPED, DELAY])("every graph for $goal at $costs is right", (options) => {
  for (let seed = 0; seed < 30; seed++) {
    const source = sampleGraph(seed);
    const shape = { inputs: source.inputCount, outputs: source.outputs.length, gates: 12 };
    const dontCare = seed % 2 ? randomGraph(seed + 1000, shape) : undefined;
    const { graph, steps, alternatives } = quickOptimize(source, { ...options, dontCare });
    for (const each of [graph, ...steps, ...alternatives]) {
      expect(behaviour(each, dontCare), `seed ${seed}`).toEqual(behaviour(source, dontCare));
    }
    if (options === DELAY) continue;
    expect(graphCost(graph, options.costs)).toBeLessThanOrEqual(graphCost(source, options.costs));
  }
});

test("a full adder of ANDs becomes two XORs and three ANDs, or needs a single AND", () => {
  const source = circuit(3, (builder, [a, b, c]) => [
    xorOfAnds(builder, xorOfAnds(builder, a, b), c),
    builder.orAll([builder.and(a, b), builder.and(a, c), builder.and(b, c)]),
  ]);
  const { graph } = quickOptimize(source, AREA);
  expect([xorCount(graph), andCount(graph)]).toEqual([2, 3]);
  expect(andCount(quickOptimize(source, ANDS).graph)).toBe(1);
});

test("a prefix adder comes down to a ripple adder's five gates, or one AND, a bit", () => {
  const source = adder(16, { prefix: true });
  const [small, linear] = [AREA, ANDS].map((options) => quickOptimize(source, options).graph);
  expect([gateCount(small), andCount(linear)]).toEqual([5 * 16 - 3, 16]);
  expectEquivalent(small, source);
  expectEquivalent(linear, source);
});

test("for delay, a ripple adder gets a depth near the logarithm of its width", () => {
  const source = adder(32, { prefix: false });
  const { graph } = quickOptimize(source, DELAY);
  expect(depth(graph)).toBeLessThanOrEqual(14);
  expectEquivalent(graph, source);
});

test("a chain far deeper than the call stack is no trouble", () => {
  const source = circuit(16_000, (builder, inputs) => [
    inputs.reduce((chain, input, index) => builder[index % 3 ? "and" : "xor"](chain, input)),
  ]);
  expectEquivalent(quickOptimize(source, AREA).graph, source);
});
