import { expect, test } from "vitest";
import { range } from "../../src/base/arrays.js";
import { GraphBuilder } from "../../src/ir/graph-builder.js";
import { depth, gateCount } from "../../src/ir/graph.js";
import { outputTables } from "../../src/graph/simulate.js";
import { buildTable, cellToGraph, toGraph } from "../../src/ir/to-graph.js";
import { Random } from "../../src/logic/random.js";
import { tableOf } from "../../src/logic/truth-table.js";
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

const cellOf = (inputs, ...tables) => ({
  inputs: range(inputs),
  outputs: tables.map((table) => ({ table })),
});

test("a cell of any function of four inputs keeps it as a graph", () => {
  const isKept = (bits) => {
    const table = tableOf(4, (minterm) => Boolean((bits >> minterm) & 1));
    return outputTables(cellToGraph(cellOf(4, table)))[0][0] === table[0];
  };
  expect(range(1 << 16).filter((bits) => !isKept(bits))).toEqual([]);
});

test.each([0, 1, 5, 6, 9])("so does a cell of %i inputs and several outputs", (inputs) => {
  for (const seed of range(20)) {
    const graph = randomGraph(seed, { inputs, gates: 2 * inputs });
    const cell = cellOf(inputs, ...outputTables(graph));
    expect(behaviour(cellToGraph(cell))).toEqual(behaviour(graph));
  }
});

test.each([2, 4, 7, 12])(
  "a cell that reads each of %i inputs once needs no more gates",
  (inputs) => {
    for (const seed of range(10)) {
      const random = new Random(seed);
      const builder = new GraphBuilder(inputs);
      const operands = builder.inputs();
      const take = () => operands.splice(random.below(operands.length), 1)[0] ^ random.below(2);
      while (operands.length > 1)
        operands.push(builder[random.pick(["and", "xor"])](take(), take()));
      const [table] = outputTables(builder.finish(operands));
      const graph = cellToGraph(cellOf(inputs, table));
      expect(outputTables(graph)).toEqual([table]);
      expect(gateCount(graph)).toBe(inputs - 1);
    }
  },
);

test("a wide gate is a balanced tree", () => {
  const nand = tableOf(8, (minterm) => minterm !== 255);
  expect(depth(cellToGraph(cellOf(8, nand)))).toBe(3);
});

test("the builder shares equal gates and drops unused ones", () => {
  const builder = new GraphBuilder(2);
  const [a, b] = builder.inputs();
  builder.and(a, b);
  expect(builder.xor(a ^ 1, b)).toBe(builder.xor(b, a) ^ 1);
  expect(gateCount(builder.finish([builder.xor(a, b)]))).toBe(1);
});
