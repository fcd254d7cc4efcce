import { describe, expect, it } from "vitest";
import { range } from "../../src/base/arrays.js";
import { factorCover } from "../../src/factor/factor-cover.js";
import { buildFactoredTable } from "../../src/factor/factor-table.js";
import { CoverBuilder } from "../../src/ir/cover.js";
import { GraphBuilder } from "../../src/ir/graph-builder.js";
import { gateCount } from "../../src/ir/graph.js";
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

describe("buildFactoredTable", () => {
  it("stays between its bounds", () => {
    for (let seed = 0; seed < 90; seed++) {
      const random = new Random(seed);
      const inputs = seed % 9;
      const wanted = range(2 ** inputs).map(() => random.pick(seed & 1 ? "01" : "001-"));
      const lower = tableOf(inputs, (minterm) => wanted[minterm] === "1");
      const upper = tableOf(inputs, (minterm) => wanted[minterm] !== "0");
      const builder = new GraphBuilder(inputs);
      const output = buildFactoredTable(builder, lower, upper, builder.inputs(), Infinity);
      const values = behaviour(builder.finish([output]));
      expect(values.map((value, at) => (wanted[at] === "-" ? "-" : value))).toEqual(wanted);
    }
  });

  it("gives up beyond the cube limit", () => {
    const builder = new GraphBuilder(3);
    const parity = Uint32Array.of(0x96969696);
    expect(buildFactoredTable(builder, parity, parity, builder.inputs(), 3)).toBeUndefined();
  });
});
