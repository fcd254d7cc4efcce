import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { range } from "../../src/base/arrays.js";
import { CoverBuilder, cubeLiterals, cubeOutputs } from "../../src/ir/cover.js";
import { popcount } from "../../src/logic/bits.js";
import { minimiseCover } from "../../src/sum-of-products/minimise.js";
import { behaviour } from "../support/evaluate.js";
import { randomCover } from "../support/random-designs.js";
import { runCli, scratchFolder } from "../support/run.js";

const FAST = { effort: "fast", seed: 1 };

function coverOf(inputCount, outputCount, cubes) {
  const builder = new CoverBuilder(inputCount, outputCount);
  for (const [literals, outputs] of cubes) builder.addLiterals(literals, outputs);
  return builder.finish("or");
}

const cubesOf = (cover) =>
  range(cover.cubeCount).map((cube) => [cubeLiterals(cover, cube), cubeOutputs(cover, cube)]);

test.each(range(12))("random cover %i keeps its function, with nothing to spare", (seed) => {
  const shape = { inputs: 3 + (seed % 4), outputs: 1 + (seed % 3) };
  const cover = randomCover(seed, { ...shape, cubes: 14 });
  const dontCare = seed % 2 ? randomCover(seed + 100, { ...shape, cubes: 3 }) : undefined;
  const expected = JSON.stringify(behaviour(cover, dontCare));
  const fits = (cubes) =>
    JSON.stringify(behaviour(coverOf(shape.inputs, shape.outputs, cubes), dontCare)) === expected;

  const cubes = cubesOf(minimiseCover(cover, dontCare, FAST));
  expect(fits(cubes)).toBe(true);
  expect(cubes.length).toBeLessThanOrEqual(cover.cubeCount);
  cubes.forEach((_, cube) => expect(fits(cubes.toSpliced(cube, 1))).toBe(false));
});

test("inputs and outputs may lie in several words", () => {
  const cover = randomCover(5, { inputs: 6, outputs: 4, cubes: 30 });
  const moved = (cubes, literal, output) =>
    cubes.map(([literals, outputs]) => [literals.map(literal), outputs.map(output)]);
  const spread = moved(
    cubesOf(cover),
    (at) => 62 * (at >> 1) + (at & 1),
    (at) => 21 * at,
  );
  const result = cubesOf(minimiseCover(coverOf(160, 64, spread), undefined, FAST));
  const gathered = moved(
    result,
    (at) => (2 * (at - (at & 1))) / 62 + (at & 1),
    (at) => at / 21,
  );
  expect(result.length).toBeLessThan(cover.cubeCount);
  expect(behaviour(coverOf(6, 4, gathered))).toEqual(behaviour(cover));
});

test("a cyclic symmetric function gets its minimum", () => {
  // Each of the 35 minterms with three 1s needs a prime of its own, and as many are enough.
  const minterms = range(2 ** 7).filter((minterm) => [3, 4].includes(popcount(minterm)));
  const literalsOf = (minterm) => range(7).map((input) => 2 * input + 1 - ((minterm >> input) & 1));
  const cover = coverOf(
    7,
    1,
    minterms.map((minterm) => [literalsOf(minterm), [0]]),
  );
  expect(minimiseCover(cover, undefined, { effort: "default", seed: 1 }).cubeCount).toBe(35);
});

test("a function whose OFF-set has 2^60 terms is no trouble", () => {
  const pairs = range(60).map((pair) => [[2 * pair, 2 * (pair + 60)], [0]]);
  const padded = coverOf(120, 1, [...pairs, [[0, 3, 120], [0]]]);
  expect(cubesOf(minimiseCover(padded, undefined, FAST)).sort()).toEqual(pairs.sort());
});

const SEGMENTS = "1111110 0110000 1101101 1111001 0110011 1011011 1011111 1110000 1111111 1111011";
const DISPLAY = [
  ".i 4\n.o 7",
  ...SEGMENTS.split(" ").map((row, digit) => `${digit.toString(2).padStart(4, "0")} ${row}`),
  "101- -------\n11-- -------\n",
].join("\n");
const PARITY = ".i 5\n.o 1\n.type esop\n1---- 1\n-1--- 1\n--1-- 1\n---1- 1\n----1 1\n";

test.each([
  ["alone", DISPLAY, [], 9],
  ["beside a netlist", DISPLAY, ["-l", "cmos5", "-o", "out.v"], 10],
  ["from an XOR cover", PARITY, [], 5],
])("the main job writes a PLA no larger than it read: %s", (_, pla, flags, most) => {
  const cwd = scratchFolder({ "in.pla": pla });
  const job = ["in.pla", "-o", "out.pla", "--effort", "fast", "--threads", "1", ...flags];
  const { status, stdout } = runCli(job, { cwd });
  expect([status, stdout]).toEqual([0, expect.stringContaining("equivalent (proved)")]);
  const rows = readFileSync(join(cwd, "out.pla"), "utf8").match(/^[-01]+ /gm);
  expect(rows.length).toBeLessThanOrEqual(most);
});

test("options of the reader leave a job for PLAs two-level", () => {
  const cwd = scratchFolder({ "in.pla": DISPLAY });
  const flags = ["--yosys", "packaged", "--keep", "nothing", "--dont-cares", "zero"];
  const { stdout } = runCli(["in.pla", "-o", "out.pla", "--threads", "1", ...flags], { cwd });
  expect(stdout).toMatch(/terms .*\nbefore +10 .*\nafter +9 /);
});
