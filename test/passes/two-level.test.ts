import { expect, test } from "vitest";
import { compareArrays, range } from "../../src/base/arrays.js";
import { gateCount } from "../../src/ir/graph.js";
import { bestOf, coverOfMinterms, coverOfRows, masksOf } from "../reed-muller/brute-force.js";
import { behaviour } from "../support/evaluate.js";
import { designOf, randomCover, randomGraph } from "../support/random-designs.js";
import { run } from "../support/run.js";

const ones = (minterm) => minterm.toString(2).replaceAll("0", "").length;
const parity = designOf(
  coverOfMinterms(
    7,
    range(128).filter((minterm) => ones(minterm) % 2),
  ),
);

test("polarity-search reports the form that it leaves", async () => {
  const body = randomCover(1, { inputs: 5 });
  const { stats, design } = await run("polarity-search --form mprm", { design: designOf(body) });
  const best = bestOf(masksOf(body), 3);
  expect(stats).toMatchObject({ ...best, cost: best.terms, optimal: true });
  expect(design.body.polarity.join("")).toBe(best.polarity);
});

test("--polarity converts only, first input first", async () => {
  const design = designOf(coverOfMinterms(3, [0, 1, 2, 5, 7]));
  for (const [digits, terms] of [
    ["102", 3],
    ["201", 5],
    ["2", 5],
    ["001", 6],
  ]) {
    expect((await run(`polarity-search --polarity ${digits}`, { design })).stats).toMatchObject({
      terms,
      optimal: false,
    });
  }
});

test("on a graph, cones are rebuilt only where that saves nodes", async () => {
  expect(gateCount((await run("strash; polarity-search", { design: parity })).design.body)).toBe(6);
  for (let seed = 0; seed < 6; seed++) {
    const body = randomGraph(seed, { inputs: 7, gates: 60 });
    const flags = ["", "--form mprm", "--dual"][seed % 3];
    const { design } = await run(`polarity-search ${flags}`, { design: designOf(body) });
    expect(gateCount(design.body)).toBeLessThanOrEqual(gateCount(body));
    expect(behaviour(design.body)).toEqual(behaviour(body));
  }
});

test("the passes take each other's results", async () => {
  const body = randomGraph(5, { inputs: 5 });
  const script =
    "esop; disjoint; polarity-search --dual --output-phase; esop; polarity-search --dual; " +
    "disjoint; factor; polarity-search --whole";
  const { design } = await run(script, { design: designOf(body) });
  expect(design.body.form).toBe("xor");
  expect(behaviour(design.body)).toEqual(behaviour(body));
});

test("the least shard holds the form that one process finds, don't-cares included", async () => {
  const design = designOf(randomCover(4, { inputs: 7 }), {
    dontCare: randomCover(6, { inputs: 7, cubes: 2 }),
  });
  const search = async (flags) =>
    (await run(`polarity-search --effort fast ${flags}`, { design })).design;
  const shards = [];
  for (const index of [1, 2, 3]) shards.push(await search(`--shard ${index}/3`));
  expect(shards[1].annotations.shard).toMatchObject({ index: 2, count: 3 });
  shards.sort((left, right) =>
    compareArrays(left.annotations.shard.cost, right.annotations.shard.cost),
  );
  expect(shards[0].body).toEqual((await search("")).body);
});

test("a form too large to list is counted, and cannot be written", async () => {
  const design = designOf(coverOfRows(["1".repeat(60)]));
  expect((await run("polarity-search --polarity 1", { design })).stats.terms).toBe(
    String(2n ** 60n),
  );
  await expect(run("polarity-search --polarity 1; write-pla a.pla", { design })).rejects.toThrow(
    /at most 4194304/,
  );
});

test.each([
  ["--polarity 01", /2 digits, but the design has 7 inputs/],
  ["--polarity 013", /digits 0, 1 and 2/],
  ["--shard 3/2", /I from 1 to N/],
  ["--shard 1/2 --engine ga", /divides an exact search/],
  ["--pareto terms,literals --engine swarm", /minimises one cost/],
])("polarity-search refuses %s", async (flags, message) => {
  await expect(run(`polarity-search ${flags}`, { design: parity })).rejects.toThrow(message);
});
