import { describe, expect, it } from "vitest";
import { range } from "../../src/base/arrays.js";
import { GraphBuilder } from "../../src/ir/graph-builder.js";
import { andCount, gateCount, inputLiteral } from "../../src/ir/graph.js";
import { toGraph } from "../../src/ir/to-graph.js";
import { popcount } from "../../src/logic/bits.js";
import { Random } from "../../src/logic/random.js";
import { NODE_COSTS } from "../../src/graph/gate-costs.js";
import { START_KINDS, startsOfKind } from "../../src/blocks/starts.js";
import { matrixGraph } from "../support/blocks.js";
import { expectEquivalent } from "../support/equivalence.js";
import { behaviour } from "../support/evaluate.js";
import { randomCover, randomGraph } from "../support/random-designs.js";
import { randomInversion, tableGraph } from "../../tools/bench/s-boxes.js";
import { wordGraph } from "../support/word-graph.js";

const OPTIONS = { costs: NODE_COSTS, seed: 1, effort: 0.2 };

/** The starts of one kind, each checked against the graph. */
function checkedStarts(kind, graph, options = {}) {
  const starts = startsOfKind(kind, graph, { ...OPTIONS, ...options });
  for (const start of starts) expectEquivalent(start, graph);
  return starts;
}

const fewestGates = (kind, graph) => Math.min(...checkedStarts(kind, graph).map(gateCount));

/** The same function with its inputs and outputs shuffled and some of them complemented. */
function disguised(graph, seed) {
  const random = new Random(seed);
  const builder = new GraphBuilder(graph.inputCount);
  const scramble = (literals) => random.shuffle(literals).map((each) => each ^ random.below(2));
  return builder.finish(scramble(builder.append(graph, scramble(builder.inputs()))));
}

/** Whether at least 12 of 24 inputs are 1, and `twist` of that. */
function threshold(twist) {
  const builder = new GraphBuilder(24);
  const atLeast = builder.inputs().reduce(
    (row, input) =>
      row.map((old, count) => (count ? builder.or(old, builder.and(input, row[count - 1])) : 1)),
    range(13).map((count) => Number(count === 0)),
  );
  return builder.finish([twist(builder, atLeast[12])]);
}

const carryless = (x) =>
  range(4).reduce((sum, bit) => sum ^ (((x >> (4 + bit)) & 1) * ((x & 15) << bit)), 0);

/** For the kinds that no random design suits, one that does. */
const SUITED = {
  "wide-symmetric": () => threshold((_, output) => output),
  convolution: () => wordGraph(8, 7, carryless),
  inversion: () => tableGraph(randomInversion(4, 1)),
  "structured-matrix": () =>
    matrixGraph(
      range(11).map((row) => [0, 1, 2, 4, 5].map((shift) => (row + shift) % 11)),
      11,
    ),
};

describe.each(START_KINDS)("%s starts", (kind) => {
  it("exist, and equal their designs on the care sets", () => {
    let count = SUITED[kind] ? checkedStarts(kind, SUITED[kind]()).length : 0;
    for (let seed = 0; seed < 32; seed++) {
      const shape = { inputs: seed % 8, outputs: 1 + (seed % 5) };
      const cover = seed % 3 ? undefined : randomCover(seed, shape);
      const graph = cover ? toGraph(cover) : randomGraph(seed, shape);
      const dontCare = seed % 2 ? randomCover(seed + 1, { ...shape, cubes: 4 }) : undefined;
      for (const start of startsOfKind(kind, graph, { ...OPTIONS, cover, dontCare, seed })) {
        expect(behaviour(start, dontCare)).toEqual(behaviour(graph, dontCare));
        count++;
      }
    }
    expect(count).toBeGreaterThan(0);
  });

  it("equal wide designs, and accept one without outputs", () => {
    checkedStarts(kind, randomGraph(3, { inputs: 24, gates: 120, outputs: 12 }));
    checkedStarts(kind, new GraphBuilder(20).finish([]));
  });
});

describe("arithmetic starts", () => {
  it.each([1, 2, 3])("find a disguised multiplier (seed %i)", (seed) => {
    const multiplier = wordGraph(8, 8, (x) => (x & 15) * (x >> 4));
    // 16 partial products, 8 full adders and 4 half adders.
    expect(fewestGates("arithmetic", disguised(multiplier, seed))).toBeLessThanOrEqual(64);
  });

  it("handle negative coefficients and constants", () => {
    const difference = wordGraph(8, 6, (x) => 11 + 3 * (x & 15) - (x >> 4));
    expect(fewestGates("arithmetic", difference)).toBeLessThan(60);
  });
});

