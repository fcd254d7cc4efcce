import { describe, expect, test } from "vitest";
import { range } from "../../src/base/arrays.js";
import { GraphBuilder } from "../../src/ir/graph-builder.js";
import { Random } from "../../src/logic/random.js";
import { WorkerPool } from "../../src/work/pool.js";
import { convert, expand, functionOf } from "../../src/reed-muller/convert.js";
import { branchAndBound, finishWithin } from "../../src/reed-muller/exact/branch-and-bound.js";
import { better, digitsOf, restrictionsOf } from "../../src/reed-muller/exact/optimum.js";
import { sweepCounts } from "../../src/reed-muller/exact/sweep-kernel.js";
import { sweepOptimum } from "../../src/reed-muller/exact/sweep.js";
import { TernaryDiagram } from "../../src/reed-muller/exact/ternary-diagram.js";
import { weightedSweep } from "../../src/reed-muller/exact/weighted-sweep.js";
import { TableForm } from "../../src/reed-muller/forms/table-form.js";
import { searchPolarity } from "../../src/reed-muller/search/polarity-search.js";
import { cubeLiterals, cubeOutputs } from "../../src/ir/cover.js";
import { behaviour } from "../support/evaluate.js";
import { randomCover, randomGraph } from "../support/random-designs.js";
import { bestOf, coverOfMinterms, masksOf, polarities, sizeAt, summary } from "./brute-force.js";

const control = { pool: new WorkerPool(1), proceed: () => true };
const FORMS = [
  ["fprm", 2],
  ["mprm", 3],
] as const;

function byBranching(source, radix, shard?) {
  const ternary = new TernaryDiagram(source.diagram(1e6), 1e6);
  return finishWithin(
    branchAndBound(ternary, radix, restrictionsOf(source.inputCount, radix, shard)),
    Infinity,
  );
}

const bySweep = (source, radix, shard?) =>
  sweepOptimum(source, radix, restrictionsOf(source.inputCount, radix, shard), control);

function symmetricGraph(vectors) {
  const builder = new GraphBuilder(vectors[0].length - 1);
  const build = (vector) =>
    builder
      .inputs()
      .reduce(
        (row, input) => row.slice(1).map((high, ones) => builder.mux(input, high, row[ones])),
        [...vector].map(Number),
      )[0];
  return builder.finish(vectors.map(build));
}

