import { expect, test } from "vitest";
import { NODE_COSTS } from "../../src/graph/gate-costs.js";
import { outputTables } from "../../src/graph/simulate.js";
import { GraphBuilder } from "../../src/ir/graph-builder.js";
import { buildTable } from "../../src/ir/to-graph.js";
import { CLASS_STRUCTURES, CLASS_TABLES } from "../../src/kernels/moves/structures.generated.js";
import { Random } from "../../src/logic/random.js";
import { rewrite } from "../../src/moves/greedy.js";

const CLASSES = CLASS_TABLES;
const LETTERS = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ";

function inspect(word) {
  const literals = [...word].map((letter) => LETTERS.indexOf(letter));
  const tables = [0, 0xaaaa, 0xcccc, 0xf0f0, 0xff00];
  const tableOf = (literal) => tables[literal >> 1] ^ (literal & 1 ? 0xffff : 0);
  let xors = 0;
  while (literals.length > 1) {
    const [left, right] = literals.splice(0, 2);
    tables.push(left > right ? tableOf(left) ^ tableOf(right) : tableOf(left) & tableOf(right));
    xors += Number(left > right);
  }
  const gates = word.length >> 1;
  return { table: tableOf(literals[0]), gates, ands: gates - xors, xors };
}

const structures = (table) => CLASS_STRUCTURES[CLASSES.indexOf(table)].split(" ").map(inspect);
const least = (table, figure) => Math.min(...structures(table).map((entry) => entry[figure]));

test("every structure computes its class, and every class has one without XORs", () => {
  expect(CLASSES).toHaveLength(222);
  for (const table of CLASSES) {
    expect(new Set(structures(table).map((entry) => entry.table))).toEqual(new Set([table]));
    expect(least(table, "xors")).toBe(0);
  }
});

test("no class needs more than the seven gates, or the three ANDs, known to suffice", () => {
  expect(Math.max(...CLASSES.map((table) => least(table, "gates")))).toBe(7);
  expect(Math.max(...CLASSES.map((table) => least(table, "ands")))).toBe(3);
});

test("rewriting wires the structures up rightly, in every order and phase", () => {
  const random = new Random(1);
  const wrong = [];
  for (let table = 0; table < 2 ** 16; table += 1 + random.below(8)) {
    const words = Uint32Array.of(table * 0x10001);
    const builder = new GraphBuilder(4);
    const graph = builder.finish([buildTable(builder, words, builder.inputs())]);
    const [result] = outputTables(rewrite(graph, { costs: NODE_COSTS, zeroGain: true }));
    if (result[0] !== words[0]) wrong.push(table);
  }
  expect(wrong).toEqual([]);
});
