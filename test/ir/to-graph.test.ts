import { expect, test } from "vitest";
import { GraphBuilder } from "../../src/ir/graph-builder.js";
import { gateCount } from "../../src/ir/graph.js";
import { outputTables } from "../../src/graph/simulate.js";
import { buildTable, toGraph } from "../../src/ir/to-graph.js";
import { behaviour } from "../support/evaluate.js";
import { randomCover, randomGraph } from "../support/random-designs.js";

test.each(["or", "xor", "dual"])("a cover of form %s keeps its function as a graph", (form) => {
  for (let seed = 0; seed < 20; seed++) {
    const cover = { ...randomCover(seed, { form, cubes: seed }), inverted: Uint8Array.of(0, 1, 0) };
    expect(behaviour(toGraph(cover))).toEqual(behaviour(cover));
  }
});

test.each([0, 1, 3, 5, 6, 8, 12])("a graph of %i inputs is rebuilt from its tables", (inputs) => {
  const graph = randomGraph(inputs, { inputs, gates: 80 });
  const builder = new GraphBuilder(inputs);
  const outputs = outputTables(graph).map((table) => buildTable(builder, table, builder.inputs()));
  expect(behaviour(builder.finish(outputs))).toEqual(behaviour(graph));
});

test("the builder shares equal gates and drops unused ones", () => {
  const builder = new GraphBuilder(2);
  const [a, b] = builder.inputs();
  builder.and(a, b);
  expect(builder.xor(a ^ 1, b)).toBe(builder.xor(b, a) ^ 1);
  expect(gateCount(builder.finish([builder.xor(a, b)]))).toBe(1);
});
