import { expect, test } from "vitest";
import { range } from "../../src/base/arrays.js";
import { writeBristol } from "../../src/formats/bristol/write.js";
import { createDesign } from "../../src/ir/design.js";
import { GraphBuilder } from "../../src/ir/graph-builder.js";
import { numberedPorts } from "../../src/formats/source.js";
import { runBristol } from "../../tools/bench/run-bristol.js";
import { behaviour } from "../support/evaluate.js";
import { randomGraph } from "../support/random-designs.js";
import { expectFunction, read, refusal } from "./support.js";

const EXTENDED = `6 11
2 2 2
3 1 2 1

4 2 0 1 2 3 4 7 MAND
1 1 1 5 EQ
2 1 4 5 6 XOR
1 1 6 8 EQW
1 1 0 9 INV
1 1 0 10 EQ
`;

test("every gate of Bristol Fashion, told by content", async () => {
  const circuit = await read("circuit.txt", EXTENDED);
  expectFunction(circuit, (a1, a0, b1, b0) => [a1 & b1, 1 ^ a0, 1 ^ (a0 & b0), 0]);
});

test("the older format, with or without a second input", async () => {
  const two = await read("a.txt", "2 4\n1 1   1\n\n2 1 0 1 2 AND\n1 1 2 3 INV\n");
  expectFunction(two, (a, b) => [!(a & b)]);
  expectFunction(await read("a.txt", "1 3\n2 0 1\n2 1 0 1 2 XOR"), (a, b) => [a ^ b]);
});

test.each([
  ["6 11", "7 11", ":10: the header counts 7 gates, but the file has 6"],
  ["6 11", "6 12", ":1: output wire 11 has no driver"],
  ["6 11", "6 3", ":1: the ports need 4 wires"],
  ["6 11", "6 99999999999", ":1: more than the limit"],
  ["2 2 2", "3 2 2", ":2: expected the number of inputs and the width of each"],
  ["4 5 6 XOR", "4 9 6 XOR", ":7: wire 9 is read before it is driven"],
  ["4 5 6 XOR", "4 5 4 XOR", ":7: wire 4 is driven twice"],
  ["4 5 6 XOR", "4 5 11 XOR", ":7: there is no wire 11"],
  ["4 5 6 XOR", "4 5 6 NAND", ':7: there is no gate "NAND"'],
  ["4 5 6 XOR", "4 -5 6 XOR", ":7: expected a gate"],
  ["1 5 EQ", "2 5 EQ", ":6: EQ takes 0 or 1"],
])("%s as %s is refused", async (good, bad, message) => {
  expect(await refusal("a.bristol", EXTENDED.replace(good, bad))).toContain(`a.bristol${message}`);
});

test("a bus becomes a value with its lowest bit first", async () => {
  const source = `module m(input [3:0] a, input c, input [0:3] b, output [3:0] y, output [4:0] z);
    assign y = a & ~b; assign z = {1'b1, 1'b0, c, c, y[0]}; endmodule`;
  const text = writeBristol(await read("m.v", source));
  expect(text.split("\n").slice(1, 3)).toEqual(["3 4 1 4", "2 4 5"]);
  expect(runBristol(text, [0b1101n, 1n, 0b0100n])).toEqual([0b1001n, 0b10111n]);
});

test("what is written reads back, port for port", async () => {
  const constants = new GraphBuilder(0).finish([1, 0, 1, 0]);
  const graphs = range(20).map((seed) => randomGraph(seed, { inputs: seed % 6, outputs: 6 }));
  for (const body of [constants, ...graphs]) {
    const inputs = numberedPorts("i", body.inputCount);
    const outputs = numberedPorts("o", body.outputs.length);
    const text = writeBristol(createDesign({ name: "a", inputs, outputs, body }));
    expect(behaviour((await read("a.txt", text)).body)).toEqual(behaviour(body));
  }
});

test("state is refused", async () => {
  const design = await read("a.bench", "INPUT(d)\nOUTPUT(q)\nq = DFF(d)");
  expect(() => writeBristol(design)).toThrow("holds no latch");
});
