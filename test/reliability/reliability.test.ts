import { expect, test } from "vitest";
import { softErrorRates } from "../../src/reliability/reliability.js";
import { range } from "../../src/base/arrays.js";
import { GraphBuilder } from "../../src/ir/graph-builder.js";
import { firstGate, nodeCount } from "../../src/ir/graph.js";
import { netCount } from "../../src/ir/netlist.js";
import { evaluate } from "../support/evaluate.js";
import { designOf, randomGraph } from "../support/random-designs.js";
import { run } from "../support/run.js";
import {
  expectation,
  randomNetlist,
  randomProbabilities,
  traceNetlist,
} from "../support/analysis.js";

const mean = (numbers) => numbers.reduce((sum, number) => sum + number, 0) / numbers.length;

test("a netlist's rates are those of flipping each pin and net in turn", () => {
  for (let seed = 0; seed < 8; seed++) {
    const netlist = randomNetlist(seed);
    const dontCare = randomGraph(seed, { inputs: 5, gates: 10, outputs: 4 });
    const inputs = randomProbabilities(seed, 5);
    const chanceOf = (flip) =>
      expectation(inputs, (pattern) => {
        const [good, free] = [evaluate(netlist, pattern), evaluate(dontCare, pattern)];
        const { values } = traceNetlist(netlist, pattern, flip);
        return +netlist.outputs.some(
          (net, output) => values[net] !== good[output] && !free[output],
        );
      });
    const rates = softErrorRates(netlist, inputs, { seed, dontCare });
    const nets = range(netCount(netlist)).slice(netlist.firstNet[0]);
    expect(rates.pinRate).toBeCloseTo(
      mean([...netlist.pins.keys()].map((pin) => chanceOf({ pin }))),
      12,
    );
    expect(rates.gateRate).toBeCloseTo(mean(nets.map((net) => chanceOf({ net }))), 12);
  }
});

test("a graph's rate is that of complementing each fan-in in turn", () => {
  for (let seed = 0; seed < 6; seed++) {
    const graph = randomGraph(seed, { gates: 30 });
    const inputs = randomProbabilities(seed, 6);
    const chances = range(nodeCount(graph))
      .slice(firstGate(graph))
      .flatMap((node) =>
        ["fanin0", "fanin1"].map((side) => {
          const faulty = { ...graph, [side]: graph[side].with(node, graph[side][node] ^ 1) };
          return expectation(
            inputs,
            (bits) => +(`${evaluate(faulty, bits)}` !== `${evaluate(graph, bits)}`),
          );
        }),
      );
    expect(softErrorRates(graph, inputs, { seed }).pinRate).toBeCloseTo(mean(chances), 12);
  }
});

test("a wide design is sampled, within the stated margin", async () => {
  const builder = new GraphBuilder(64);
  const inputs = builder.inputs();
  const products = range(32).map((pair) => builder.and(inputs[2 * pair], inputs[2 * pair + 1]));
  const { stats } = await run("reliability", {
    design: designOf(builder.finish([builder.xorAll(products)])),
  });
  expect(stats).toMatchObject({ method: "sampling", pins: 126, gateSer: 1 });
  expect(Math.abs(stats.ser - (64 * 0.5 + 62) / 126)).toBeLessThan(stats.margin);
});

test("a design without gates has no soft errors", async () => {
  const { stats } = await run("reliability", { design: designOf(new GraphBuilder(0).finish([1])) });
  expect(stats).toMatchObject({ ser: 0, pins: 0 });
});
