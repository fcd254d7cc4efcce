import { describe, expect, it } from "vitest";
import { range } from "../../src/base/arrays.js";
import { NODE_COSTS } from "../../src/graph/gate-costs.js";
import { depth, gateCount } from "../../src/ir/graph.js";
import { Random } from "../../src/logic/random.js";
import { Chains } from "../../src/moves/depth/chains.js";
import { reshape } from "../../src/moves/depth/reshape.js";
import { arrivalTimes, delayOf, softMax } from "../../src/moves/depth/timing-model.js";
import { circuit, expectValues } from "../support/arithmetic.js";
import { behaviour } from "../support/evaluate.js";
import { randomGraph } from "../support/random-designs.js";

/** The value after each step of `generate OR (propagate AND value)`. */
function carries(builder, generates, propagates, carryIn = 0) {
  let carry = carryIn;
  return generates.map((bit, at) => (carry = builder.or(bit, builder.and(propagates[at], carry))));
}

function adder(builder, a, b) {
  const differs = a.map((bit, at) => builder.xor(bit, b[at]));
  const all = [
    0,
    ...carries(
      builder,
      a.map((bit, at) => builder.and(bit, b[at])),
      differs,
    ),
  ];
  return all.map((carry, at) => builder.xor(carry, differs[at] ?? 0));
}

const andChain = (width) =>
  circuit([width], (builder, bits) => [bits.reduce((all, bit) => builder.and(all, bit))]);

describe("soft time", () => {
  it("charges one gate for a fan-out of five", () => {
    const fannedOut = (count) =>
      circuit([1, count], (builder, [hub], spokes) => spokes.map((bit) => builder.and(hub, bit)));
    const [few, many] = [2, 10].map((count) => delayOf(fannedOut(count), {}, softMax));
    expect(many - few).toBeCloseTo(1);
  });
});

describe("reshape", () => {
  const run = (graph, options = {}) =>
    reshape(graph, {
      costs: NODE_COSTS,
      urgency: 3,
      sweeps: 60,
      random: new Random(1),
      ...options,
    });

  it.each(range(12))("keeps the function of random graph %i at every step", (seed) => {
    const graph = randomGraph(seed, { inputs: 8, gates: 120, outputs: 12, xorShare: seed / 16 });
    const steps = run(graph, { urgency: seed / 2, sweeps: 120 });
    for (const step of steps) expect(behaviour(step)).toEqual(behaviour(graph));
  });

  it("balances a chain without a gate more", () => {
    const result = run(andChain(12)).at(-1);
    expect([gateCount(result), depth(result)]).toEqual([11, 4]);
  });

  it("lets a late input enter last", () => {
    const arrivals = [9, ...new Array(11).fill(0)];
    expect(delayOf(run(andChain(12), { arrivals }).at(-1), { arrivals })).toBe(10);
  });

  it("is a search for size where no output is timed", () => {
    const chain = circuit([8, 8], (builder, a, b) => carries(builder, a, b).slice(-1));
    const result = run(chain, { required: [Infinity], urgency: 50 }).at(-1);
    expect(gateCount(result)).toBe(gateCount(chain));
  });

  it("spends gates on the output that is needed first, and none on an untimed one", () => {
    const twoChains = circuit([8, 8, 8, 8], (builder, a, b, c, d) => [
      carries(builder, a, b).at(-1),
      carries(builder, c, d).at(-1),
    ]);
    const result = run(twoChains, { required: [Infinity, 0], sweeps: 100 }).at(-1);
    const times = arrivalTimes(result);
    expect(times[result.outputs[1] >> 1]).toBeLessThanOrEqual(6);
    expect(times[result.outputs[0] >> 1]).toBeGreaterThan(8);
  });
});

describe("chains", () => {
  it.each(range(12))("keep the function of random graph %i", (seed) => {
    const graph = randomGraph(seed, { inputs: 9, gates: 150, outputs: 10, xorShare: 0.02 });
    const random = new Random(seed);
    const chains = new Chains(graph, { arrivals: range(9).map(() => random.below(8)) });
    expect(chains.count).toBeGreaterThan(0);
    for (const stretch of [0, 1, 1.5]) {
      expect(behaviour(chains.rebuild(stretch))).toEqual(behaviour(graph));
    }
  });

  it("make an adder sparser as its deadline eases, until it ripples", () => {
    const ripple = circuit([32, 32], adder);
    const results = [1, 1.3, 2, 10].map((stretch) => new Chains(ripple).rebuild(stretch));
    for (const result of results) expectValues(result, [32, 32], (a, b) => a + b);
    const sizes = results.map(gateCount);
    expect(sizes).toEqual([...new Set(sizes)].sort((left, right) => right - left));
    // Sklansky's network has five levels of two gates, and 80 cells of up to three.
    expect(delayOf(results[0])).toBeLessThanOrEqual(2 + 10 + 2);
    expect(sizes[0]).toBeLessThan(3 * 32 + 3 * 80);
    expect(sizes[3]).toBe(gateCount(ripple));
  });

  it("rebuild a chain longer than one plan", () => {
    const result = new Chains(circuit([200, 200], adder)).rebuild(1);
    expectValues(result, [200, 200], (a, b) => a + b);
    expect(delayOf(result)).toBeLessThan(24);
  });

  it("ripple behind inputs that arrive no faster than a carry", () => {
    const ripple = circuit([16, 16], adder);
    const arrivals = [...range(16), ...range(16)].map((bit) => 3 * bit);
    expect(gateCount(new Chains(ripple, { arrivals }).rebuild(1))).toBe(gateCount(ripple));
  });

  it.each([
    [
      "comparator",
      (builder, a, b) => {
        const wins = a.map((bit, at) => builder.and(bit, b[at] ^ 1));
        return carries(
          builder,
          wins,
          a.map((bit, at) => builder.or(bit, b[at] ^ 1)),
        ).slice(-1);
      },
      (a, b) => BigInt(a > b),
    ],
    [
      "incrementer",
      (builder, a, [enable]) => {
        const all = [
          enable,
          ...carries(
            builder,
            a.map(() => 0),
            a,
            enable,
          ),
        ];
        return a.map((bit, at) => builder.xor(bit, all[at]));
      },
      (a, b) => a + (b & 1n),
    ],
    [
      "priority encoder",
      (builder, a) => {
        const seen = [
          0,
          ...carries(
            builder,
            a,
            a.map(() => 1),
          ),
        ];
        return a.map((bit, at) => builder.and(bit, seen[at] ^ 1));
      },
      (a) => a & -a,
    ],
    [
      "multiplexer chain",
      (builder, a, b) => [a.reduce((rest, select, at) => builder.mux(select, b[at], rest), 0)],
      (a, b) => (a === 0n ? 0n : b >> BigInt(a.toString(2).length - 1)),
    ],
  ])("give a %s logarithmic depth", (_, build, valueOf) => {
    const result = new Chains(circuit([32, 32], build)).rebuild(1);
    expectValues(result, [32, 32], valueOf);
    expect(delayOf(result)).toBeLessThanOrEqual(11);
  });
});
