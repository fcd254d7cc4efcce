import { describe, expect, test } from "vitest";
import { range } from "../../../src/base/arrays.js";
import { cubeLiterals, cubeOutputs } from "../../../src/ir/cover.js";
import { literalCount } from "../../../src/ir/measure.js";
import { Random } from "../../../src/logic/random.js";
import { reducedCover } from "../../../src/reed-muller/costs/reduced-terms.js";
import { modelFinder } from "../../../src/reed-muller/costs/registry.js";
import { costSetting } from "../../../src/reed-muller/costs/setting.js";
import { parseWeights, weightedSum } from "../../../src/reed-muller/costs/weighted-sum.js";
import { expectation, randomProbabilities } from "../../support/analysis.js";
import { behaviour, evaluate } from "../../support/evaluate.js";
import { randomCover } from "../../support/random-designs.js";
import { COUNT_OF_FIVE, coverOfRows, formOf } from "../../support/reed-muller-forms.js";

const settingOf = (inputs) =>
  costSetting(Float64Array.from(inputs), { seed: 1, fillsDontCares: true });
const fair = (count) => range(count).map(() => 0.5);
const costOf = (name, form, inputs = fair(form.inputCount)) =>
  modelFinder(settingOf(inputs))(name).cost(form);

const FULL_ADDER = [
  [1, 2, 4, 7],
  [3, 5, 6, 7],
];

describe("published examples", () => {
  test.each([
    [[], "0000", 7, 2.265064],
    [[2, 7, 10], "0000", 12, 3.516135],
    [[2, 7, 10, 12], "0101", 7, 1.525021],
  ])("Wang (2013): don't-cares %j at polarity %s", (filled, polarity, gates, switching) => {
    const form = formOf([[1, 5, 11, 14, ...filled]], polarity);
    expect(costOf("gates", form)).toBe(gates);
    expect(costOf("tree-switching", form, [0.59, 0.81, 0.19, 0.56])).toBeCloseTo(switching, 5);
  });

  test("He (2017): a mixed polarity with three don't-cares set", () => {
    expect(costOf("gates", formOf([[1, 5, 11, 14, 2, 7, 10]], "2120"))).toBe(17);
  });

  test("Das and Pradhan: the density of a full adder and of its dual", () => {
    expect(costOf("density", formOf(FULL_ADDER, "012"))).toBe(3.9375 / 8);
    expect(costOf("switching", formOf(FULL_ADDER, "012"))).toBe(2.9375);
    expect(costOf("density", formOf(FULL_ADDER, "000", { dual: true }))).toBe(3.625 / 6);
    expect(costOf("density", formOf(FULL_ADDER, "222", { dual: true }))).toBe(2.53125 / 7);
  });

  test("Pradhan and Chattopadhyay: switching and leakage", () => {
    expect(
      costOf(
        "switching",
        formOf(
          [
            [1, 3, 5, 6, 7],
            [1, 3, 5, 6],
          ],
          "000",
        ),
      ),
    ).toBe(1.5625);
    expect(costOf("switching", formOf(COUNT_OF_FIVE, "00000"))).toBe(5.609375);
    expect(costOf("leakage", formOf(COUNT_OF_FIVE, "00000"))).toBeCloseTo(58.06, 2);
    expect(costOf("leakage", formOf([COUNT_OF_FIVE[0]], "00000"))).toBeCloseTo(6.909, 3);
  });

  test("Bu and Jiang: literals, pins and soft errors", () => {
    const form = formOf(COUNT_OF_FIVE, "00000");
    expect(["literals", "pins", "ser"].map((name) => costOf(name, form))).toEqual([
      45,
      74,
      46.5 / 74,
    ]);
  });

  test("Wang (2008): a constant term at the root switches as the output does", () => {
    const inputs = [0.31, 0.72, 0.93];
    const [plain, withConstant] = [[], ["---"]].map((extra) =>
      coverOfRows("xor", ["1--", "-1-", "--1", ...extra]),
    );
    const one = expectation(inputs, (pattern) => evaluate(plain, pattern)[0]);
    const tree = costOf("tree-switching-at-root", plain, inputs);
    expect(tree).toBeCloseTo(0.918, 3);
    expect(costOf("tree-switching-at-root", withConstant, inputs)).toBeCloseTo(
      tree + 2 * one * (1 - one),
      12,
    );
  });
});

test.each([false, true])("pins leave out a mixed input that decides nothing (dual: %s)", (dual) => {
  const onSets = [range(16).filter((minterm) => ((minterm & 6) === 6) !== dual)];
  const form = formOf(onSets, "2222", { dual });
  expect([form.cubeCount, costOf("pins", form), costOf("ser", form)]).toEqual([4, 2, 0.5]);
});