describe("symmetric starts", () => {
  it("count nine disguised inputs and decode the count", () => {
    const middle = wordGraph(9, 1, (x) => Number(popcount(x) >= 3 && popcount(x) <= 6));
    expect(fewestGates("symmetric", disguised(middle, 1))).toBeLessThanOrEqual(30);
  });

  it("count seven bits in the 19 gates that are known to suffice", () => {
    expect(fewestGates("symmetric", wordGraph(7, 3, popcount))).toBe(19);
  });

  it("reach past the width of a table", () => {
    expect(
      fewestGates(
        "wide-symmetric",
        threshold((_, output) => output),
      ),
    ).toBeLessThan(110);
  });

  it("are not fooled by a single minterm", () => {
    const alternate = (builder) =>
      builder.andAll(builder.inputs().map((each, at) => each ^ (at & 1)));
    const graph = threshold((builder, output) => builder.xor(output, alternate(builder)));
    expect(startsOfKind("wide-symmetric", graph, OPTIONS)).toEqual([]);
  });
});

describe("convolution starts", () => {
  function carrylessProduct(leftBits, rightBits, twist = () => 0) {
    const builder = new GraphBuilder(leftBits + rightBits);
    const inputs = builder.inputs();
    const outputs = range(leftBits + rightBits - 1).map((power) => (power ? 0 : twist(builder)));
    for (const i of range(leftBits)) {
      for (const j of range(rightBits)) {
        outputs[i + j] = builder.xor(outputs[i + j], builder.and(inputs[i], inputs[leftBits + j]));
      }
    }
    return builder.finish(outputs);
  }

  it("multiply polynomials of 8 terms in Bernstein's 100 gates", () => {
    expect(fewestGates("convolution", carrylessProduct(8, 8))).toBeLessThanOrEqual(100);
  });

  it.each([
    [4, 4, 9],
    [7, 3, 20],
    [5, 9, 40],
  ])("save ANDs on disguised %i by %i terms", (left, right, ands) => {
    const graph = disguised(carrylessProduct(left, right), left);
    const [start] = checkedStarts("convolution", graph, { costs: { and: 50, xor: 1 } });
    expect(andCount(start)).toBeLessThanOrEqual(ands);
  });

  it("are not fooled by a term that simulation misses", () => {
    const graph = carrylessProduct(16, 16, (builder) => builder.andAll(builder.inputs()));
    expect(startsOfKind("convolution", graph, OPTIONS)).toEqual([]);
  });
});

describe("other starts", () => {
  it("decompose a read-once function into one gate per input but one", () => {
    const bit = (x, at) => (x >> at) & 1;
    const graph = wordGraph(8, 1, (x) => {
      const [a, b, c, d, e, f, g, h] = range(8).map((at) => bit(x, at));
      return ((a ^ e) & (b | f)) ^ ((c & g) | (d ^ h));
    });
    expect(fewestGates("decomposition", graph)).toBe(7);
  });

  it("find the order that interleaves a comparator's operands", () => {
    const less = wordGraph(10, 1, (x) => Number((x & 31) < x >> 5));
    expect(gateCount(less)).toBeGreaterThan(50);
    expect(fewestGates("diagram", less)).toBeLessThan(25);
  });

  it("replace one narrow cone of a wide design and keep the rest", () => {
    const builder = new GraphBuilder(30);
    const inputs = builder.inputs();
    const count = builder.append(wordGraph(7, 3, popcount), inputs.slice(20, 27));
    const graph = builder.finish([builder.andAll(inputs), ...count]);
    expect(fewestGates("symmetric", graph)).toBeLessThanOrEqual(29 + 19);
  });

  it.each(["collapse", "shared-cover", "decomposition"])("use don't-cares in %s", (kind) => {
    const graph = wordGraph(4, 1, (x) => Number(x === 8 || x === 9));
    const dontCare = wordGraph(4, 1, (x) => Number(x > 9));
    const starts = startsOfKind(kind, graph, { ...OPTIONS, dontCare });
    expect([...starts[0].outputs]).toEqual([inputLiteral(3)]);
  });
});
