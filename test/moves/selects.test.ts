import { describe, expect, test } from "vitest";
import { range } from "../../src/base/arrays.js";
import { NODE_COSTS, graphCost } from "../../src/graph/gate-costs.js";
import { andCount, gateCount } from "../../src/ir/graph.js";
import { Random } from "../../src/logic/random.js";
import { refactorDecoders } from "../../src/moves/decoders.js";
import { decodeSelects } from "../../src/moves/decode-selects.js";
import { behaviour } from "../support/evaluate.js";
import { designOf } from "../support/random-designs.js";
import { run } from "../support/run.js";
import { circuit, sampleGraph } from "./circuits.js";

const mux = (builder, select, ifSet, ifClear) =>
  builder.or(builder.and(select, ifSet), builder.and(select ^ 1, ifClear));

const muxTree = (builder, [select, ...rest], data) =>
  select === undefined
    ? data[0]
    : mux(
        builder,
        select,
        muxTree(builder, rest, data.slice(data.length / 2)),
        muxTree(builder, rest, data.slice(0, data.length / 2)),
      );

function readPort(selects, bits) {
  const words = 2 ** selects;
  return circuit(selects + words * bits, (builder, inputs) => {
    const address = inputs.splice(0, selects);
    return range(bits).map(() => muxTree(builder, address, inputs.splice(0, words)));
  });
}

const minterms = (builder, [first, ...rest]) =>
  first === undefined
    ? [1]
    : minterms(builder, rest).flatMap((term) =>
        [0, 1].map((flip) => builder.and(term, first ^ flip)),
      );

/** Trees of multiplexers and gates on few selects, which repeat, contradict and read earlier trees. */
function tangledSelects(seed) {
  const random = new Random(seed);
  return circuit(9, (builder, inputs) => {
    const signals = [...inputs];
    const selects = inputs.slice(0, 3);
    const anyOf = (literals) => literals[random.below(literals.length)] ^ random.below(2);
    const tree = (height) => {
      if (height === 0) return anyOf(signals);
      const [select, below] = [anyOf(selects), tree(height - 1)];
      const node = random.chance(0.8)
        ? mux(builder, select, below, tree(random.below(height)))
        : builder.and(select, below);
      return node ^ Number(random.chance(0.2));
    };
    const trees = range(40).map(() => signals[signals.push(tree(1 + random.below(4))) - 1]);
    return [...trees, ...(seed % 2 ? selects : [])];
  });
}

/** A decoder whose last stage is lopsided, with some of its inner products read elsewhere too. */
function tangledDecoder(seed) {
  const random = new Random(seed);
  return circuit(8, (builder, inputs) => {
    const words = minterms(builder, inputs.slice(0, 5));
    const lanes = [...inputs.slice(5), inputs[seed % 5] ^ 1];
    const ends = words.flatMap((word) => lanes.map((lane) => builder.and(word, lane)));
    const others = range(seed % 6).map(() =>
      builder.and(words[random.below(32)] ^ random.below(2), ends[random.below(128)] ^ 1),
    );
    return [...ends, ...ends, ...others, ...others];
  });
}

describe.each([
  ["decodeSelects", decodeSelects, tangledSelects],
  ["refactorDecoders", refactorDecoders, tangledDecoder],
])("%s", (_, move, tangled) => {
  test("keeps the function, and changes a graph only for a cheaper one", () => {
    let changed = 0;
    for (const graph of range(100).flatMap((seed) => [tangled(seed), sampleGraph(seed)])) {
      const result = move(graph, NODE_COSTS);
      if (result === graph) continue;
      changed++;
      expect(behaviour(result)).toEqual(behaviour(graph));
      expect(graphCost(result, NODE_COSTS)).toBeLessThan(graphCost(graph, NODE_COSTS));
    }
    expect(changed).toBeGreaterThan(50);
  });
});

test("the read port of a register file costs two gates a stored bit, and one decoder", () => {
  const [words, bits] = [16, 16];
  const port = readPort(4, bits);
  expect(gateCount(port)).toBe(3 * (words - 1) * bits);
  expect(gateCount(decodeSelects(port, NODE_COSTS))).toBeLessThanOrEqual(
    (2 * words - 1) * bits + 24,
  );
});

test("the byte enables of a memory need no gate per word", () => {
  const enables = circuit(12, (builder, inputs) => {
    const [rows, columns] = [0, 4].map((at) => minterms(builder, inputs.slice(at, at + 4)));
    const words = rows.flatMap((row) => columns.map((column) => builder.and(row, column)));
    const ends = words.flatMap((word) => inputs.slice(8).map((byte) => builder.and(word, byte)));
    return [...ends, ...ends.map((end) => end ^ 1)];
  });
  const result = refactorDecoders(enables, NODE_COSTS);
  expect(behaviour(result)).toEqual(behaviour(enables));
  expect(gateCount(result)).toBeLessThanOrEqual(1024 + 64 + 2 * 24);
});

test("where ANDs are counted, a multiplexer keeps its one AND for each choice", async () => {
  const { design } = await run("optimize --goal ands --effort fast", {
    design: designOf(readPort(4, 8)),
  });
  expect(andCount(design.body)).toBe(15 * 8);
});