test.each([false, true])("reduced terms compute the same function (dual: %s)", (dual) => {
  const random = new Random(2);
  let saved = 0;
  for (let trial = 0; trial < 40; trial++) {
    const rows = behaviour(randomCover(trial, { inputs: 5, cubes: 5 }));
    const onSets = range(3).map((output) => range(32).filter((at) => rows[at][output] === "1"));
    const form = formOf(
      onSets,
      range(5)
        .map(() => Math.min(2, random.below(4)))
        .join(""),
      { dual },
    );
    expect(behaviour(reducedCover(form))).toEqual(behaviour(form));
    saved += literalCount(form) - literalCount(reducedCover(form));
  }
  expect(saved).toBeGreaterThan(0);
});

test("delay is the depth of always joining the two earliest signals", () => {
  const join = (times) => {
    while (times.length > 1)
      times.push(1 + times.sort((left, right) => left - right).splice(0, 2)[1]);
    return times[0] ?? 0;
  };
  for (let seed = 0; seed < 30; seed++) {
    const form = randomCover(seed, { inputs: 9, cubes: seed, form: "xor" });
    const depths = range(3).map((output) => {
      const terms = range(form.cubeCount).filter((term) =>
        cubeOutputs(form, term).includes(output),
      );
      return join(
        terms.map((term) => join(cubeLiterals(form, term).map((literal) => literal & 1))),
      );
    });
    expect(costOf("delay", form)).toBe(Math.max(...depths));
  }
});

test.each(["xor", "dual"])("the outputs of %s forms have their exact probabilities", (kind) => {
  for (let inputCount = 0; inputCount < 9; inputCount++) {
    const form = {
      ...randomCover(inputCount, { inputs: inputCount, form: kind }),
      inverted: Uint8Array.of(1, 0, 0),
    };
    const inputs = randomProbabilities(inputCount, inputCount);
    settingOf(inputs)
      .outputProbabilities(form)
      .forEach((one, output) => {
        expect(one).toBeCloseTo(
          expectation(inputs, (pattern) => evaluate(form, pattern)[output]),
          12,
        );
      });
  }
});

test("a swept cost equals the cost of each form", () => {
  const random = new Random(1);
  const onSets = [[], ...range(2).map(() => range(32).filter(() => random.chance(0.4)))];
  const modelOf = modelFinder(settingOf(fair(5)));
  const forms = range(8).map(() =>
    formOf(
      onSets,
      range(5)
        .map(() => random.below(3))
        .join(""),
    ),
  );
  const blend = weightedSum(parseWeights("terms=2,density=1,gates=1", modelOf), forms);
  for (const model of [...["literals", "gates", "switching", "density"].map(modelOf), blend]) {
    const { sums, combine } = model.swept(forms[0]);
    for (const form of forms) {
      const totals = Float64Array.from(sums, ({ perTerm, perUse }) =>
        range(form.cubeCount).reduce((sum, term) => {
          const { length } = cubeLiterals(form, term);
          return (
            sum +
            (perTerm?.(length) ?? 0) +
            (perUse?.(length) ?? 0) * cubeOutputs(form, term).length
          );
        }, 0),
      );
      expect(combine(totals)).toBeCloseTo(model.cost(form), 10);
    }
  }
  expect(
    modelFinder(settingOf([0.3, 0.5, 0.5, 0.5, 0.5]))("switching").swept(forms[0]),
  ).toBeUndefined();
});

test.each([
  ["terms=1,area=1", 'no cost model "area"'],
  ["terms=-1,gates=2", "weight of terms must be a number of at least 0"],
  ["terms=much", "weight of terms"],
  ["terms=0,gates=0", "all 0"],
  ["terms,gates", "needs one weight"],
  ["terms=1,terms=1", "named twice"],
])("the weights %s are refused", (text, cause) => {
  expect(() => parseWeights(text, modelFinder(settingOf([])))).toThrow(cause);
});

test("a plugin's model is found, and its faults are named", () => {
  const form = formOf(FULL_ADDER, "000");
  const withPlugin = (model) => modelFinder(settingOf(fair(3)), [model])("mine").cost(form);
  expect(
    withPlugin({
      name: "mine",
      cost: ({ cubeCount }, { probabilities }) => cubeCount * probabilities[0],
    }),
  ).toBe(3);
  expect(() => withPlugin({ name: "mine", cost: () => NaN })).toThrow('"mine" failed');
  expect(() => withPlugin({ name: "gates", cost: () => 1 })).toThrow("taken");
  expect(() => withPlugin({ name: "mine" })).toThrow("`cost` function");
});
