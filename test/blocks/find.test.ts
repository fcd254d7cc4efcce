import { describe, expect, it } from "vitest";
import { range } from "../../src/base/arrays.js";
import { withAddedInputsLast } from "../../src/blocks/find/added-inputs.js";
import { copyOf, replacementOf } from "../../src/blocks/find/copies.js";
import { unreachableInputs } from "../../src/blocks/find/dont-cares.js";
import { findBlocks } from "../../src/blocks/find/find-blocks.js";
import { withFormsThatFit } from "../../src/blocks/find/fit-forms.js";
import { NarrowCuts } from "../../src/blocks/find/narrow-cuts.js";
import { startsOfKind } from "../../src/blocks/starts.js";
import { NODE_COSTS } from "../../src/graph/gate-costs.js";
import { RegionCutter, replaceRegions } from "../../src/graph/region.js";
import { GraphBuilder } from "../../src/ir/graph-builder.js";
import { depth, firstGate, gateCount, nodeCount } from "../../src/ir/graph.js";
import { popcount } from "../../src/logic/bits.js";
import { Random } from "../../src/logic/random.js";
import { buried, counter, fieldMultiplier, matrixGraph, sampled } from "../support/blocks.js";
import { evaluate, mintermInputs } from "../support/evaluate.js";
import { randomInversion, tableGraph } from "../../tools/bench/s-boxes.js";

const describeBlocks = (graph) =>
  findBlocks(graph).map(
    ({ kind, graph: { inputCount, outputs }, copies }) =>
      `${copies.length} ${kind} ${inputCount}>${outputs.length}`,
  );

describe("finding blocks", () => {
  const random = new Random(1);
  const rows = range(16).map(() => range(16).filter(() => random.chance(0.5)));

  it.each([
    ["1 table 8>8", tableGraph(randomInversion(8, 1))],
    ["1 table 11>3", tableGraph(random.shuffle(range(2048)), 3)],
    ["1 table 4>4", tableGraph([12, 5, 6, 11, 9, 0, 10, 13, 3, 14, 15, 8, 4, 7, 1, 2])],
    ["1 multiplier 18>9", fieldMultiplier(0b1000010001)],
    ["1 adder tree 31>5", counter(31)],
    ["1 matrix 16>16", matrixGraph(rows, 16)],
  ])("sees %s behind multiplexers and masks", (expected, block) => {
    expect(describeBlocks(buried([block]))).toEqual([expected]);
  });

  it("knows copies of a table in any order and phase, and puts one graph back in them all", () => {
    const table = tableGraph(randomInversion(7, 2));
    const disguised = range(3).map(() => {
      const builder = new GraphBuilder(table.inputCount);
      const scramble = (literals) => random.shuffle(literals).map((each) => each ^ random.below(2));
      return builder.finish(scramble(builder.append(table, scramble(builder.inputs()))));
    });
    const whole = buried([...disguised, tableGraph(randomInversion(7, 3))]);
    expect(describeBlocks(whole).sort()).toEqual(["1 table 7>7", "3 table 7>7"]);
    const replacements = findBlocks(whole).flatMap(({ graph, copies }) =>
      copies.map((copy) => replacementOf(copy, graph)),
    );
    expect(sampled(replaceRegions(whole, replacements))).toEqual(sampled(whole));
  });

  it("knows copies of a table once another input is no longer worked into one of them", () => {
    const values = randomInversion(6, 4);
    const builder = new GraphBuilder(7);
    const [key, ...inputs] = builder.inputs();
    const others = builder.append(tableGraph(values), inputs).slice(1);
    const [low, high] = [0, 1].map((half) => {
      const cofactor = tableGraph(values.slice(32 * half, 32 * half + 32), 1);
      return builder.xor(key, builder.append(cofactor, inputs.slice(0, 5))[0]);
    });
    const keyed = builder.finish([builder.mux(inputs[5], high, low), ...others]);
    const whole = buried([tableGraph(values), keyed]);
    expect(describeBlocks(whole).sort()).toEqual(["1 table 6>6", "1 table 7>6"]);
    const bare = withAddedInputsLast(whole, findBlocks(whole));
    expect(describeBlocks(bare)).toEqual(["2 table 6>6"]);
    expect(sampled(bare)).toEqual(sampled(whole));
    expect(withAddedInputsLast(bare, findBlocks(bare))).toBeUndefined();
  });

  it("knows the values that a table's surroundings never give it", () => {
    const builder = new GraphBuilder(12);
    const inputs = builder.inputs();
    const fields = range(6).map((at) => builder.xor(inputs[at], inputs[6 + at]));
    // The last two are never 1 together.
    fields[5] = builder.and(fields[5], fields[4] ^ 1);
    const table = tableGraph(randomInversion(6, 1));
    const whole = builder.finish(builder.append(table, fields));
    const nodes = new RegionCutter(whole);
    const gates = range(nodeCount(whole)).slice(firstGate(whole) + 7);
    const copy = copyOf(nodes.ofGates(gates));
    const free = unreachableInputs(whole, { kind: "table", graph: copy.graph, copies: [copy] });
    const isFree = range(64).map((input) => evaluate(free, mintermInputs(input, 6))[0]);
    expect(isFree.filter(Boolean)).toHaveLength(16);

    const spoiler = new GraphBuilder(6);
    const [outputs, masks] = [copy.graph, free].map((graph) => spoiler.append(graph));
    const spoilt = spoiler.finish(outputs.map((output) => spoiler.xor(output, masks[0])));
    expect(sampled(replaceRegions(whole, [replacementOf(copy, spoilt)]))).toEqual(sampled(whole));
  });

  it("sees nothing in a tree of multiplexers", () => {
    const builder = new GraphBuilder(70);
    const inputs = builder.inputs();
    let words = inputs.slice(6);
    for (const select of inputs.slice(0, 6)) {
      const all = words;
      words = range(all.length / 2).map((at) => builder.mux(select, all[2 * at], all[2 * at + 1]));
    }
    expect(describeBlocks(builder.finish(words))).toEqual([]);
  });

  it("gives a deeper form only to the copy that has the slack for it", () => {
    const table = tableGraph(randomInversion(6, 1));
    const builder = new GraphBuilder(90);
    const inputs = builder.inputs();
    const [early, critical] = [0, 6].map((at) => builder.append(table, inputs.slice(at, at + 6)));
    const chain = inputs.slice(12);
    const end = chain.reduce(
      (sum, input, at) => builder.and(sum ^ 1, input ^ (at & 1)),
      critical[0],
    );
    const whole = builder.finish([...early, ...critical, end]);
    const [{ graph, copies }] = findBlocks(whole);
    const [form] = startsOfKind("inversion", graph, { costs: NODE_COSTS, seed: 1, effort: 0.05 });
    const fitted = withFormsThatFit(whole, [{ copies, forms: [form] }]);
    expect(copies).toHaveLength(2);
    expect(gateCount(fitted)).toBe(gateCount(whole) - gateCount(graph) + gateCount(form));
    expect(depth(fitted, 2)).toBe(depth(whole, 2));
    expect(sampled(fitted)).toEqual(sampled(whole));
  });
});

