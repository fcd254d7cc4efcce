import { expect, test, vi } from "vitest";
import { synthesize } from "../../src/api/synthesize.js";
import { decodeDesign, encodeDesign } from "../../src/ir/serialize.js";
import { fixture } from "../formats/support.js";
import { behaviour } from "../support/evaluate.js";
import { designOf, randomGraph } from "../support/random-designs.js";
import { run } from "../support/run.js";

const ADDER = fixture("adder4.blif");
const job = (options) => synthesize(ADDER, { effort: "fast", threads: 1, ...options });
const files = { "a.blif": ADDER };
const scripted = (passes) => run(`read-library cmos5; read a.blif; ${passes}`, { files });

test.each([{}, { library: "cmos5" }])(
  "a loose bound leaves the goal delay alone, with %o",
  async (options) => {
    const { output } = await job({ ...options, goal: "delay" });
    expect((await job({ ...options, goal: "delay", maxDelay: 1000 })).output).toBe(output);
    expect((await job({ ...options, maxDelay: 1000 })).output).not.toBe(output);
  },
);

test.each([
  [undefined, "nodes", "depth"],
  ["cmos5", "area", "delay"],
])(
  "balanced is near the least delay, and within that costs less than the fastest, with library %s",
  async (library, size, delay) => {
    const resultFor = async (goal) => (await job({ library, goal })).report.result;
    const [balanced, fastest] = [await resultFor("balanced"), await resultFor("delay")];
    expect(balanced[delay]).toBeLessThanOrEqual(1.2 * fastest[delay]);
    expect(balanced[delay]).toBeLessThan((await resultFor("area"))[delay]);
    const costOf = (result) => result[size] ** 2 * result[delay] ** 3;
    expect(costOf(balanced)).toBeLessThanOrEqual(costOf(fastest));
  },
);

test("passes follow the design's objective, and their options hold for themselves alone", async () => {
  const bodyOf = async (passes) => (await scripted(passes)).design.body;
  const [small, fast] = [
    await bodyOf("techmap --effort fast"),
    await bodyOf("techmap --effort fast --goal delay"),
  ];
  expect(fast).not.toEqual(small);
  expect(await bodyOf("set-objective --goal delay; techmap --effort fast")).toEqual(fast);
  const { design } = await scripted(
    "set-objective --goal delay; set-objective --max-delay 99; techmap --effort fast --goal area",
  );
  expect(design.body).not.toEqual(fast);
  expect(decodeDesign(encodeDesign(design)).objective).toEqual({ goal: "delay", maxDelay: 99 });
});

test("the mapper chooses among the search's finalists, also from a saved design", async () => {
  const search = "optimize --effort fast --max-delay 99";
  const covers = ({ stats }) => stats.strategies.find(({ strategy }) => strategy === "cover").runs;
  const direct = await scripted(`${search}; techmap --effort fast --max-delay 99`);
  const resumed = await scripted(
    `${search}; write a.xir; read a.xir; techmap --effort fast --max-delay 99`,
  );
  expect(covers(direct)).toBeGreaterThan(1);
  expect(resumed.design.body).toEqual(direct.design.body);
  // A smaller finalist would undo the search for speed.
  expect(covers(await scripted(`${search}; techmap --effort fast`))).toBe(1);
});

test("the strategies' gains add up to what was saved", async () => {
  const { stats, report } = await scripted("techmap");
  const gainOf = (name) => stats.strategies.find(({ strategy }) => strategy === name).gain;
  expect(gainOf("phases") + gainOf("anneal netlist")).toBe(stats.coverArea - report.result.area);
  expect(stats.coverArea).toBeGreaterThan(report.result.area);
});

test("the job's time is shared by the search and the mapper", async () => {
  // Each look at this clock takes a tenth of a second, so the test does not depend on the machine.
  let now = 0;
  const clock = vi.spyOn(Date, "now").mockImplementation(() => (now += 100));
  const ends = {};
  const graph = randomGraph(1, { inputs: 6, gates: 30 });
  const { design } = await run("read-library cmos5; optimize --job-time 5; techmap --job-time 5", {
    design: designOf(graph),
    onEvent: ({ type, record }) => type === "pass-end" && (ends[record.name] = now / 1000),
  }).finally(() => clock.mockRestore());
  expect(ends.optimize).toBeGreaterThanOrEqual(3);
  expect(ends.optimize).toBeLessThan(5);
  expect(ends.techmap).toBeGreaterThanOrEqual(5);
  expect(ends.techmap).toBeLessThan(7);
  expect(behaviour(design.body)).toEqual(behaviour(graph));
});
