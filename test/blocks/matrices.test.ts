import { expect, it } from "vitest";
import { range } from "../../src/base/arrays.js";
import { ProgramAnnealer } from "../../src/blocks/linear/annealer.js";
import { programsByInverse } from "../../src/blocks/linear/inverse-program.js";
import { transposed } from "../../src/blocks/linear/programs.js";
import { symmetricProgram } from "../../src/blocks/linear/symmetric-program.js";
import { findSymmetries, onRows, randomGroupChain } from "../../src/blocks/linear/symmetries.js";
import { startsOfKind } from "../../src/blocks/starts.js";
import { NODE_COSTS } from "../../src/graph/gate-costs.js";
import { gateCount } from "../../src/ir/graph.js";
import { Random } from "../../src/logic/random.js";
import { fieldProduct } from "../../tools/bench/s-boxes.js";
import { matrixGraph, sampled } from "../support/blocks.js";

/** The bits of a 4 by 4 matrix over a field, with its rows and columns shuffled. */
function binaryRows(entryAt, polynomial) {
  const width = 31 - Math.clz32(polynomial);
  const random = new Random(3);
  const [rows, columns] = [0, 1].map(() => random.shuffle(range(4 * width)));
  const bitAt = (row, column) => {
    const entry = entryAt(Math.floor(row / width), Math.floor(column / width));
    return (fieldProduct(entry, 1 << (column % width), polynomial) >> (row % width)) & 1;
  };
  return rows.map((row) => range(4 * width).filter((at) => bitAt(row, columns[at])));
}

const circulant = (first) => (row, column) => first[(column - row) & 3];
const hadamard = (first) => (row, column) => first[column ^ row];

it.each([
  ["circulant", circulant([2, 3, 1, 1]), 4],
  ["Hadamard", hadamard([1, 2, 4, 6]), 4],
  ["plain", (row, column) => 1 + ((7 * row * row + 3 * column + row * column) % 13), undefined],
])("the group of a shuffled %s matrix", (_, entryAt, order) => {
  const symmetries = findSymmetries(binaryRows(entryAt, 0x11b), 32);
  expect(randomGroupChain(symmetries, new Random(1))[0]?.length).toBe(order);
});

it("a symmetric program shrinks though some inputs and rows are their own images", () => {
  const cycling = binaryRows(circulant([2, 3, 1, 1]), 0b10011);
  const parity = range(16);
  const rows = [...cycling.map((row) => [...row, 16]), parity, parity];
  const random = new Random(1);
  const [group] = randomGroupChain(findSymmetries(rows, 17), random);
  const start = symmetricProgram(rows, group, random);
  const annealer = new ProgramAnnealer();
  const forwards = annealer.anneal(start, 20_000, 0.02, 1, group);
  const backwards = annealer.anneal(transposed(start), 20_000, 0.02, 1, onRows(group, rows));
  for (const program of [forwards, transposed(backwards)]) {
    expect(sampled(program)).toEqual(sampled(matrixGraph(rows, 17)));
    expect(gateCount(program)).toBeLessThan(0.85 * gateCount(start));
  }
});

it("a dense matrix is built from its light inverse, with inputs added before and after", () => {
  const rows = binaryRows(circulant([14, 11, 13, 9]), 0x11b).map((row, at) => [
    ...row,
    ...row.map((column) => 32 + column),
    64 + at,
  ]);
  const program = programsByInverse(rows, 96)(new Random(1));
  expect(sampled(program)).toEqual(sampled(matrixGraph(rows, 96)));
  expect(gateCount(program)).toBeLessThan(64 + 160);
});

it.each([
  ["Hadamard", binaryRows(hadamard([1, 4, 9, 13]), 0b10011), 46],
  ["dense circulant", binaryRows(circulant([14, 11, 13, 9]), 0x11b), 125],
])("a %s matrix gets a small start", (_, rows, xors) => {
  const graph = matrixGraph(rows, rows.length);
  const options = { costs: NODE_COSTS, seed: 1, effort: 0.03 };
  const [start] = startsOfKind("structured-matrix", graph, options);
  expect(sampled(start)).toEqual(sampled(graph));
  expect(gateCount(start)).toBeLessThanOrEqual(xors);
});

it("a circulant matrix of large prime size, whose rotations are too many, is still rebuilt", () => {
  const rows = range(37).map((row) => [0, 1, 2, 5, 6].map((tap) => (row + tap) % 37));
  const graph = matrixGraph(rows, 37);
  const options = { costs: NODE_COSTS, seed: 1, effort: 0.03 };
  const [start] = startsOfKind("structured-matrix", graph, options);
  expect(sampled(start)).toEqual(sampled(graph));
});
