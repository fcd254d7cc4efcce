import { expect, test } from "vitest";
import { range } from "../../src/base/arrays.js";
import { toGraph } from "../../src/ir/to-graph.js";
import { esopOf } from "../../src/reed-muller/esop/esop.js";
import { reedMullerStarts } from "../../src/reed-muller/starts.js";
import { expectEquivalent } from "../support/equivalence.js";
import { behaviour } from "../support/evaluate.js";
import { randomCover, randomGraph } from "../support/random-designs.js";
import { bestOf, coverOfMinterms, coverOfRows, masksOf } from "./brute-force.js";

const FAST = { effort: "fast", seed: 1 };

test("an ESOP is correct, and no larger than the best mixed-polarity form", () => {
  for (let seed = 0; seed < 28; seed++) {
    const shape = {
      inputs: seed % 7,
      outputs: 1 + (seed % 5),
      form: ["or", "xor", "dual"][seed % 3],
    };
    const body = seed % 4 ? randomCover(seed, shape) : randomGraph(seed, shape);
    const cover = esopOf({ body }, FAST);
    expect(behaviour(cover)).toEqual(behaviour(body));
    expect(cover.cubeCount).toBeLessThanOrEqual(bestOf(masksOf(body), 3).terms);
  }
});

test("every function of three inputs gets its minimum", () => {
  const cubeTables = range(27).map((cube) =>
    range(8).reduce((table, minterm) => {
      const inside = range(3).every(
        (input) => Math.floor(cube / 3 ** input) % 3 !== ((minterm >> input) & 1),
      );
      return table | (Number(inside) << minterm);
    }, 0),
  );
  const minimum = new Map([[0, 0]]);
  for (const [table, terms] of minimum) {
    for (const cube of cubeTables)
      if (!minimum.has(table ^ cube)) minimum.set(table ^ cube, terms + 1);
  }
  for (const [table, terms] of minimum) {
    const body = coverOfMinterms(
      3,
      range(8).filter((minterm) => (table >> minterm) & 1),
    );
    expect(esopOf({ body }, FAST).cubeCount).toBe(terms);
  }
});

test("cubes and output masks of several words stay correct", () => {
  const body = randomGraph(11, { inputs: 100, gates: 200, outputs: 70 });
  expectEquivalent(esopOf({ body }, FAST), body);
});

test("don't-cares keep the care set, and save terms", () => {
  let saved = 0;
  for (let seed = 0; seed < 6; seed++) {
    const [body, dontCare] = [
      randomCover(seed, { cubes: 20 }),
      randomCover(seed + 9, { cubes: 8 }),
    ];
    const [without, using] = [esopOf({ body }, FAST), esopOf({ body, dontCare }, FAST)];
    expect(behaviour(using, dontCare)).toEqual(behaviour(body, dontCare));
    expect(using.cubeCount).toBeLessThanOrEqual(without.cubeCount);
    saved += without.cubeCount - using.cubeCount;
  }
  expect(saved).toBeGreaterThan(12);
});

test("the optimiser's starts are correct, and absent where they would be too large", () => {
  const [graph, dontCare] = [randomGraph(2), randomCover(2, { outputs: 4, cubes: 3 })];
  const starts = reedMullerStarts(graph, dontCare);
  expect(starts.length).toBeGreaterThan(1);
  for (const start of starts)
    expect(behaviour(start, dontCare)).toEqual(behaviour(graph, dontCare));
  const pairs = coverOfRows(
    range(30).map((pair) => "11".padStart(2 * pair + 2, "-").padEnd(60, "-")),
  );
  expect(reedMullerStarts(toGraph(pairs))).toEqual([]);
});
