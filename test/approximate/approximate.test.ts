import { expect, test } from "vitest";
import { range } from "../../src/base/arrays.js";
import { CoverBuilder } from "../../src/ir/cover.js";
import { literalCount } from "../../src/ir/measure.js";
import { tableOf, walshSpectrum } from "../../src/logic/truth-table.js";
import { errorRates } from "../support/analysis.js";
import { behaviour } from "../support/evaluate.js";
import { designOf, randomCover, randomGraph } from "../support/random-designs.js";
import { coverOfRows } from "../support/reed-muller-forms.js";
import { run } from "../support/run.js";

test("Wang's example becomes a parity of two literals", async () => {
  const table = tableOf(3, (minterm) => [3, 4, 7].includes(minterm));
  expect([...walshSpectrum(table, 3)]).toEqual([2, 2, 2, -6, 2, 2, 2, 2]);
  const design = designOf(coverOfRows("or", ["100", "-11"]));
  const { stats } = await run("approximate --max-error 0.125", { design });
  expect(stats).toMatchObject({ literals: 2, error: 0.125 });
});

test.each(["mean", "any"])("the %s error is as reported and within the bound", async (metric) => {
  let saved = 0;
  for (let seed = 0; seed < 12; seed++) {
    const body =
      seed % 4
        ? randomCover(seed, { form: ["or", "xor", "dual"][seed % 3] })
        : randomGraph(seed, { outputs: 3 });
    const dontCare = seed % 2 ? randomCover(seed + 50, { cubes: 3 }) : undefined;
    const maxError = seed / 50;
    const script = `approximate --max-error ${maxError} --metric ${metric}`;
    const { design, stats } = await run(script, { design: designOf(body, { dontCare }) });
    expect(stats.error).toBe(errorRates(body, design.body, dontCare)[metric]);
    expect(stats.error).toBeLessThanOrEqual(maxError);
    expect(design.source).toBe(body);
    expect(literalCount(design.body)).toBeLessThanOrEqual(stats.literalsBefore);
    saved += stats.literalsBefore - stats.literals;
  }
  expect(saved).toBeGreaterThan(50);
});

test("errors too rare for simulation to see are still counted", async () => {
  const builder = new CoverBuilder(100, 1);
  for (let term = 0; term < 4; term++)
    builder.addLiterals(
      range(25).map((at) => 2 * (25 * term + at)),
      [0],
    );
  const design = designOf(builder.finish("xor"));
  const termsLeft = async (bound) =>
    (await run(`approximate --max-error ${bound}`, { design })).stats.terms;
  expect(await termsLeft(0)).toBe(4);
  expect(await termsLeft(2.5 * 2 ** -25)).toBe(2);
});

test("a second approximation is measured against the first source", async () => {
  const design = designOf(randomCover(3, { inputs: 7, cubes: 20 }));
  const twice = (second) =>
    run(`approximate --max-error 0.1; rewrite; approximate --max-error ${second}`, { design });
  const { design: result } = await twice(0.15);
  expect(errorRates(design.body, result.body).mean).toBeLessThanOrEqual(0.15);
  expect(result.errorBound).toEqual({ metric: "mean", maxError: 0.15 });
  await expect(twice(0.01)).rejects.toThrow("already strays from its source");
});

test("the bound is proved after mapping, and written files declare it", async () => {
  const script = "approximate --max-error 0.1; factor; techmap; cec; write-verilog a.v";
  const { report, files } = await run(script, { design: designOf(randomCover(5)) });
  expect(report.verdict).toBe("within-bound");
  expect(String(files["a.v"])).toMatch(/\/\/.*approximate/i);
});

test("a latch's clock is left exact", async () => {
  const body = coverOfRows(
    "xor",
    [
      ["1111", [0]],
      ["0111", [1]],
    ],
    2,
  );
  const ports = (names) => [...names].map((name) => ({ name, internal: "qdk".includes(name) }));
  const latch = {
    kind: "latch",
    next: 0,
    present: 3,
    clock: { type: "re", signal: 1 },
    initial: "0",
  };
  const design = designOf(body, {
    inputs: ports("abcq"),
    outputs: ports("dk"),
    boundaries: [latch],
  });
  const result = await run("approximate --max-error 0.5", { design });
  expect(behaviour(result.design.body)).toEqual(behaviour(body).map((bits) => `0${bits[1]}`));
});