describe.each(FORMS)("%s", (form, radix) => {
  test("the search finds the fewest terms, then literals, then the lowest polarity", async () => {
    for (let seed = 0; seed < 42; seed++) {
      const shape = {
        inputs: seed % 7,
        outputs: 1 + (seed % 4),
        gates: 3 + seed,
        cubes: 1 + (seed % 9),
      };
      const body = seed % 2 ? randomGraph(seed, shape) : randomCover(seed, shape);
      const result = await searchPolarity({ body }, { form });
      expect(summary(result)).toEqual(bestOf(masksOf(body), radix));
      expect(result.optimal).toBe(true);
      expect(behaviour(result.cover)).toEqual(behaviour(body));
    }
  });

  test.each([1, 8, 19])("the kernel counts every polarity of %i outputs", (outputs) => {
    const body = randomCover(outputs, { inputs: 7, outputs, cubes: 30 });
    const { bits } = TableForm.ofTables(functionOf(body).tables(), 7);
    const masks = masksOf(body);
    const expected = range(radix ** 7).map(
      (index) => sizeAt(masks, digitsOf(index, 7, radix)).terms,
    );
    for (const copies of [1, 40]) {
      const tables = range(copies).map(() => bits);
      const { counts, least } = sweepCounts({ tables, inputCount: 7, outputCount: outputs }, radix);
      expect([...counts]).toEqual(expected.map((terms) => copies * terms));
      expect(least).toBe(copies * Math.min(...expected));
    }
  });

  test("the sweep agrees with branch and bound where it splits into tasks", async () => {
    const source = functionOf(
      randomCover(5, { inputs: radix === 2 ? 19 : 14, outputs: 10, cubes: 7 }),
    );
    expect(await bySweep(source, radix)).toEqual(byBranching(source, radix));
  });

  test("shards cover the search once, whichever method takes each", async () => {
    const source = functionOf(randomCover(3, { inputs: 10, cubes: 25 }));
    const shards = range(5).map((index) => ({ index: index + 1, count: 5 }));
    const results = shards.map((shard) => byBranching(source, radix, shard));
    for (const shard of shards)
      expect(await bySweep(source, radix, shard)).toEqual(results[shard.index - 1]);
    expect(new Set(results.map(({ polarity }) => polarity.join())).size).toBe(5);
    expect(results.reduce(better)).toEqual(byBranching(source, radix));
  });

  test("symmetric outputs are solved by counting", async () => {
    const random = new Random(radix);
    for (let trial = 0; trial < 5; trial++) {
      const body = symmetricGraph(range(3).map(() => range(7).map(() => random.below(2))));
      const result = await searchPolarity({ body }, { form });
      expect(result.method).toBe("symmetric");
      expect(summary(result)).toEqual(bestOf(masksOf(body), radix));
    }
  });

  test("any sum over terms is swept", () => {
    const body = randomCover(9, { inputs: radix === 2 ? 8 : 7, outputs: 35, cubes: 6 });
    const minterms = convert(body, new Uint8Array(body.inputCount).fill(2));
    for (const perTerm of [(length) => 3 + length, (length) => (length < 2 ? 0 : 2 ** -length)]) {
      const totals = weightedSweep(minterms, { perTerm, perUse: (length) => length }, radix);
      polarities(body.inputCount, radix).forEach((polarity, index) => {
        if (index % 23 !== 0) return;
        const cover = convert(body, Uint8Array.from(polarity));
        const expected = range(cover.cubeCount).reduce((sum, cube) => {
          const { length } = cubeLiterals(cover, cube);
          return sum + perTerm(length) + length * cubeOutputs(cover, cube).length;
        }, 0);
        expect(totals[index]).toBeCloseTo(expected, 8);
      });
    }
  });

  test("output phases are chosen exactly", async () => {
    for (let seed = 0; seed < 8; seed++) {
      const body = randomGraph(seed, { inputs: 4, outputs: 3 });
      const masks = masksOf(body);
      const fewest = Math.min(
        ...range(8).map(
          (phases) =>
            bestOf(
              masks.map((mask) => mask ^ phases),
              radix,
            ).terms,
        ),
      );
      const { cover, optimal } = await searchPolarity({ body }, { form, outputPhase: true });
      expect([cover.cubeCount, optimal]).toEqual([fewest, true]);
      expect(behaviour(cover)).toEqual(behaviour(body));
    }
  });
});

test("outputs with separate supports share only the constant term", async () => {
  for (let seed = 0; seed < 30; seed++) {
    const builder = new GraphBuilder(7);
    const part = (offset, inputs) =>
      builder.append(
        randomGraph(seed + offset, { inputs: 3, outputs: 2, gates: 6 }),
        builder.inputs().filter(inputs),
      );
    const body = builder.finish([
      ...part(0, (_, input) => input % 2),
      ...part(99, (_, input) => input > 0 && input % 2 === 0),
    ]);
    expect(summary(await searchPolarity({ body }))).toEqual(bestOf(masksOf(body), 2));
  }
});

test("the 27 costs of Dueck and others' example", () => {
  const source = functionOf(coverOfMinterms(3, [2, 4, 6, 7]));
  const costs = polarities(3, 3).map((polarity) =>
    expand(source, Uint8Array.from(polarity)).termCount(),
  );
  expect(costs.join("")).toBe("534655543655466655543655534");
});

test("9sym has 173 terms, and 92 in dual form", async () => {
  const body = symmetricGraph(["0001111000"]);
  expect(summary(await searchPolarity({ body }, { form: "mprm" }))).toMatchObject({
    terms: 173,
    literals: 636,
  });
  const dual = await searchPolarity({ body }, { form: "mprm", dual: true });
  expect(summary(dual)).toMatchObject({ terms: 92, literals: 828 });
  expect(behaviour(dual.cover)).toEqual(behaviour(body));
});

test("a symmetric form too large to list is counted to the last term", async () => {
  const body = symmetricGraph(["000001000110010100111010110111110000"]);
  const { terms, literals, cover, polarity, optimal } = await searchPolarity({ body });
  expect([terms, cover, optimal]).toEqual([15_215_789_899n, undefined, true]);
  expect(polarity.filter((digit) => digit === 1)).toHaveLength(6);
  expect(expand(functionOf(body), polarity)).toMatchObject({ terms, literals });
});
