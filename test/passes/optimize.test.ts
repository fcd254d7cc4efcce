import { expect, test } from "vitest";
import { range } from "../../src/base/arrays.js";
import { CoverBuilder } from "../../src/ir/cover.js";
import { GraphBuilder } from "../../src/ir/graph-builder.js";
import { andCount, depth, gateCount } from "../../src/ir/graph.js";
import { behaviour } from "../support/evaluate.js";
import { designOf, randomCover, randomGraph } from "../support/random-designs.js";
import { run } from "../support/run.js";

const optimized = async (script, body, extras = {}) =>
  (await run(script, { design: designOf(body, extras) })).design;

/** A ripple adder whose carries are sums of three products. */
function adder(bits) {
  const builder = new GraphBuilder(2 * bits);
  const inputs = builder.inputs();
  let carry = 0;
  const sums = range(bits).map((bit) => {
    const [a, b, c] = [inputs[bit], inputs[bits + bit], carry];
    carry = builder.orAll([builder.and(a, b), builder.and(a, c), builder.and(b, c)]);
    return builder.xorAll([a, b, c]);
  });
  return builder.finish([...sums, carry]);
}

test.each(["area", "delay", "balanced", "power", "ands"])(
  "the goal %s keeps the function",
  async (goal) => {
    for (const body of [randomGraph(3), randomCover(4, { inputs: 5, cubes: 6 })]) {
      const design = await optimized(`read-library cmos5; optimize --goal ${goal}`, body);
      expect(behaviour(design.body)).toEqual(behaviour(body));
    }
  },
);

test("an adder takes one AND a bit, or five gates a bit", async () => {
  expect(andCount((await optimized("optimize --goal ands", adder(4))).body)).toBe(4);
  expect(gateCount((await optimized("optimize", adder(4))).body)).toBe(2 + 3 * 5);
});

test("the goal delay gives a shallower adder than the goal area", async () => {
  const depthFor = async (goal) =>
    depth((await optimized(`optimize --effort fast --goal ${goal}`, adder(16))).body);
  expect(await depthFor("delay")).toBeLessThan(await depthFor("area"));
});

test("don't-cares are used unless declined", async () => {
  const coverOf = (literals) => {
    const builder = new CoverBuilder(3, 1);
    builder.addLiterals(literals, [0]);
    return builder.finish("or");
  };
  // abc, free on ab!c, is ab.
  const [body, dontCare] = [coverOf([0, 2, 4]), coverOf([0, 2, 5])];
  expect(gateCount((await optimized("optimize", body, { dontCare })).body)).toBe(1);
  const strict = await optimized("optimize --dont-cares zero; techmap", body, { dontCare });
  expect(behaviour(strict.body)).toEqual(behaviour(body));
});

test("a search that is told to finish returns its best so far", async () => {
  const graph = randomGraph(2, { inputs: 8, gates: 200, outputs: 10 });
  const finish = new AbortController();
  const { design } = await run("optimize --time 3600", {
    design: designOf(graph),
    finishEarly: finish.signal,
    onEvent: ({ type }) => type === "progress" && setTimeout(() => finish.abort(), 50),
  });
  expect(gateCount(design.body)).toBeLessThan(gateCount(graph));
  expect(behaviour(design.body)).toEqual(behaviour(graph));
});

test("a bound on levels that cannot be met gives a warning", async () => {
  const warningsWithin = async (levels) =>
    (await run(`optimize --effort fast --max-delay ${levels}`, { design: designOf(adder(4)) }))
      .warnings;
  expect(await warningsWithin(2)).toEqual([expect.stringContaining("--max-delay 2 is not met")]);
  expect(await warningsWithin(20)).toEqual([]);
});
