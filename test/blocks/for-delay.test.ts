import { describe, expect, it } from "vitest";
import { range } from "../../src/base/arrays.js";
import { Sums } from "../../src/blocks/arithmetic/rebuild-sums.js";
import { collapseLateCones } from "../../src/blocks/diagrams/collapse-late.js";
import { restructureForDelay } from "../../src/blocks/for-delay.js";
import { flattenLinear } from "../../src/blocks/linear/flatten.js";
import { withSmallestSums } from "../../src/flow/sums.js";
import { graphCost } from "../../src/graph/gate-costs.js";
import { strash } from "../../src/graph/strash.js";
import { depth, gateCount } from "../../src/ir/graph.js";
import { Chains } from "../../src/moves/depth/chains.js";
import { delayOf, softMax } from "../../src/moves/depth/timing-model.js";
import { prove } from "../../src/verify/prove.js";
import { arraySum, circuit, expectValues, extend, koggeStoneAdd } from "../support/arithmetic.js";
import { productRows, rippleAdd, treeSum } from "../support/arithmetic.js";
import { behaviour } from "../support/evaluate.js";
import { designOf, randomGraph } from "../support/random-designs.js";
import { run } from "../support/run.js";

const costs = { and: 2, xor: 5 };
const fastest = (graph) => delayOf(new Chains(graph).rebuild(1));
const rebuilt = (graph, products = "found", mergesShared = true) =>
  new Sums(graph).rebuild({ products, mergesShared });

const inputProducts = ({ fanin1, isXor, inputCount }) =>
  fanin1.filter((fanin, node) => node > inputCount && fanin >> 1 <= inputCount && !isXor[node])
    .length;

describe("sums", () => {
  it.each([
    [12, 12, 24, false, false],
    [13, 10, 23, true, true],
    [9, 14, 26, true, false],
    [12, 12, 16, false, true],
  ])(
    "rebuild %i by %i bits plus %i, signed %j and %j, in each style",
    (left, right, width, ...signs) => {
      const widths = [left, right, width];
      const given = circuit(widths, (builder, a, b, c) => {
        const rows = productRows(builder, extend(a, width, signs[0]), extend(b, width, signs[1]));
        return koggeStoneAdd(builder, arraySum(builder, rows), c);
      });
      const signed = (value, at) => (signs[at] ? BigInt.asIntN(widths[at], value) : value);
      const booth = rebuilt(given, "booth");
      const [plain, undone] = [rebuilt(given), rebuilt(booth, "plain")];
      for (const graph of [plain, booth, undone]) {
        expectValues(graph, widths, (a, b, c) => signed(a, 0) * signed(b, 1) + c);
      }
      expect(fastest(plain)).toBeLessThan(0.7 * fastest(given));
      // Only a plain product is an AND of two inputs.
      expect(inputProducts(booth)).toBeLessThan(inputProducts(undone) / 2);
    },
  );

  it("make a wide signed product smaller by Booth recoding, which the search starts from", () => {
    const given = circuit([24, 24], (builder, a, b) =>
      treeSum(builder, productRows(builder, extend(a, 48, true), extend(b, 48, true))),
    );
    const [plain, booth] = ["found", "booth"].map((style) =>
      graphCost(rebuilt(given, style), costs),
    );
    expect(booth).toBeLessThan(0.92 * plain);
    const start = withSmallestSums({ graph: given, ancestors: [] }, { costs, countsAnds: false });
    expect([graphCost(start.graph, costs), start.ancestors]).toEqual([booth, [given]]);
  });

  it("compress a shared sum once, whether it is added, subtracted or shifted", () => {
    const widths = new Array(7).fill(16);
    const given = circuit(widths, (builder, ...words) => {
      const common = words.slice(2).reduce((sum, word) => koggeStoneAdd(builder, sum, word));
      return [
        ...koggeStoneAdd(builder, words[0], [0, ...common]),
        ...koggeStoneAdd(
          builder,
          words[1],
          common.map((bit) => bit ^ 1),
          1,
        ),
      ];
    });
    const result = rebuilt(given);
    expectValues(result, widths, (first, second, ...rest) => {
      const common = rest.reduce((sum, word) => sum + word);
      return BigInt.asUintN(16, first + 2n * common) + ((second - common) << 16n);
    });
    // Three shared rows of full adders, and two more for each result.
    expect(gateCount(result)).toBeLessThan(7 * 16 * 5);
    expect(fastest(result)).toBeLessThan(0.75 * delayOf(given));
  });

  it.each(range(10))("keep the function of random graph %i, whose adders are chance", (seed) => {
    const noise = randomGraph(seed, { inputs: 9, gates: 60, outputs: 15, xorShare: 0.4 });
    const given = circuit([9], (builder) => {
      const bits = builder.append(noise);
      const sum = rippleAdd(builder, bits.slice(0, 5), bits.slice(5, 10));
      return [...koggeStoneAdd(builder, sum, bits.slice(10)), sum[seed % 5]];
    });
    for (const merges of [false, true]) {
      expect(behaviour(rebuilt(given, "booth", merges))).toEqual(behaviour(given));
    }
  });
});

