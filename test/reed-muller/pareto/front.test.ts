import { expect, test } from "vitest";
import { range } from "../../../src/base/arrays.js";
import { designOf, randomCover } from "../../support/random-designs.js";
import { findFront } from "../../../src/reed-muller/pareto/find-front.js";
import { parsePick } from "../../../src/reed-muller/pareto/pick.js";
import { modelFinder } from "../../../src/reed-muller/costs/registry.js";
import { costSetting } from "../../../src/reed-muller/costs/setting.js";
import { behaviour } from "../../support/evaluate.js";
import {
  COUNT_OF_FIVE,
  coverOfRows,
  formOf,
  symmetricOnSets,
} from "../../support/reed-muller-forms.js";
import { run } from "../../support/run.js";

function designOfSets(onSets, inputCount, dontCares = []) {
  const row = (minterm) => minterm.toString(2).padStart(inputCount, "0");
  const rows = onSets.flatMap((on, output) => on.map((minterm) => [row(minterm), [output]]));
  const dontCare = dontCares.length > 0 ? coverOfRows("or", dontCares.map(row)) : undefined;
  return designOf(coverOfRows("or", rows, onSets.length), { dontCare });
}

const countOfFive = designOfSets(COUNT_OF_FIVE, 5);
const search = (words, design = countOfFive) =>
  run(`polarity-search --form mprm ${words}`, { design });

test.each([
  ["terms,switching,density", false],
  ["pins,ser", false],
  ["gates,leakage,delay", true],
])("the exact front of %s (dual: %s) is that of brute force", async (names, dual) => {
  const onSets = [
    [0, 3, 5, 6, 9, 13, 14],
    [1, 2, 3, 7, 11, 12],
  ];
  const setting = costSetting(new Float64Array(4).fill(0.5), { seed: 1, fillsDontCares: false });
  const models = names.split(",").map(modelFinder(setting));
  const points = range(81).map((polarity) => {
    const form = formOf(onSets, polarity.toString(3).padStart(4, "0"), { dual });
    return models.map((model) => Number(model.cost(form).toFixed(8)));
  });
  const beats = (left, right) =>
    `${left}` !== `${right}` && left.every((cost, at) => cost <= right[at]);
  const expected = points.filter((point) => !points.some((other) => beats(other, point)));
  const design = designOfSets(onSets, 4);
  const result = await search(`--pareto ${names} ${dual ? "--dual" : ""}`, design);
  const found = result.stats.front.map((row) =>
    models.map(({ name }) => Number(row[name].toFixed(8))),
  );
  expect(found.map(String).sort()).toEqual([...new Set(expected.map(String))].sort());
  expect(result.stats.optimal).toBe(true);
  expect(behaviour(result.design.body)).toEqual(behaviour(design.body));
});

test("Bu and Jiang's least and chosen points for seven counted bits", async () => {
  const onSets = symmetricOnSets(
    7,
    (ones) => ones & 2,
    (ones) => ones & 1,
    (ones) => ones & 4,
  );
  const { stats } = await search("--pareto pins,ser --pick efficiency", designOfSets(onSets, 7));
  const figures = ({ pins, ser }) => [pins, ser.toFixed(6)];
  expect(figures(stats.front[0])).toEqual([302, "0.524834"]);
  expect(figures(stats.front.find(({ polarity }) => polarity === stats.polarity))).toEqual([
    336,
    "0.459077",
  ]);
});

test("He's least area over polarities and don't-cares", async () => {
  const design = designOfSets([[1, 5, 11, 14]], 4, [2, 7, 10, 12]);
  const script = "--pareto gates,tree-switching --probabilities 0.59,0.81,0.19,0.56";
  const { stats } = await search(script, design);
  expect(stats.front[0].gates).toBe(7);
  expect(stats.front[0]["tree-switching"]).toBeCloseTo(1.525021, 5);
});

test("nsga2 finds the front of a small function, without claiming a proof", async () => {
  const design = designOf(randomCover(4, { inputs: 6 }));
  const costs = ({ stats }) => stats.front.map(({ terms, switching }) => [terms, switching]);
  const exact = await search("--pareto terms,switching", design);
  const evolved = await search("--pareto terms,switching --engine nsga2", design);
  expect(costs(evolved)).toEqual(costs(exact));
  expect(evolved.stats.optimal).toBe(false);
});

test("a space too large to walk still yields the known front of leading ones and trailing zeros", () => {
  const size = 30;
  const space = {
    radices: new Uint8Array(size).fill(2),
    formAt: (genes) => genes.join(""),
    allCosts: () => undefined,
    exhausted: () => false,
  };
  const models = [/^1*/, /0*$/].map((run) => ({ cost: (bits) => size - run.exec(bits)[0].length }));
  const { front, optimal } = findFront(space, models, { engine: "auto", seed: 1 });
  expect(front.map(({ costs }) => costs)).toEqual(range(size + 1).map((at) => [at, size - at]));
  expect(optimal).toBe(false);
  expect(() => findFront(space, models, { engine: "exact", seed: 1 })).toThrow("work limit");
});

test("the front is written as CSV, and a model's name picks its best point", async () => {
  const { stats, files } = await search(
    "--pareto terms,switching --pick switching --front-csv f.csv",
  );
  const rows = stats.front.map(
    ({ polarity, terms, switching }) => `${polarity},${terms},${switching}\n`,
  );
  expect(String(files["f.csv"])).toBe(`polarity,terms,switching\n${rows.join("")}`);
  expect(stats.polarity).toBe(stats.front.at(-1).polarity);
});

test("a weighted sum moves from one end of the front to the other", async () => {
  const termsAt = async (weights) => (await search(`--cost ${weights}`)).stats.terms;
  const { front } = (await search("--pareto terms,switching")).stats;
  expect(await termsAt("terms=0.99,switching=0.01")).toBe(front[0].terms);
  expect(await termsAt("terms=0.01,switching=0.99")).toBe(front.at(-1).terms);
});

test("the knee and the most efficient point", () => {
  const pick = (rule, points) =>
    parsePick(rule, [{}, {}])(points.map((costs) => ({ costs }))).costs;
  expect(
    pick("knee", [
      [10, 900],
      [11, 800],
      [12, 200],
      [20, 100],
    ]),
  ).toEqual([12, 200]);
  const cm85a = [
    [426, 0.284038],
    [442, 0.269231],
    [482, 0.241442],
    [490, 0.190051],
  ];
  expect(pick("efficiency", cm85a)).toEqual([490, 0.190051]);
  expect(
    pick("efficiency", [
      [100, 0.5],
      [150, 0.4],
    ]),
  ).toEqual([100, 0.5]);
});

test.each([
  ["--pareto terms", "two or three"],
  ["--pareto terms,terms", "named twice"],
  ["--pareto terms,heat", 'no cost model "heat"'],
  ["--pareto terms,gates --pick delay", "--pick must be one of terms, gates, knee, efficiency"],
  ["--pareto terms,gates --cost delay", "not both"],
  ["--pick knee", "add --pareto"],
])("%s is refused", async (words, cause) => {
  await expect(search(words)).rejects.toThrow(cause);
});
