import { expect, test } from "vitest";
import { lowPowerCover, lowPowerTrees } from "../../src/moves/power/low-power-trees.js";
import { estimatePower } from "../../src/power/power.js";
import { range } from "../../src/base/arrays.js";
import { GraphBuilder } from "../../src/ir/graph-builder.js";
import { gateCount } from "../../src/ir/graph.js";
import { behaviour } from "../support/evaluate.js";
import { designOf, randomCover, randomGraph } from "../support/random-designs.js";
import { coverOfRows } from "../support/reed-muller-forms.js";
import { run } from "../support/run.js";
import { randomProbabilities } from "../support/analysis.js";

const switchingOf = (graph, inputs) => estimatePower(graph, inputs, { seed: 1 }).switching;

function orderedChain(kind, inputs) {
  const builder = new GraphBuilder(inputs.length);
  const chain = builder.inputs().reduce((left, right) => builder[kind](left, right));
  return switchingOf(lowPowerTrees(builder.finish([chain]), inputs, 1), inputs);
}

test.each([
  [["01-------", "0-1------", "0-------1", "---111---", "------1--", "-------1-"], 1.3874],
  [["00-------", "0-0------", "0-------1", "---111---", "------0--", "-------0-"], 1.0346],
])("Narayanan and Liu's form %j gets its best trees", async (rows, least) => {
  const script = "power-trees --probabilities .9,.99,.99,.4,.1,.2,.9,.5,.5";
  const { stats } = await run(script, { design: designOf(coverOfRows("xor", rows)) });
  expect(stats.switching).toBeCloseTo(least, 4);
});

test("a leaf that is nearly always 1 joins an XOR early", () => {
  expect(orderedChain("xor", [0.1, 0.4, 0.99])).toBeCloseTo(0.6804, 4);
  expect(orderedChain("xor", [0.31, 0.72, 0.93])).toBeCloseTo(0.918, 3);
});

test("likely leaves make a balanced AND", () => {
  expect(orderedChain("and", [0.9, 0.9, 0.9, 0.9])).toBeCloseTo(1.067, 3);
});

test("a wide XOR of independent leaves is Huffman's tree", () => {
  const inputs = range(12).map((input) => (input % 2 ? 0.02 * input : 1 - 0.015 * (input + 1)));
  const queue = inputs.map((one) => Math.min(one, 1 - one));
  let least = 0;
  while (queue.length > 1) {
    const [first, second] = queue.sort((left, right) => left - right).splice(0, 2);
    const one = first + second - 2 * first * second;
    least += 2 * one * (1 - one);
    queue.push(one);
  }
  expect(orderedChain("xor", inputs)).toBeCloseTo(least, 9);
});

test("graphs keep their function, and neither grow nor switch more", () => {
  for (let seed = 0; seed < 30; seed++) {
    const graph = randomGraph(seed, { gates: 60, xorShare: (seed % 3) / 2.2 });
    const inputs = randomProbabilities(seed, 6);
    const ordered = lowPowerTrees(graph, inputs, seed);
    expect(behaviour(ordered)).toEqual(behaviour(graph));
    expect(gateCount(ordered)).toBeLessThanOrEqual(gateCount(graph));
    expect(switchingOf(ordered, inputs)).toBeLessThan(switchingOf(graph, inputs) + 1e-9);
  }
});

test.each(["or", "xor", "dual"])("%s covers keep their function", (form) => {
  for (let seed = 0; seed < 8; seed++) {
    const cover = {
      ...randomCover(seed, { form, cubes: 4 * seed }),
      inverted: Uint8Array.of(0, 1, 0),
    };
    expect(behaviour(lowPowerCover(cover, randomProbabilities(seed, 6), 1))).toEqual(
      behaviour(cover),
    );
  }
});
