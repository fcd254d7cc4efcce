import { describe, expect, it } from "vitest";
import { range } from "../../src/base/arrays.js";
import { depth, gateCount } from "../../src/ir/graph.js";
import { mergeEqualWords } from "../../src/verify/engines/word-level.js";
import { buildMiter } from "../../src/verify/miter.js";
import { prove } from "../../src/verify/prove.js";
import { rippleCarries } from "../../src/verify/words/ripple.js";
import { arraySum, circuit, expectValues, extend, koggeStoneAdd } from "../support/arithmetic.js";
import { productRows, rippleAdd, treeSum } from "../support/arithmetic.js";
import { evaluate } from "../support/evaluate.js";
import { disguise, flipAt, mutate, randomAssignment } from "./circuits.js";

const WIDTH = 13;

const product = (builder, sum, left, right, width, isSigned = false, addends = []) =>
  sum(builder, [
    ...productRows(builder, extend(left, width, isSigned), extend(right, width, isSigned)),
    ...addends,
  ]);

/** Each gets the way to add rows, and whether it is the second of a pair. */
const DESIGNS = {
  unsigned: (sum) => (builder, a, b) => product(builder, sum, a, b, 2 * WIDTH),
  signed: (sum) => (builder, a, b) => product(builder, sum, a, b, 2 * WIDTH, true),
  truncated: (sum) => (builder, a, b) => product(builder, sum, a, b, WIDTH + 3),
  accumulating: (sum) => (builder, a, b, c) => product(builder, sum, a, b, 2 * WIDTH, true, [c]),
  "after an adder": (sum, isSecond) => (builder, a, b, c) => {
    const total = (isSecond ? koggeStoneAdd : rippleAdd)(builder, a, c.slice(0, WIDTH));
    return product(builder, sum, total, b, 2 * WIDTH);
  },
  buried: (sum, isSecond) => (builder, a, b, c) => {
    const choose = (bit, at) =>
      isSecond
        ? builder.xor(bit, builder.and(c[0], builder.xor(bit, c[at + 1])))
        : builder.mux(c[0], c[at + 1], bit);
    const bits = product(builder, sum, a.map(choose), b, 2 * WIDTH);
    return bits.map((bit, at) => builder.or(builder.and(bit, c[at]), a[at % WIDTH]));
  },
};

const pairOf = (design) =>
  [arraySum, treeSum].map((sum, index) =>
    circuit([WIDTH, WIDTH, 2 * WIDTH], design(sum, index === 1)),
  );

describe("the word-level engine", () => {
  it.each(Object.entries(DESIGNS))("proves two architectures of a product: %s", (_, design) => {
    expect(mergeEqualWords(buildMiter(...pairOf(design))).outputs).toHaveLength(0);
  });

  it("is reached by prove", async () => {
    const proof = await prove(...pairOf(DESIGNS.signed), { effort: "fast" });
    expect(proof.verdict).toBe("equivalent");
  });

  it.each(range(6))("never merges a product with changed gate %i", async (seed) => {
    const [array, tree] = pairOf(DESIGNS.unsigned);
    const broken = mutate(tree, seed);
    const { counterexample } = await prove(array, broken, { effort: "fast" });
    expect(evaluate(broken, counterexample.inputs)).not.toEqual(
      evaluate(array, counterexample.inputs),
    );
    expect(mergeEqualWords(buildMiter(array, broken))?.outputs?.length).not.toBe(0);
  });

  it("refutes an error that no random pattern shows", () => {
    const [array, tree] = [arraySum, treeSum].map((sum, index) =>
      circuit([WIDTH, WIDTH, 30], (builder, a, b, c) => {
        const rare = index === 0 ? 0 : builder.andAll(c);
        return product(builder, sum, a, b, 2 * WIDTH, false, [extend([0, 0, rare], 2 * WIDTH)]);
      }),
    );
    const inputs = mergeEqualWords(buildMiter(array, tree));
    expect(inputs.slice(2 * WIDTH)).toEqual(new Uint8Array(30).fill(1));
  });

  it("leaves open a difference outside the words", () => {
    const [array, tree] = pairOf(DESIGNS.unsigned);
    const spoilt = flipAt(tree, randomAssignment(1, tree.inputCount));
    expect(mergeEqualWords(buildMiter(array, spoilt)).outputs).toHaveLength(2);
  });
});

describe("rippleCarries", () => {
  it("turns look-ahead into the five gates a bit of a ripple adder", () => {
    const fast = circuit([40, 40], (builder, a, b) =>
      koggeStoneAdd(
        builder,
        a,
        b.map((bit) => bit ^ 1),
        1,
      ),
    );
    const rippled = rippleCarries(fast);
    expectValues(rippled, [40, 40], (a, b) => a - b);
    expect(gateCount(rippled)).toBeLessThanOrEqual(5 * 40);
    expect(depth(rippled)).toBeGreaterThan(70);
  });

  it("keeps the function of an adder whose every gate is spelt another way", () => {
    const odd = disguise(circuit([12, 12], koggeStoneAdd), 1);
    expectValues(rippleCarries(odd), [12, 12], (a, b) => a + b);
  });
});
