import { expect, test } from "vitest";
import { CLASS_RECIPES } from "../../src/moves/rewriting/database.generated.js";
import { structuresOf } from "../../src/moves/rewriting/database.js";

const CLASSES = Object.keys(CLASS_RECIPES).map(Number);

function inspect({ steps, firstGate, size, output }) {
  const tables = [0, 0xaaaa, 0xcccc, 0xf0f0, 0xff00];
  const tableOf = (literal) => tables[literal >> 1] ^ (literal & 1 ? 0xffff : 0);
  let xors = 0;
  for (let step = firstGate; step < size; step++) {
    const [isXor, left, right] = steps.subarray(3 * step);
    tables.push(isXor ? tableOf(left) ^ tableOf(right) : tableOf(left) & tableOf(right));
    xors += isXor;
  }
  return { table: tableOf(output), gates: size - firstGate, ands: size - firstGate - xors, xors };
}

const structures = (table) => structuresOf(table).recipes.map(inspect);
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
