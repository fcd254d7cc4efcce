import { expect, test } from "vitest";
import { searchSize } from "../../src/flow/plan.js";
import { GraphBuilder } from "../../src/ir/graph-builder.js";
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
