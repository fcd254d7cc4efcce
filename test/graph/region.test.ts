import { expect, test } from "vitest";
import { range } from "../../src/base/arrays.js";
import { NODE_COSTS } from "../../src/graph/gate-costs.js";
import { partition } from "../../src/graph/partition.js";
import { RegionCutter, replaceOutputs, replaceRegions } from "../../src/graph/region.js";
import { GraphBuilder } from "../../src/ir/graph-builder.js";
import { firstGate, gateCount, nodeCount, not } from "../../src/ir/graph.js";
import { Random } from "../../src/logic/random.js";
import { perturb } from "../../src/moves/perturb.js";
import { behaviour } from "../support/evaluate.js";
import { randomGraph } from "../support/random-designs.js";

const perturbed = (region, seed) => ({
  ...region,
  graph: perturb(region.graph, { seed, costs: NODE_COSTS }),
});

/** The same function, in which every output reads every input. */
function entangled(region) {
  const builder = new GraphBuilder(region.graph.inputCount);
  const all = builder.andAll(builder.inputs());
  const outputs = builder.append(region.graph);
  const detours = outputs.map((output) => builder.xor(builder.xor(output, all), all));
  return { ...region, graph: builder.finish(detours) };
}

function small() {
  const builder = new GraphBuilder(4);
  const [a, b, c, d] = builder.inputs();
  const product = builder.and(b, d);
  const sum = builder.xor(product, c);
  const top = builder.and(sum, a);
  return { graph: builder.finish([top, not(sum)]), a, b, c, d, product, sum, top };
}

test.each([3, 10, 40])("parts of up to %i gates can be rebuilt independently", (maxGates) => {
  const graph = randomGraph(maxGates, { inputs: 7, gates: 400, outputs: 20 });
  const parts = partition(graph, maxGates, new Random(1));
  const sizes = parts.map((part) => gateCount(part.graph));
  expect(Math.max(...sizes)).toBeLessThanOrEqual(maxGates);
  expect(sizes.reduce((sum, size) => sum + size)).toBe(gateCount(graph));
  expect(behaviour(replaceRegions(graph, parts.map(perturbed).reverse()))).toEqual(
    behaviour(graph),
  );
});

test.each(range(20))("scattered, overlapping regions go back without a loop, seed %i", (seed) => {
  const graph = randomGraph(seed, { inputs: 6, gates: 120, outputs: 8 });
  const random = new Random(seed);
  const gates = range(nodeCount(graph)).slice(firstGate(graph));
  const cutter = new RegionCutter(graph);
  const regions = range(3).map(() => cutter.ofGates(random.shuffle(gates).slice(0, 30)));
  for (const rebuild of [perturbed, entangled]) {
    expect(behaviour(replaceRegions(graph, regions.map(rebuild)))).toEqual(behaviour(graph));
  }
});

test("a region knows its leaves, their levels and its roots", () => {
  const { graph, a, b, c, d, product, sum, top } = small();
  const cutter = new RegionCutter(graph);
  expect(cutter.ofGates([top >> 1, sum >> 1])).toMatchObject({
    leaves: [c >> 1, product >> 1, a >> 1],
    arrivals: [0, 1, 0],
    roots: [sum, top],
  });
  expect(cutter.outputCone([1])).toMatchObject({ leaves: [b >> 1, c >> 1, d >> 1] });
  expect(gateCount(cutter.cone([top], [sum >> 1, a >> 1]).graph)).toBe(1);
  expect(() => cutter.cone([top], [sum >> 1])).toThrow("No leaf cuts off");
});

test("replacing a root changes every reader, and replacing an output only that output", () => {
  const { graph, a, b, c, d } = small();
  const region = new RegionCutter(graph).outputCone([1]);
  const wire = { ...region, graph: new GraphBuilder(3).finish([2]) };
  const builder = new GraphBuilder(4);
  const oldTop = builder.and(builder.xor(builder.and(b, d), c), a);
  expect(behaviour(replaceRegions(graph, [wire]))).toEqual(
    behaviour(builder.finish([builder.and(not(b), a), b])),
  );
  expect(behaviour(replaceOutputs(graph, [1], wire))).toEqual(
    behaviour(builder.finish([oldTop, b])),
  );
});
