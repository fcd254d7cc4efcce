import { expect, test } from "vitest";
import { writePowerTrace } from "../../src/formats/hotspot.js";
import { placeCells } from "../../src/power/placement.js";
import { range } from "../../src/base/arrays.js";
import { NetlistBuilder, inputNet, netlistArea } from "../../src/ir/netlist.js";
import { designOf } from "../support/random-designs.js";
import { run } from "../support/run.js";
import { CELLS, LIBRARY, randomNetlist } from "../support/analysis.js";

const total = (numbers) => numbers.reduce((sum, number) => sum + number, 0);
const fields = (text) =>
  String(text)
    .trimEnd()
    .split("\n")
    .map((line) => line.split("\t"));

test("the tiles cover the die exactly and carry all the power", async () => {
  const netlist = randomNetlist(1, { instances: 80 });
  const design = designOf(netlist, { library: LIBRARY });
  const { stats: power } = await run("power --frequency 2e8", { design });
  const script = "write-hotspot chip.flp --frequency 2e8 --tiles 3 --utilisation 0.5";
  const { files, stats } = await run(script, { design });

  const tiles = fields(files["chip.flp"]);
  const nanometres = tiles.map(([, ...lengths]) =>
    lengths.map((metres) => Math.round(metres * 1e9)),
  );
  const [[side]] = nanometres;
  expect(nanometres).toEqual(
    range(9).map((at) => [1, 1, at % 3, Math.floor(at / 3)].map((n) => n * side)),
  );
  expect((9 * side ** 2) / 1e6 / netlistArea(netlist)).toBeCloseTo(2, 2);

  const [names, numerals] = fields(files["chip.ptrace"]);
  const watts = numerals.map(Number);
  const tileArea = (side / 1e9) ** 2;
  expect(names).toEqual(tiles.map(([name]) => name));
  expect(total(watts) / power.watts).toBeCloseTo(1, 8);
  expect((stats.peakDensity * tileArea) / Math.max(...watts)).toBeCloseTo(1, 8);
  expect((stats.meanDensity * 9 * tileArea) / power.watts).toBeCloseTo(1, 8);
});

test("connected cells are placed near each other", () => {
  const [chains, length] = [16, 16];
  const builder = new NetlistBuilder(chains);
  let ends = range(chains).map(inputNet);
  for (let stage = 0; stage < length; stage++)
    ends = ends.map((net) => builder.add(CELLS.inverter, [net]));
  const { x, y } = placeCells(builder.finish(ends));
  const wires = range(chains * (length - 1)).map(
    (cell) => Math.abs(x[cell] - x[cell + chains]) + Math.abs(y[cell] - y[cell + chains]),
  );
  // Neighbours on the grid are 1/16 apart, and random places 2/3.
  expect(total(wires) / wires.length).toBeLessThan(2 / 16);
});

test("a library without units is refused until they are given", async () => {
  const design = designOf(randomNetlist(2));
  await expect(run("write-hotspot chip", { design })).rejects.toThrow("--capacitance-unit");
  const { stats } = await run("write-hotspot chip --capacitance-unit 1e-15 --voltage 1", {
    design,
  });
  expect(stats.watts).toBeGreaterThan(0);
});

test("the most tiles that HotSpot holds also fit its lines", async () => {
  const design = designOf(randomNetlist(1, { instances: 80 }), { library: LIBRARY });
  const { files, stats } = await run("write-hotspot chip --tiles 90 --area-unit 100", { design });
  const lines = String(files["chip.ptrace"]).split("\n");
  expect(Math.max(...lines.map((line) => line.length))).toBeLessThan(65_535);
  const [names, numerals] = fields(files["chip.ptrace"]);
  expect(names).toEqual(fields(files["chip.flp"]).map(([name]) => name));
  expect(total(numerals.map(Number)) / stats.watts).toBeCloseTo(1, 6);

  const busy = { tilesPerSide: 90, watts: range(8100).map((tile) => (tile + 1) * 1.2345e-12) };
  const [, values] = writePowerTrace(busy).split("\n");
  expect(values.length).toBeLessThan(65_535);
  expect(total(values.split("\t").map(Number)) / total(busy.watts)).toBeCloseTo(1, 3);
});

test.each([
  ["--tiles 91 --area-unit 100", "at most 90"],
  ["--tiles 60", "edges within 1 µm"],
])("HotSpot could not use %s", async (options, message) => {
  const design = designOf(randomNetlist(1, { instances: 80 }), { library: LIBRARY });
  await expect(run(`write-hotspot chip ${options}`, { design })).rejects.toThrow(message);
});
