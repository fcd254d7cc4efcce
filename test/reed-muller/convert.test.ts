import { expect, test } from "vitest";
import { range } from "../../src/base/arrays.js";
import { CoverBuilder, cubeLiterals } from "../../src/ir/cover.js";
import { Random } from "../../src/logic/random.js";
import { convert, countOf, expand, functionOf } from "../../src/reed-muller/convert.js";
import { disjointCover } from "../../src/reed-muller/disjoint.js";
import { behaviour, evaluate } from "../support/evaluate.js";
import { randomCover, randomGraph } from "../support/random-designs.js";
import { coverOfRows, masksOf, sizeAt, summary } from "./brute-force.js";

function anyBody(seed) {
  const shape = { inputs: seed % 8, outputs: 1 + (seed % 5) };
  const form = ["or", "xor", "dual"][seed % 5];
  if (!form) return randomGraph(seed, shape);
  const cover = randomCover(seed, { ...shape, form });
  return { ...cover, inverted: cover.inverted.map((_, output) => (seed >> output) & 1) };
}

/** x0 x1 + x2 x3 + …, whose forms all have about 2^pairs terms. */
function sumOfPairs(pairs) {
  const builder = new CoverBuilder(2 * pairs, 1);
  for (const pair of range(pairs)) builder.addLiterals([4 * pair, 4 * pair + 2], [0]);
  return builder.finish("or");
}

test.each(["table", "cubes", "diagram"])("conversion by %s, and moves from there", (route) => {
  for (let seed = 0; seed < 40; seed++) {
    const [body, random] = [anyBody(seed), new Random(seed)];
    const masks = masksOf(body);
    const polarity = new Uint8Array(body.inputCount).map(() => random.below(3));
    const counted = expand(functionOf(body), polarity, { route, maxTerms: -1 });
    expect(summary(counted)).toMatchObject(sizeAt(masks, polarity));
    const form = expand(functionOf(body), polarity, { route });
    for (let move = 0; move < 2 * body.inputCount; move++) {
      const input = random.below(body.inputCount);
      const expected = range(3).map(
        (digit) => sizeAt(masks, form.polarity.with(input, digit)).terms,
      );
      expect(form.termsByDigit(input)).toEqual(expected);
      form.setDigit(input, random.below(3));
    }
    expect(summary(countOf(form))).toMatchObject(sizeAt(masks, form.polarity));
    expect(behaviour(form.toCover())).toEqual(behaviour(body));
  }
});

test("Wang, Wang and Xia's example", () => {
  const cover = convert(coverOfRows(["1-01", "00-1", "0-10"]), Uint8Array.of(0, 1, 0, 1));
  const numbers = range(cover.cubeCount).map((cube) =>
    cubeLiterals(cover, cube).reduce((sum, literal) => sum + (8 >> (literal >> 1)), 0),
  );
  expect(numbers.sort((left, right) => left - right)).toEqual([3, 4, 5, 8, 9, 10, 12, 13]);
});

test("a dual form's sums use the literals that the polarity names", () => {
  const cover = convert(coverOfRows(["1-", "-1"]), Uint8Array.of(0, 0), { dual: true });
  expect([cover.form, cover.cubeCount, cubeLiterals(cover, 0)]).toEqual(["dual", 1, [0, 2]]);
});

test("a function of 200 inputs converts alike through cubes and diagrams", () => {
  const body = randomGraph(4, { inputs: 200, gates: 120, outputs: 40 });
  const random = new Random(1);
  const draw = () => range(200).map(() => random.below(2));
  const polarity = Uint8Array.from(draw()).fill(2, 31, 33);
  const [first, second] = ["cubes", "diagram"].map((route) =>
    expand(functionOf(body), polarity, { route }).toCover(),
  );
  expect(first).toEqual(second);
  for (const inputs of range(10).map(draw))
    expect(evaluate(first, inputs)).toEqual(evaluate(body, inputs));
});

test("a form too large to list is counted, and listing it names the limit", () => {
  const [body, polarity] = [sumOfPairs(65), new Uint8Array(130)];
  expect(expand(functionOf(body), polarity)).toMatchObject({
    terms: 2n ** 65n - 1n,
    literals: 130n * 2n ** 64n,
  });
  expect(() => convert(body, polarity)).toThrow(/36893488147419103231 terms.*at most 4194304/);
});

test("a disjoint cover gives the same function read as OR and as XOR", () => {
  for (let seed = 0; seed < 60; seed++) {
    const body = anyBody(seed);
    const cover = disjointCover(body);
    expect(behaviour(cover)).toEqual(behaviour(body));
    expect(behaviour({ ...cover, form: "xor" })).toEqual(behaviour(body));
  }
});

test("disjoint keeps the larger cube whole, and names its limit", () => {
  expect(disjointCover(coverOfRows(["-00", "1--"]))).toEqual(
    coverOfRows(["1--", "000"], "disjoint"),
  );
  expect(() => disjointCover(sumOfPairs(65))).toThrow(/limit of \d+ cubes/);
});
