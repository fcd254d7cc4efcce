import { expect, test } from "vitest";
import { range } from "../../src/base/arrays.js";
import { searchSize } from "../../src/flow/plan.js";
import { GraphBuilder } from "../../src/ir/graph-builder.js";
import { Random } from "../../src/logic/random.js";
import { Budget } from "../../src/work/budget.js";
import { Convergence } from "../../src/work/convergence.js";
import { designOf } from "../support/random-designs.js";
import { run } from "../support/run.js";

test("small gains add up, and a worthwhile one renews the patience", () => {
  const convergence = new Convergence(1000, { patience: 3, worthwhileShare: 0.01 });
  const reached = [996, 992, 988, 987, 986, 985].map((cost) => {
    convergence.spend(1);
    convergence.note(cost);
    return convergence.isReached;
  });
  expect(reached).toEqual([false, false, false, false, false, true]);
});

test("a search that has nothing to gain leaves most of its budget unspent", async () => {
  const builder = new GraphBuilder(41);
  const design = designOf(builder.finish([builder.andAll(builder.inputs())]));
  const { stats, report } = await run("optimize", { design });
  const work = stats.strategies.reduce((sum, tally) => sum + tally.work, 0);
  expect(report.result.nodes).toBe(40);
  expect(work).toBeGreaterThan(0);
  expect(work).toBeLessThan(searchSize(40, new Budget(), 1).work / 2);
});

/** The strategies that the search tries on 72 outputs, each made of the inputs near it. */
async function strategiesFor(outputOf, script = "optimize") {
  const builder = new GraphBuilder(72);
  const inputs = builder.inputs();
  const near = (first) => range(12).map((offset) => inputs[(first + offset) % 72]);
  const design = designOf(
    builder.finish(range(72).map((bit) => outputOf(builder, near(bit), bit))),
  );
  const { strategies } = (await run(`read-library cmos5; ${script}`, { design })).stats;
  return strategies.map(({ strategy }) => strategy);
}

const register = (builder, [held, loaded, enable]) => builder.mux(enable, loaded, held);

test("registers that hold or load are not rebuilt from tables, unless the goal is another", async () => {
  const tried = await strategiesFor(register);
  expect(tried).toContain("start from xor-share");
  expect(tried).not.toContain("start from collapse");
  expect(await strategiesFor(register, "optimize --goal ands")).toContain("start from collapse");
});

test("logic gets every start if a few wider outputs own most of it, or it is rich in XORs", async () => {
  const random = new Random(1);
  const product = (builder, near) =>
    builder.andAll(
      near.filter(() => random.word() & 1).map((input) => input ^ (random.word() & 1)),
    );
  const partlyWide = (builder, near, bit) =>
    bit % 18 > 0
      ? register(builder, near)
      : builder.orAll(range(30).map(() => product(builder, near)));
  const mixed = (builder, [own, left, right]) => builder.xor(own, builder.and(left, right));
  expect(await strategiesFor(partlyWide)).toContain("start from collapse");
  expect(await strategiesFor(mixed)).toContain("start from collapse");
});
