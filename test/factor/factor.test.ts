import { describe, expect, it } from "vitest";
import { range } from "../../src/base/arrays.js";
import { factorCover } from "../../src/factor/factor-cover.js";
import { STYLES, buildFactoredTable, decompose } from "../../src/factor/factor-table.js";
import { CoverBuilder } from "../../src/ir/cover.js";
import { GraphBuilder } from "../../src/ir/graph-builder.js";
import { gateCount } from "../../src/ir/graph.js";
import { isop } from "../../src/logic/isop.js";
import { Random } from "../../src/logic/random.js";
import { tableOf } from "../../src/logic/truth-table.js";
import { behaviour } from "../support/evaluate.js";
import { randomCover } from "../support/random-designs.js";

/** Upper case is a complemented input. */
function coverOf(form, inputCount, ...outputs) {
  const builder = new CoverBuilder(inputCount, outputs.length);
  const literal = (letter) => 2 * (parseInt(letter, 36) - 10) + Number(letter < "a");
  outputs.forEach((sum, output) => {
    for (const cube of sum.split(" ")) builder.addLiterals([...cube].map(literal), [output]);
  });
  return builder.finish(form);
}

describe("factorCover", () => {
  it.each(["or", "xor", "dual"])("keeps the function of random %s covers", (form) => {
    for (let seed = 0; seed < 150; seed++) {
      const shape = { form, inputs: seed % 7, cubes: seed % 31, outputs: 1 + (seed % 4) };
      const cover = randomCover(seed, shape);
      cover.inverted[0] = seed & 1;
      expect(behaviour(factorCover(cover))).toEqual(behaviour(cover));
    }
  });

  it.each(["or", "xor"])("shares a divisor between the outputs of an %s cover", (form) => {
    expect(gateCount(factorCover(coverOf(form, 5, "ac ad bc bd", "ae be")))).toBe(4);
  });

  it("finds the XORs in the minterms of a parity function", () => {
    const parity = coverOf("or", 4, "aBCD AbCD ABcD ABCd Abcd aBcd abCd abcD");
    expect(gateCount(factorCover(parity))).toBe(3);
  });
});

describe("a truth table", () => {
  const randomTable = (seed, values) => {
    const random = new Random(seed);
    const inputs = seed % 10;
    const wanted = range(2 ** inputs).map(() => random.pick(values));
    const where = (holds) => tableOf(inputs, (minterm) => holds(wanted[minterm]));
    return { inputs, wanted, lower: where((v) => v === "1"), upper: where((v) => v !== "0") };
  };

  it("is built exactly, in factored form and in each style of decomposition", () => {
    for (let seed = 0; seed < 90; seed++) {
      const { inputs, wanted, lower } = randomTable(seed, seed & 16 ? "01" : "0000001");
      const builder = new GraphBuilder(inputs);
      const factored = builder.finish([buildFactoredTable(builder, lower, builder.inputs())]);
      for (const graph of [factored, ...STYLES.map((style) => decompose(lower, inputs, style))]) {
        expect(behaviour(graph)).toEqual(wanted);
      }
    }
  });

  it("has a prime cover between its bounds", () => {
    for (let seed = 0; seed < 90; seed++) {
      const { inputs, wanted, lower, upper } = randomTable(seed, "001-");
      const cubes = isop(lower, upper, inputs);
      const holds = (cube, minterm) =>
        range(inputs).every((input) => !((cube >> (2 * input + ((minterm >> input) & 1))) & 1));
      const valueAt = (minterm) => Number(cubes.some((cube) => holds(cube, minterm)));
      expect(wanted.map((value, at) => (value === "-" ? "-" : `${valueAt(at)}`))).toEqual(wanted);
    }
  });

  it("has no prime cover beyond the cube limit", () => {
    const parity = Uint32Array.of(0x96969696);
    expect(isop(parity, parity, 3, 3)).toBeUndefined();
    expect(isop(parity, parity, 3, 4)).toHaveLength(4);
  });
});
