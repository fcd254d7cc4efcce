import { describe, expect, test } from "vitest";
import { estimatePower } from "../../src/power/power.js";
import { range } from "../../src/base/arrays.js";
import { GraphBuilder } from "../../src/ir/graph-builder.js";
import { firstGate, nodeCount } from "../../src/ir/graph.js";
import { NetlistBuilder, cellOf, netCount } from "../../src/ir/netlist.js";
import { evaluate } from "../support/evaluate.js";
import { designOf, randomGraph } from "../support/random-designs.js";
import { coverOfRows } from "../support/reed-muller-forms.js";
import { run } from "../support/run.js";
import {
  CELLS,
  LIBRARY,
  expectation,
  randomNetlist,
  randomProbabilities,
  traceNetlist,
} from "../support/analysis.js";

const toggles = (one) => 2 * one * (1 - one);
const total = (numbers) => numbers.reduce((sum, number) => sum + number, 0);

describe.each(["truth-table", "bdd"] as const)("by %s", (method) => {
  test("a reconvergent graph switches as exhaustive simulation says", () => {
    for (let seed = 0; seed < 24; seed++) {
      const graph = randomGraph(seed, { inputs: seed % 8, gates: 30 });
      const inputs = randomProbabilities(seed, graph.inputCount);
      const ones = range(nodeCount(graph)).map((node) =>
        expectation(inputs, (pattern) => evaluate({ ...graph, outputs: [2 * node] }, pattern)[0]),
      );
      const estimate = estimatePower(graph, inputs, { seed, method });
      ones.forEach((one, node) => expect(estimate.ones[node]).toBeCloseTo(one, 12));
      expect(estimate.switching).toBeCloseTo(total(ones.slice(firstGate(graph)).map(toggles)), 10);
    }
  });

  test("a netlist's switched load and state-dependent leakage are exact", () => {
    for (let seed = 0; seed < 10; seed++) {
      const netlist = randomNetlist(seed);
      const inputs = randomProbabilities(seed, netlist.inputCount);
      const activities = range(netCount(netlist)).map((net) =>
        toggles(expectation(inputs, (pattern) => traceNetlist(netlist, pattern).values[net])),
      );
      const capacitances = [...netlist.cellIndex].flatMap((cell) =>
        netlist.cells[cell].inputs.map((pin) => pin.capacitance),
      );
      const leakage = expectation(inputs, (pattern) =>
        total(
          traceNetlist(netlist, pattern).states.map(
            (state, at) => cellOf(netlist, at).leakage[state],
          ),
        ),
      );
      const estimate = estimatePower(netlist, inputs, { seed, method });
      const load = total(capacitances.map((farads, pin) => farads * activities[netlist.pins[pin]]));
      expect(estimate.switchedLoad).toBeCloseTo(load, 10);
      expect(estimate.leakage).toBeCloseTo(leakage, 10);
    }
  });

  test("Bu's example has its correlated probabilities", () => {
    const form = coverOfRows("xor", ["11-", "-11"]);
    const estimate = (cover, inputs) => estimatePower(cover, inputs, { seed: 1, method });
    expect(estimate(form, [0.5, 0.5, 0.5])).toMatchObject({ switching: 1.125 });
    expect(estimate(form, [0.2, 0.7, 0.9]).outputOnes[0]).toBeCloseTo(0.518, 12);
    expect(estimate(coverOfRows("xor", ["11-", "-01"]), [0.5, 0.5, 0.5]).outputOnes[0]).toBe(0.5);
  });
});

test("truth tables of many blocks agree with BDDs", () => {
  const graph = randomGraph(3, { inputs: 15, gates: 200, outputs: 30 });
  const inputs = randomProbabilities(3, 15);
  const by = (method) => estimatePower(graph, inputs, { seed: 1, method }).switching;
  expect(by("truth-table")).toBeCloseTo(by("bdd"), 9);
});

test("sampling stays within its stated margin, and follows its seed", () => {
  const graph = randomGraph(5, { inputs: 40, gates: 120, outputs: 20 });
  const inputs = randomProbabilities(5, 40);
  const exact = estimatePower(graph, inputs, { seed: 1 });
  const sample = (seed) =>
    estimatePower(graph, inputs, { seed, method: "sampling", samples: 50_000 });
  const { ones, accuracy } = sample(1);
  expect([exact.accuracy.method, accuracy.method]).toEqual(["bdd", "sampling"]);
  expect(accuracy.margin).toBeLessThan(0.01);
  ones.forEach((one, node) =>
    expect(Math.abs(one - exact.ones[node])).toBeLessThan(accuracy.margin),
  );
  expect(sample(1).ones).toEqual(ones);
  expect(sample(2).ones).not.toEqual(ones);
});

describe("the pass", () => {
  const builder = new NetlistBuilder(2);
  const andGate = builder.finish([builder.add(CELLS.inverter, [builder.add(CELLS.nand, [2, 3])])]);

  test("gives watts from the library's units", async () => {
    const design = designOf(andGate, { library: LIBRARY });
    const { stats, printed } = await run("power --frequency 1e9 --output-load 4", { design });
    // The inputs drive 1 and 2 fF half the time; the two gates drive 1 and 4 fF at 3/8.
    expect(stats.dynamicWatts / 1e-6).toBeCloseTo(0.5 * 4 * (1.5 + 5 * 0.375), 9);
    expect(stats.leakageWatts / 1e-9).toBeCloseTo((1 + 3 + 5 + 2) / 4 + (1 + 3 * 3) / 4, 9);
    expect(String(printed)).toContain("exact, by truth table");
    expect(String(printed)).toContain("6.75 µW");
  });

  test("says what watts lack", async () => {
    const watts = (body) => run("power --frequency 1e6", { design: designOf(body) });
    await expect(watts(randomGraph(1))).rejects.toThrow("run techmap first");
    await expect(watts(andGate)).rejects.toThrow("Liberty");
  });

  describe("takes input probabilities", () => {
    const wires = new GraphBuilder(4);
    const inputs = ["a", "d[0]", "d[1]", "odd name"].map((name) => ({ name }));
    const design = designOf(wires.finish(wires.inputs()), { inputs });
    const given = async (words, text = "") => {
      const { stats } = await run(`power ${words}`, { design, files: { "p.txt": text } });
      return stats.outputProbabilities.map((one) => Number(one.toFixed(9)));
    };

    test("as a list, by name and from a file", async () => {
      expect(await given("--probabilities 0.1,0.2,1")).toEqual([0.1, 0.2, 1, 0.1]);
      expect(await given("--probabilities d[1]=0.3,d=0.9,*=0")).toEqual([0, 0.9, 0.3, 0]);
      const file = "\ufeff# chances\r\na\t0.25\r\n\r\nodd name = 1e-1 # rare\rd[0],.75";
      const words = "--probability-file p.txt --probabilities a=0.6";
      expect(await given(words, file)).toEqual([0.6, 0.75, 0.5, 0.1]);
    });

    test.each([
      ["--probabilities a=1.5", "", 'probability of "a" must lie between 0 and 1'],
      ["--probabilities a=often", "", "must be a number"],
      ["--probabilities a=0.1,0.2", "", "names no input"],
      ["--probability-file p.txt", "a 0.1\nd[2] 0.5", 'p.txt:2: there is no input "d[2]"'],
      ["--probability-file p.txt", "a 0.1\na 0.2", "two probabilities"],
    ])("and refuses %s %j", async (words, text, cause) => {
      await expect(given(words, text)).rejects.toThrow(cause);
    });
  });
});
