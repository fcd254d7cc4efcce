import { describe, expect, test } from "vitest";
import { range } from "../../src/base/arrays.js";
import { GraphBuilder } from "../../src/ir/graph-builder.js";
import { netlistArea } from "../../src/ir/netlist.js";
import { Random } from "../../src/logic/random.js";
import { targetOf } from "../../src/map/cells/target.js";
import { coverGraph } from "../../src/map/covering/cover-graph.js";
import { largestFanout } from "../../src/map/fanout.js";
import { annealTimed } from "../../src/map/timed/anneal.js";
import { catalogueOf } from "../../src/map/timed/catalogue.js";
import { exponential } from "../../src/map/timed/exponential.js";
import { Sweeper } from "../../src/map/timed/sweep.js";
import { Workbench } from "../../src/map/timed/workbench.js";
import { violationsOf } from "../../src/timing/rules.js";
import { timerOf } from "../../src/timing/timer.js";
import { Budget } from "../../src/work/budget.js";
import { behaviour } from "../support/evaluate.js";
import { designOf, randomGraph } from "../support/random-designs.js";
import { run } from "../support/run.js";
import { TIMED_LIBRARY, plainEnvironment } from "../support/timed-library.js";

const catalogue = catalogueOf(TIMED_LIBRARY);
const covers = (graph) => coverGraph(graph, targetOf(TIMED_LIBRARY), { effort: "fast" });

function rippleAdder(bits) {
  const builder = new GraphBuilder(2 * bits);
  const inputs = builder.inputs();
  let carry = 0;
  const sums = range(bits).map((bit) => {
    const [left, right] = [inputs[bit], inputs[bits + bit]];
    const differs = builder.xor(left, right);
    const sum = builder.xor(differs, carry);
    carry = builder.or(builder.and(left, right), builder.and(differs, carry));
    return sum;
  });
  return builder.finish([...sums, carry]);
}

/** Input 0 gates each of the others. */
function gatedBus(bits) {
  const builder = new GraphBuilder(bits + 1);
  const [enable, ...bus] = builder.inputs();
  return builder.finish(bus.map((bit) => builder.and(enable, bit)));
}

function anneal(start, environment, aim) {
  const settings = { environment, aim, exchange: aim.exchange || 0.5, from: 0, seed: 1 };
  const { netlist } = annealTimed(start, catalogue, settings, new Budget(2e8));
  return { netlist, area: netlistArea(netlist), timer: timerOf(netlist, environment) };
}

const dueBy = (body, required, launch = range(body.inputCount).map(() => 0)) =>
  plainEnvironment(body, { hasDeadline: true, groups: [{ launch, required }] });
const DEADLINE = { exchange: 0, leastSlack: 0 };

test("the fast exponential agrees with the true one", () => {
  for (let power = -699; power < 700; power += 1.37) {
    expect(exponential(power) / Math.exp(power)).toBeCloseTo(1, 5);
  }
});

describe("moves", () => {
  const starts = [
    ...range(6).map((seed) => covers(randomGraph(seed, { inputs: 7, gates: 70, outputs: 8 }))[0]),
    covers(rippleAdder(4)).at(-1),
  ];

  test("the last start has cells of two outputs", () => {
    expect(starts.at(-1).cells.map(({ name }) => name)).toContain("fa");
  });

  test.each(starts.map((start, index) => [index, start]))(
    "keep the function of netlist %i, even when nearly all are taken",
    (seed, start) => {
      const bench = new Workbench(start, catalogue, plainEnvironment(start), new Random(seed));
      const sweeper = new Sweeper(bench);
      const zeros = new Float64Array(16);
      const weighing = {
        softness: 0.2,
        delayPrice: 500,
        rulePrice: 9,
        launch: zeros,
        slacks: zeros,
      };
      bench.temperature = 1.5 * catalogue.unitArea;
      for (let sweep = 0; sweep < 10; sweep++) {
        const order = bench.netlist.topologicalOrder();
        bench.timer.retime(weighing, order);
        for (const node of sweeper.wavefront(order)) sweeper.visit(node);
        expect(behaviour(bench.netlist.toNetlist())).toEqual(behaviour(start));
      }
      expect(netlistArea(bench.netlist.toNetlist())).not.toBe(netlistArea(start));
    },
  );
});

