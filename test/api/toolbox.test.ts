import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { range } from "../../src/base/arrays.js";
import { GraphBuilder, cutsOf, editNetlist, firstGate, matchCells } from "../../src/index.js";
import { measure, nodeCount, prove, regionsOf, simulate, tables } from "../../src/index.js";
import { withBody } from "../../src/index.js";
import { Random } from "../../src/logic/random.js";
import { analyseTiming } from "../../src/timing/analysis.js";
import { API_REFERENCE_FILE, apiReference } from "../../tools/generate/api-reference.js";
import { behaviour, evaluate } from "../support/evaluate.js";
import { designOf, randomGraph } from "../support/random-designs.js";
import { run } from "../support/run.js";
import { TIMED_LIBRARY } from "../support/timed-library.js";
import { OWN_GATES, ownLiberty, randomNetlist } from "../timing/liberty.js";

const rowsOf = (table, variables) =>
  range(2 ** variables).map((minterm) => String(Number(tables.valueAt(table, minterm))));

test("the API reference is up to date (npm run docs)", async () => {
  expect(readFileSync(API_REFERENCE_FILE, "utf8")).toBe(await apiReference());
});

test("a cut's table is the function of its region, and can be built again", () => {
  const graph = randomGraph(1, { inputs: 8, gates: 60 });
  const [cuts, regions] = [cutsOf(graph, { maxLeaves: 6 }), regionsOf(graph)];
  const widths = new Set();
  const inputs = range(8).map((variable) => tables.variable(variable, 8));
  const valuesOf = simulate(graph, inputs);
  for (let node = firstGate(graph); node < nodeCount(graph); node++) {
    for (const { leaves, table } of cuts(node)) {
      widths.add(leaves.length);
      const builder = new GraphBuilder(leaves.length);
      const built = builder.finish([tables.build(builder, table, builder.inputs())]);
      expect(behaviour(built)).toEqual(rowsOf(table, leaves.length));
      expect(regions.cone([2 * node], leaves).graph.inputCount).toBe(leaves.length);
      const onLeaves = leaves.map((leaf) => valuesOf(2 * leaf));
      expect(simulate(built, onLeaves)(built.outputs[0])).toEqual(valuesOf(2 * node));
    }
  }
  expect(widths).toContain(6);
  expect(rowsOf(valuesOf(graph.outputs[0]), 8)).toEqual(behaviour(graph).map(([bit]) => bit));
});

test("prove gives a counterexample that is one", async () => {
  const [one, other] = [randomGraph(1), randomGraph(2)];
  expect((await prove(one, structuredClone(one))).verdict).toBe("equivalent");
  const { inputs } = (await prove(one, other)).counterexample;
  expect(evaluate(one, [...inputs])).not.toEqual(evaluate(other, [...inputs]));
});

test("matchCells gives every size and order of pins that fits, and no other", () => {
  const [a, b, c] = range(3).map((variable) => tables.variable(variable, 3));
  const wanted = tables.not(tables.or(tables.and(b, c), a));
  const matches = matchCells(TIMED_LIBRARY, wanted, 3);
  expect(matches.map(({ cell, variables }) => `${cell.name} ${variables.join("")}`)).toEqual(
    [1, 2, 4].flatMap((size) => [`aoi21_${size} 120`, `aoi21_${size} 210`]),
  );
  expect(() => matchCells(TIMED_LIBRARY, wanted, 2)).toThrow("no truth table of 2 variables");
});

const timedDesign = async (seed) => {
  const files = {
    "own.lib": ownLiberty(),
    "own.sdc": "set_load 0.02 [all_outputs]; set_max_delay 0.5 -to [all_outputs]",
  };
  const design = designOf(randomGraph(seed, { inputs: 7, gates: 70 }));
  const script = "read-library own.lib; techmap --effort fast; read-sdc own.sdc";
  return (await run(script, { design, files })).design;
};

test("the editor's timer follows kept and undone edits under the design's constraints", async () => {
  const design = await timedDesign(3);
  const editor = editNetlist(design);
  const [{ cell: buffer }] = matchCells(design.library, tables.variable(0, 1), 1);
  const random = new Random(1);
  for (const net of editor.instances()) {
    const [before, isKept] = [editor.finish(), random.word() % 2 === 0];
    const edit = () => editor.connect(editor.readersOf(net)[0], editor.add(buffer, [net]));
    if (editor.readersOf(net).length === 0) continue;
    const asked = () => Number.isFinite(editor.timer.slack()) && isKept;
    expect(editor.attempt(edit, asked)).toBe(isKept);
    if (!isKept) expect(editor.finish()).toEqual(before);
  }
  const edited = withBody(design, editor.finish());
  expect(behaviour(edited.body)).toEqual(behaviour(design.body));
  expect(editor.area()).toBeGreaterThan(measure(design.body).area);
  expect(editor.timer.hasDeadline).toBe(true);
  expect(editor.timer.slack()).toBeCloseTo(analyseTiming(edited).slack, 5);
});

test("the editor refuses what would break the netlist, and stays as it was", async () => {
  const design = await timedDesign(3);
  const editor = editNetlist(design);
  const before = editor.finish();
  const last = editor.instances().findLast((each) => editor.driverOf(editor.faninsOf(each)[0]));
  const earlier = editor.driverOf(editor.faninsOf(last)[0]);
  const [cell, fanins] = [editor.cellOf(last), editor.faninsOf(last)];
  for (const [mistake, message] of [
    [() => editor.connect({ instance: earlier, pin: 0 }, last), "close a loop"],
    [() => editor.connect({ instance: last, pin: 7 }, 0), "the pin must be"],
    [() => editor.connect({ output: 0 }, 1e6), "there is no net"],
    [() => editor.add({ ...cell, area: 0 }, fanins), "not one of the library's"],
    [() => editor.add(cell, []), "inputs (given 0)"],
    [() => editor.cellOf(editor.inputs()[0]), "there is no instance"],
  ]) {
    const edit = () => (editor.connect({ output: 0 }, 1), mistake());
    expect(() => editor.attempt(edit, () => true)).toThrow(message);
  }
  expect(editor.finish()).toEqual(before);
});

test("fewer-ands keeps the function, never adds an AND, and leaves an adder one per bit", async () => {
  const plugins = [await import("../../examples/fewer-ands.js")];
  const script = "fewer-ands --leaves 3";
  for (const seed of range(4)) {
    const design = designOf(randomGraph(seed));
    const { design: result } = await run(script, { design, plugins });
    expect(behaviour(result.body)).toEqual(behaviour(design.body));
    expect(measure(result.body).ands).toBeLessThanOrEqual(measure(design.body).ands);
  }
  const files = { "a.blif": readFileSync("fixtures/adder4.blif") };
  const { report } = await run("read a.blif; fewer-ands; cec", { files, plugins });
  expect([report.result.ands, report.verdict]).toEqual([4, "equivalent"]);
});

test("tune-paths gains slack and keeps the function", async () => {
  const plugins = [await import("../../examples/tune-paths.js")];
  const files = {
    "own.lib": ownLiberty(),
    "untuned.v": randomNetlist(1, OWN_GATES),
    "own.sdc": "set_load 0.05 [all_outputs]; set_max_delay 0.3 -to [all_outputs]",
  };
  const { design } = await run("read-library own.lib; read untuned.v; read-sdc own.sdc", { files });
  const { design: result, report } = await run("tune-paths; cec", { design, plugins });
  expect(behaviour(result.body)).toEqual(behaviour(design.body));
  expect(report.result.slack).toBeGreaterThan(analyseTiming(design).slack);
});