it("a narrow cut is a cut, and as narrow as brute force finds", () => {
  const widths = range(40).map((seed) => {
    // A chain of four gates on top, each with one fan-in in random logic.
    const builder = new GraphBuilder(5);
    const random = new Random(seed);
    const nodes = builder.inputs();
    while (nodes.length < 12) {
      const gate = builder.and(random.pick(nodes), random.pick(nodes) ^ 1);
      if (gate > nodes.at(-1)) nodes.push(gate);
    }
    const sides = random.shuffle(nodes.slice(0, -1)).slice(0, 4);
    const start = nodes.reduce((a, b) =>
      depth(builder.finish([a])) > depth(builder.finish([b])) ? a : b,
    );
    const chain = sides.filter((side) => side !== start);
    const graph = builder.finish([chain.reduce((sum, side) => builder.xor(sum, side), start)]);
    const size = nodeCount(graph) - chain.length;
    const isCut = (set, node = nodeCount(graph) - 1) =>
      (set >> node) & 1 ||
      (node >= firstGate(graph) &&
        [graph.fanin0, graph.fanin1].every((fanins) => isCut(set, fanins[node] >> 1)));
    const { leaves } = new NarrowCuts(graph).below(nodeCount(graph) - 1, chain.length, 12);
    expect(isCut(leaves.reduce((set, leaf) => set | (1 << leaf), 0))).toBeTruthy();
    const cuts = range(2 ** size).filter((set) => isCut(set));
    expect(leaves.length).toBe(Math.min(...cuts.map(popcount)));
    return leaves.length;
  });
  expect(new Set(widths).size).toBeGreaterThan(1);
});