describe("linear blocks", () => {
  const crc = circuit([10], (builder, data) => {
    let state = data;
    for (let step = 0; step < 24; step++) {
      const feedback = state.at(-1);
      state = state.map((_, at) =>
        builder.xor(state[at - 1] ?? 0, (0x233 >> at) & 1 ? feedback : 0),
      );
    }
    return state;
  });
  const heaviestRow = Math.max(
    ...range(10).map(
      (row) => range(10).filter((at) => behaviour(crc)[1 << at][row] === "1").length,
    ),
  );

  it.each([0, 1])("end %i XORs after the least depth at most", (slack) => {
    const flat = flattenLinear(crc, { slack });
    expect(behaviour(flat)).toEqual(behaviour(crc));
    expect(depth(flat)).toBeLessThanOrEqual(Math.ceil(Math.log2(heaviestRow)) + slack);
  });

  it("add a late input last", () => {
    const arrivals = [20, ...new Array(9).fill(0)];
    expect(delayOf(flattenLinear(crc, { slack: 0, arrivals }), { arrivals })).toBeLessThanOrEqual(
      22,
    );
  });
});

describe("late cones", () => {
  it("lose their false paths", () => {
    const given = circuit([5, 5], (builder, a, b) => {
      const back = rippleAdd(
        builder,
        rippleAdd(builder, a, b),
        b.map((bit) => bit ^ 1),
        1,
      );
      return [builder.andAll(back)];
    });
    const { graph } = collapseLateCones(given);
    expect(behaviour(graph)).toEqual(behaviour(given));
    expect(depth(graph)).toBeLessThan(depth(given));
  });
});

describe("restructureForDelay", () => {
  const options = { costs, effort: "fast" };
  const accumulator = strash(
    circuit([12, 12, 24], (builder, a, b, c) =>
      rippleAdd(builder, c, arraySum(builder, productRows(builder, extend(a, 24), extend(b, 24)))),
    ),
  );

  it("gives a curve whose ends are proved through their steps", async () => {
    const points = restructureForDelay(accumulator, options);
    expect(points.length).toBeGreaterThan(1);
    expect(points.length).toBeLessThanOrEqual(6);
    points.slice(1).forEach(({ graph }, index) => {
      const before = points[index].graph;
      expect(graphCost(graph, costs)).toBeGreaterThan(graphCost(before, costs));
      expect(delayOf(graph, {}, softMax)).toBeLessThan(delayOf(before, {}, softMax));
    });
    expect(delayOf(points.at(-1).graph)).toBeLessThan(delayOf(accumulator) / 2.5);
    for (const { graph, steps } of [points[0], points.at(-1)]) {
      const proof = await prove(accumulator, graph, { waypoints: steps, effort: "fast" });
      expect(proof.verdict).toBe("equivalent");
    }
  });

  it.each([0, 1, 3, 40, 90])("repeats itself, and keeps the function of %i gates", (gates) => {
    const given = randomGraph(gates, { inputs: 8, gates, outputs: 6 });
    const points = restructureForDelay(given, options);
    expect(points.length).toBeGreaterThan(0);
    for (const { graph } of points) expect(behaviour(graph)).toEqual(behaviour(given));
    expect(restructureForDelay(given, options)).toEqual(points);
  });

  it("gives the graph back once the deadline has passed", () => {
    const points = restructureForDelay(accumulator, { ...options, deadline: 0 });
    expect(points).toEqual([{ graph: accumulator, steps: [] }]);
  });

  it.each(["speed-up --effort fast --urgency 3", "rebuild-sums; prefix; flatten-xors; reshape"])(
    "is within a script's reach: %s",
    async (script) => {
      const given = strash(circuit([20, 20], rippleAdd));
      const { design } = await run(`${script}; cec`, { design: designOf(given) });
      expectValues(design.body, [20, 20], (a, b) => a + b);
      expect(delayOf(design.body)).toBeLessThanOrEqual(16);
    },
  );
});
