import { expect, test } from "vitest";
import { cmos5 } from "../../src/formats/index.js";
import { checkDesign } from "../../src/ir/check.js";
import { GraphBuilder } from "../../src/ir/graph-builder.js";
import { NetlistBuilder } from "../../src/ir/netlist.js";
import { designOf, randomCover } from "../support/random-designs.js";

/** Node 4 is an AND, 5 an XOR, and 6 the AND of those two. */
function graph() {
  const builder = new GraphBuilder(3);
  return builder.finish([builder.and(builder.and(2, 4), builder.xor(4, 6))]);
}

function netlist() {
  const builder = new NetlistBuilder(2);
  const cell = cmos5().cells.find(({ inputs }) => inputs.length === 2);
  return builder.finish([builder.add(cell, [2, builder.add(cell, [2, 3])])]);
}

const cover = () => randomCover(1);

test.each([
  [graph, (body) => (body.fanin1[4] = 10), "node 4 has fan-ins out of order"],
  [graph, (body) => (body.fanin0[5] ^= 1), "complemented fan-in"],
  [graph, (body) => (body.fanin0[4] = 1), "node 4 is trivial"],
  [graph, (body) => ([body.isXor[5], body.fanin0[5], body.fanin1[5]] = [0, 2, 4]), "repeats"],
  [graph, (body) => (body.outputs[0] = 8), "node 6 reaches no output"],
  [graph, (body) => (body.outputs[0] = 14), "no node of the graph"],
  [cover, (body) => (body.value[0] = ~body.care[0]), "an input that it lacks"],
  [cover, (body) => (body.care[3] |= 1 << 6), "an input that does not exist"],
  [cover, (body) => (body.uses[3] |= 1 << 3), "an output that does not exist"],
  [cover, (body) => body.cubeCount++, "do not match its counts"],
  [netlist, (body) => (body.pins[0] = 4), "reads a later net"],
  [netlist, (body) => (body.cellIndex[1] = 7), "does not match its cell"],
  [netlist, (body) => (body.outputs[0] = 6), "no net of the netlist"],
])("damage %# is found", (make, damage, message) => {
  const design = designOf(make());
  checkDesign(design);
  damage(design.body);
  expect(() => checkDesign(design)).toThrow(message);
});

test("a latch must be connected to ports", () => {
  const boundaries = [{ kind: "latch", next: 1, present: 0, initial: "0" }];
  expect(() => checkDesign(designOf(graph(), { boundaries }))).toThrow("connected to no port");
});
