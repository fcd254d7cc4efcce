import { expect, test } from "vitest";
import { range } from "../../src/base/arrays.js";
import { cubeLiterals } from "../../src/ir/cover.js";
import { literalCount } from "../../src/ir/measure.js";
import { Random } from "../../src/logic/random.js";
import { HEURISTICS } from "../../src/reed-muller/engines/index.js";
import { searchPolarity } from "../../src/reed-muller/search/polarity-search.js";
import { behaviour, evaluate } from "../support/evaluate.js";
import { randomCover, randomGraph } from "../support/random-designs.js";
import {
  bestOf,
  coverOfMinterms,
  coverOfRows,
  masksOf,
  polarities,
  sizeAt,
} from "./brute-force.js";

const ENGINES = Object.keys(HEURISTICS);

test.each(ENGINES)(
  "%s climbs to a target that chance would not find, and repeats itself",
  (name) => {
    const target = range(16).map((gene) => Number(gene % 3 > 0));
    const evaluate = (genes) => 1 + target.filter((digit, gene) => digit !== genes[gene]).length;
    const problem = { radices: new Uint8Array(16).fill(2), evaluate, exhausted: () => false };
    const run = () =>
      HEURISTICS[name](problem, { start: new Uint8Array(16), random: new Random(1) });
    expect([...run().genes]).toEqual(target);
    expect(run()).toEqual(run());
  },
);

test.each(ENGINES)("%s gives a correct form, and does not call it optimal", async (engine) => {
  const body = randomCover(2, { inputs: 5 });
  const { cover, optimal } = await searchPolarity({ body }, { engine, form: "mprm" });
  expect([cover.cubeCount, optimal]).toEqual([bestOf(masksOf(body), 3).terms, false]);
  expect(behaviour(cover)).toEqual(behaviour(body));
});

test("a cost that cannot be swept is enumerated, and shards of that agree", async () => {
  const body = randomCover(7, { inputs: 5 });
  const options = { form: "mprm", model: { name: "literals", cost: literalCount } };
  const least = Math.min(
    ...polarities(5, 3).map((polarity) => sizeAt(masksOf(body), polarity).literals),
  );
  const whole = await searchPolarity({ body }, options);
  expect([literalCount(whole.cover), whole.optimal]).toEqual([least, true]);
  const shards = await Promise.all(
    [1, 2, 3].map((index) => searchPolarity({ body }, { ...options, shard: { index, count: 3 } })),
  );
  expect(shards.map(({ rank }) => rank)).toContainEqual(whole.rank);
  expect(shards.some(({ optimal }) => optimal)).toBe(false);
});

test("tabu search on a wide function reaches the proved optimum", async () => {
  const body = randomGraph(3, { inputs: 60, gates: 60, outputs: 20 });
  const [exact, found] = await Promise.all(
    ["exact", "tabu"].map((engine) => searchPolarity({ body }, { engine, effort: "fast" })),
  );
  expect(found.terms).toBe(exact.terms);
});

test("He and others' function needs 7 gates over all polarities and don't-cares", async () => {
  const subject = {
    body: coverOfMinterms(4, [1, 5, 11, 14]),
    dontCare: coverOfMinterms(4, [2, 7, 10, 12]),
  };
  const cost = (form) =>
    range(form.cubeCount).reduce(
      (sum, cube) => sum + Math.max(1, cubeLiterals(form, cube).length),
      -1,
    );
  const { cover, optimal } = await searchPolarity(subject, {
    form: "mprm",
    model: { name: "gates", cost },
  });
  expect([cost(cover), optimal]).toEqual([7, true]);
});

test("don't-cares keep the care set and never cost terms", async () => {
  for (let seed = 0; seed < 12; seed++) {
    const body = randomCover(seed, { inputs: 5 });
    const dontCare =
      seed % 2
        ? randomCover(seed + 50, { inputs: 5, cubes: 4 })
        : randomGraph(seed, { inputs: 5, outputs: 3 });
    const options = {
      ...{ form: seed % 3 ? "fprm" : "mprm", dual: seed % 4 === 1, outputPhase: seed % 5 === 2 },
      ...{ engine: seed < 9 ? "auto" : "predatory-ga", effort: "fast", generations: 5 },
    };
    const [without, using] = [
      await searchPolarity({ body }, options),
      await searchPolarity({ body, dontCare }, options),
    ];
    expect(using.terms).toBeLessThanOrEqual(without.terms);
    expect(behaviour(using.cover, dontCare)).toEqual(behaviour(body, dontCare));
  }
});

test("60 ON and 150 don't-care minterms of 8 inputs take far fewer than 45 terms", async () => {
  const minterms = new Random(8).shuffle(range(256));
  const [body, dontCare] = [minterms.slice(0, 60), minterms.slice(60, 210)].map((list) =>
    coverOfMinterms(8, list),
  );
  const { cover, optimal } = await searchPolarity({ body, dontCare }, { effort: "fast" });
  expect(cover.cubeCount).toBeLessThan(36);
  expect(optimal).toBe(false);
  expect(behaviour(cover, dontCare)).toEqual(behaviour(body, dontCare));
});

test("a wide function's don't-cares are chosen by cubes", async () => {
  const rest = "-".repeat(36);
  const [body, dontCare] = [
    ["10--", "0-11"],
    ["11--", "0-10"],
  ].map((rows) => coverOfRows(rows.map((row) => rest + row)));
  const { cover } = await searchPolarity({ body, dontCare }, { effort: "fast" });
  expect(cover.cubeCount).toBe(2);
  for (const digits of polarities(4, 2)) {
    const inputs = [...range(36).map((input) => input % 2), ...digits];
    if (!evaluate(dontCare, inputs)[0])
      expect(evaluate(cover, inputs)).toEqual(evaluate(body, inputs));
  }
});
