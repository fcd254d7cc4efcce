import { expect, test } from "vitest";
import { expectFunction, read, refusal } from "./support.js";

const circuit = (gate) => `input(1)\nINPUT( 2 )\nInput (3)\nOUTPUT(4)\n4 = ${gate}`;

test.each([
  ["xor(1, 2, 3)", (a, b, c) => a ^ b ^ c],
  ["XNOR(1,2,3)", (a, b, c) => 1 ^ a ^ b ^ c],
  ["Nand(1, 2, 3)", (a, b, c) => !(a & b & c)],
  ["NOR(1, 3)", (a, _, c) => !(a | c)],
  ["BUF(2)", (_, b) => b],
  ["BUFF(2)", (_, b) => b],
  ["LUT 0x2 ( 1, 2 )", (a, b) => a & ~b],
  ["MUX(1, 2, 3)", (select, a, b) => (select ? a : b)],
  ["vdd", () => 1],
])("%s", async (gate, expected) => {
  expectFunction(await read("a.bench", circuit(gate)), (...inputs) => [expected(...inputs)]);
});

test.each([
  ["NOT(1, 2)", 'a.bench:5: there is no gate "NOT" of 2 inputs'],
  ["AND(1, 9)", 'a.bench:5: net "9" has no driver'],
  ["AND(1, 2", "a.bench:5: expected INPUT(net)"],
])("%s is refused", async (gate, message) => {
  expect(await refusal("a.bench", circuit(gate))).toContain(message);
});

test("a MUX comes with a warning, since tools disagree on it", async () => {
  const { warnings } = await read("a.bench", circuit("mux(1, 2, 3)"));
  expect(warnings).toEqual([expect.stringContaining("a.bench:5: MUX(s, a, b)")]);
});

test("a truth table starts with its highest minterm", async () => {
  expectFunction(await read("a.truth", "0010\n1100\n"), (a, b) => [a & ~b, b]);
});