describe("annealing", () => {
  const [adder] = covers(rippleAdder(12));
  const slowest = timerOf(adder, plainEnvironment(adder)).delay();

  test("meets a deadline, and spends more area on a tighter one", () => {
    const [loose, tight] = [0.9, 0.65].map((share) =>
      anneal(adder, dueBy(adder, new Array(13).fill(share * slowest)), DEADLINE),
    );
    expect(loose.timer.slack()).toBeGreaterThan(0);
    expect(tight.timer.slack()).toBeGreaterThan(0);
    expect(tight.area).toBeGreaterThan(1.03 * loose.area);
  });

  test("meets the other outputs when one cannot be met", () => {
    const required = [-slowest, ...new Array(12).fill(0.85 * slowest)];
    const { timer } = anneal(adder, dueBy(adder, required), DEADLINE);
    for (const output of range(12)) expect(timer.outputSlack(output + 1)).toBeGreaterThan(0);
  });

  test("hears an interruption in the middle of a sweep", () => {
    const [start] = covers(gatedBus(100));
    const budget = new Budget(2e8);
    let questions = 0;
    Object.defineProperty(budget, "interrupted", { get: () => ++questions > 2 });
    const environment = plainEnvironment(start);
    const settings = { environment, aim: { exchange: 4 }, exchange: 4, from: 0, seed: 1 };
    expect(annealTimed(start, catalogue, settings, budget).netlist).toBe(start);
  });

  test("keeps near its budget beside an untimed net of thousands of readers", () => {
    const [start] = covers(gatedBus(20_000));
    const budget = new Budget(2e8);
    const settings = { aim: { exchange: 0 }, exchange: 0, from: 0.6, seed: 1 };
    const launch = [-Infinity, ...new Array(20_000).fill(0)];
    const environment = dueBy(start, new Array(20_000).fill(9), launch);
    annealTimed(start, catalogue, { ...settings, environment }, budget);
    expect(budget.spent).toBeLessThan(2 * budget.total);
  });

  test("buffers a net of high fan-out, unless its paths are false", () => {
    const [start] = covers(gatedBus(100));
    const before = timerOf(start, plainEnvironment(start)).delay();
    const required = new Array(100).fill(0.5 * before);
    const timed = anneal(start, dueBy(start, required), DEADLINE);
    expect(timed.timer.slack()).toBeGreaterThan(0);
    const launch = [-Infinity, ...new Array(100).fill(0)];
    expect(anneal(start, dueBy(start, required, launch), DEADLINE).area).toBeLessThan(timed.area);
  });

  // With no rule of the user's, the library's own limits hold.
  test.each([{}, { maxFanout: 5 }, { maxTransition: 0.4 }, { maxCapacitance: 15 }])(
    "brings every net within %o",
    (rule) => {
      const [start] = covers(gatedBus(60));
      const environment = plainEnvironment(start, { rules: { heedsLibrary: true, ...rule } });
      expect(violationsOf(timerOf(start, environment))).not.toEqual([]);
      const { timer } = anneal(start, environment, { exchange: 0 });
      expect(violationsOf(timer)).toEqual([]);
    },
  );
});

describe("techmap with delay tables", () => {
  const design = designOf(rippleAdder(8), { library: TIMED_LIBRARY });
  const map = async (flags, options = {}) => {
    const result = await run(`techmap --effort fast ${flags}; cec`, { design, ...options });
    expect(result.report.verdict).toBe("equivalent");
    return { ...result.report.result, netlist: result.design.body, result };
  };

  test("orders the goals by delay, and the other way by area", async () => {
    const [small, balanced, fast] = [
      await map(""),
      await map("--goal balanced"),
      await map("--goal delay"),
    ];
    expect(balanced.delay).toBeLessThan(0.8 * small.delay);
    expect(fast.delay).toBeLessThanOrEqual(balanced.delay);
    expect(small.area).toBeLessThan(balanced.area);
    expect((await map("--goal delay --max-delay 1000")).netlist).toEqual(fast.netlist);
    expect((await map("--max-delay 1000")).area).toBeLessThanOrEqual(small.area);
  });

  test("gives the same netlist on one thread as on two", async () => {
    const { netlist } = await map("--max-delay 1.6 --max-fanout 3", { threads: 2 });
    expect((await map("--max-delay 1.6 --max-fanout 3")).netlist).toEqual(netlist);
    expect(largestFanout(netlist)).toBeLessThanOrEqual(3);
  });

  const under = (sdc, passes, start = design) =>
    run(`read-sdc a.sdc; ${passes}`, { design: start, files: { "a.sdc": sdc } });
  const clocked = (period, inputDelay) => `create_clock -name c -period ${period}
    set_input_delay ${inputDelay} -clock c [all_inputs]; set_output_delay 0 -clock c [all_outputs]`;

  test("balances a design whose outputs settle before time 0", async () => {
    const { report } = await under(clocked(1, -9), "techmap --effort fast --goal balanced; cec");
    expect(report.verdict).toBe("equivalent");
    expect(report.result.slack).toBeGreaterThan(1);
  });

  test("spends no area on speed where every path is false", async () => {
    const sdc = `${clocked(1, 0)}; set_false_path -from [all_inputs]`;
    const { report } = await under(sdc, "techmap --effort fast --goal delay");
    expect(report.result.area).toBeLessThanOrEqual((await map("")).area);
  });

  test("warns when a buffer in place of an assign is late", async () => {
    const builder = new GraphBuilder(1);
    const wire = designOf(builder.finish(builder.inputs()), { library: TIMED_LIBRARY });
    const passes = "techmap --effort fast; remove-assigns";
    expect((await under(clocked(9, 0), passes, wire)).warnings).toEqual([]);
    expect((await under(clocked(0.02, 0), passes, wire)).warnings.join()).toMatch(/added cells/);
  });

  test("traces a curve on which each slower netlist is smaller", async () => {
    const { curve } = (await map("--curve")).result.design.annotations;
    expect(curve.length).toBeGreaterThan(2);
    expect(curve.map(({ area }) => area)).toEqual(
      curve.map(({ area }) => area).sort((a, b) => b - a),
    );
    expect(curve[0].delay).toBeLessThan(0.7 * curve.at(-1).delay);
  });
});
