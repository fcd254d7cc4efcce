import { describe, expect, it } from "vitest";
import { range } from "../../src/base/arrays.js";
import { startsOfKind } from "../../src/blocks/starts.js";
import { NODE_COSTS } from "../../src/graph/gate-costs.js";
import { andCount, depth, gateCount } from "../../src/ir/graph.js";
import { popcount } from "../../src/logic/bits.js";
import { Random } from "../../src/logic/random.js";
import { behaviour } from "../support/evaluate.js";
import { fieldProduct, randomInversion, tableGraph } from "../../tools/bench/s-boxes.js";

function formsOf(words, outputs?) {
  const table = tableGraph(words, outputs);
  const forms = startsOfKind("inversion", table, { costs: NODE_COSTS, seed: 1, effort: 0.1 });
  for (const form of forms) expect(behaviour(form)).toEqual(behaviour(table));
  return forms;
}

const least = (forms, measure) => Math.min(...forms.map((form) => measure(form)));

describe("inversion between affine maps", () => {
  it.each([
    [4, 6, 26, 8],
    [5, 14, 66, 10],
    [6, 21, 76, 13],
    [7, 36, 200, 18],
    [8, 33, 132, 19],
  ])("of %i bits takes at most %i ANDs, %i nodes or %i levels", (width, ands, nodes, levels) => {
    const forms = formsOf(randomInversion(width, 1));
    expect(least(forms, andCount)).toBeLessThanOrEqual(ands);
    expect(least(forms, gateCount)).toBeLessThanOrEqual(nodes);
    expect(least(forms, depth)).toBeLessThanOrEqual(levels);
  });

  it("serves outputs that are sums of its bits, and leaves other outputs right", () => {
    const words = randomInversion(6, 3).map(
      (word, input) => word | ((popcount(word & 0b101101) & 1) << 6) | (Number(input > 60) << 7),
    );
    expect(least(formsOf(words, 8), andCount)).toBeLessThan(30);
  });

  it("is found twice where an S-box and its inverse read the same inputs", () => {
    const box = randomInversion(8, 5);
    const both = box.map((word, input) => word | (box.indexOf(input) << 8));
    expect(least(formsOf(both, 16), andCount)).toBeLessThanOrEqual(66);
  });

  it("is found on either side of an input that selects", () => {
    const box = randomInversion(6, 6);
    for (const [other, ands] of [
      [range(64), 21],
      [range(64).map((word) => box.indexOf(word)), 42],
    ]) {
      const words = range(128).map((input) => (input & 1 ? box : other)[input >> 1]);
      expect(least(formsOf(words, 6), andCount)).toBeLessThanOrEqual(ands + 3 * 6);
    }
  });

  it("is not seen in a near miss, another power or a random permutation", () => {
    const nearMiss = randomInversion(8, 4);
    [nearMiss[200], nearMiss[201]] = [nearMiss[201], nearMiss[200]];
    const cubes = range(32).map((x) => fieldProduct(x, fieldProduct(x, x, 0b100101), 0b100101));
    for (const words of [nearMiss, cubes, range(256), new Random(1).shuffle(range(256))]) {
      expect(formsOf(words)).toEqual([]);
    }
  });
});
