import { expect, test } from "vitest";
import { matchPorts } from "../../src/ir/match-ports.js";
import { range } from "../../src/base/arrays.js";
import { behaviour, evaluate } from "../support/evaluate.js";
import { expectFunction, fixtureLibrary, names, read, refusal, rewritten } from "./support.js";

const model = (body) => `.model m\n.inputs a b\n.outputs y\n${body}`;

test.each([
  ["an off-set cover", ".names a b y\n11 0", (a, b) => !(a & b)],
  ["a continued line", ".names a \\\n b y # c\\\n10 1\n.end", (a, b) => a & ~b],
  ["definitions in any order", ".names t y\n0 1\n.names a b t\n00 1\n11 1", (a, b) => a ^ b],
  ["the constant 0", ".names y", () => 0],
  ["the constant 1", ".names y\n1", () => 1],
  ["a 0 given as a row", ".names y\n 0", () => 0],
  [
    "Yosys's .conn and constants",
    ".names a $true t\n11 1\n.cname c\n.attr k 1\n.conn t y",
    (a) => a,
  ],
  ["a gate of cmos5", ".gate nor2 A=a B=b Y=y", (a, b) => !(a | b)],
  ["ABC's constant gate", ".gate _const1_ z=y", () => 1],
])("%s", async (_, body, expected) => {
  expectFunction(await read("a.blif", model(body)), (a, b) => [expected(a, b)]);
});

test("models are expanded, and --top picks one", async () => {
  const valueOf = (bits) => bits.reduce((sum, bit, place) => sum + (bit << place), 0);
  expectFunction(await read("adder4.blif"), (...bits) => {
    const sum = valueOf(bits.slice(0, 4)) + valueOf(bits.slice(4, 8)) + bits[8];
    return range(5).map((place) => (sum >> place) & 1);
  });
  expect(names((await read("adder4.blif", undefined, { top: "full_adder" })).outputs)).toEqual([
    "sum",
    "carry",
  ]);
});

test("a table of 40 inputs, declared on repeated lines", async () => {
  const inputs = range(40).map((input) => `i${input}`);
  const declarations = inputs.map((name) => `.inputs ${name}\n`).join("");
  const { body } = await read(
    "a.blif",
    `${declarations}.outputs y\n.names ${inputs.join(" ")} y\n${"1".repeat(39)}0 1`,
  );
  expect([0, 1].map((last) => evaluate(body, [...Array(39).fill(1), last])[0])).toEqual([1, 0]);
});

test.each(["", ".inputs b a\n.outputs y\n"])(".exdc with the declarations %j", async (ports) => {
  const { body, dontCare } = await read(
    "a.blif",
    model(`.names a b y\n11 1\n.exdc\n${ports}.names a b y\n10 1\n.end`),
  );
  expect(behaviour(body, dontCare)).toEqual(["0", "-", "0", "1"]);
});

test(".exdc is written back beside a latch and an output that is an input", async () => {
  const design = await read(
    "a.blif",
    model(".outputs a\n.latch y q\n.names b q y\n11 1\n.exdc\n.inputs a q\n.names a q y\n10 1"),
  );
  const back = await rewritten(design, "b.blif", { dontCares: true });
  expect(behaviour(back.body, back.dontCare)).toEqual(behaviour(design.body, design.dontCare));
  expect(behaviour(back.body, back.dontCare).join()).toContain("-");
});

test("timing directives give one warning", async () => {
  const { warnings } = await read(
    "a.blif",
    model(".input_arrival a 1 1\n.default_output_load 2\n.names y"),
  );
  expect(warnings).toEqual(["a.blif:4: .input_arrival and other timing directives are ignored"]);
});

test("gates alone make a netlist", async () => {
  const text = model(".gate inv a=t O=y\n.gate nand2 b=b a=a O=t");
  const design = await read("a.blif", text, { library: fixtureLibrary("tiny.genlib") });
  expect(design.body.cells.map(({ name }) => name)).toEqual(["nand2", "inv"]);
  expectFunction(design, (a, b) => [a & b]);
});

test.each([
  [".names a t y\n11 1", 'a.blif:4: net "t" has no driver'],
  ["", 'a.blif:3: net "y" has no driver'],
  [".names a y\n1 1\n.names b y\n1 1", 'a.blif:6: net "y" is driven twice (also on line 4)'],
  [".names y\n.names b a\n1 1", 'net "a" is driven twice'],
  [
    ".names a t y\n11 1\n.names y u\n0 1\n.names u t\n1 1",
    "a.blif:4: combinational loop: u -> t -> y -> u",
  ],
  [".names a b y\n11 1\n00 0", "a.blif:6: mixed cover"],
  [".names a b y\n1 1", "a.blif:5: expected 2 of 0, 1 or -"],
  [".subckt lost x=a z=y", 'a.blif:4: "lost" is defined neither in this file nor in a library'],
  [".subckt m a=a b=b y=y", 'a.blif:4: "m" contains itself'],
  [".gate inv Q=a Y=y", 'a.blif:4: "inv" has no pin "Q"'],
  [".gate inv Y=y", "has no driver"],
  [".latch a y up b", "a.blif:4: a latch's type is one of"],
  [".start_kiss", 'a.blif:4: ".start_kiss" is not supported'],
])("%j is refused", async (body, message) => {
  expect(await refusal("a.blif", model(body))).toContain(message);
});

test("flip-flop instances that start at different values do not pair up", async () => {
  const startingAt = (value) =>
    read(
      "a.blif",
      `.inputs c r d\n.outputs q\n.subckt $_DFF_PN0_ C=c R=r D=d Q=q\n.attr init ${value}`,
    );
  const [zero, one] = [await startingAt(0), await startingAt(1)];
  expect(() => matchPorts(zero, one)).toThrow("another initial value");
});

test("an .exdc with no port lists may leave out any number of outputs", async () => {
  const outputs = Array.from({ length: 70 }, (_, index) => `y${index}`);
  const copies = outputs.map((name) => `.conn a ${name}`).join("\n");
  const text = `.inputs a\n.outputs ${outputs.join(" ")}\n${copies}\n.exdc\n.names y0\n1`;
  const { dontCare } = await read("a.blif", text);
  expect([...dontCare.outputs]).toEqual(outputs.map((name) => Number(name === "y0")));
});
