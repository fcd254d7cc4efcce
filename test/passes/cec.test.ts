import { describe, expect, it } from "vitest";
import { range } from "../../src/base/arrays.js";
import { withBody } from "../../src/ir/design.js";
import { toGraph } from "../../src/ir/to-graph.js";
import { behaviour } from "../support/evaluate.js";
import { designOf, randomCover, randomGraph } from "../support/random-designs.js";
import { run, runCli, scratchFolder } from "../support/run.js";
import { hasTool } from "../support/tools.js";
import { build, disguise, flipAt, mutate, randomAssignment } from "../verify/circuits.js";

const ENGINES = [
  ["builtin", true],
  ["abc", hasTool("berkeley-abc")],
  ["yosys", hasTool("yosys")],
];

const counter = (next) =>
  `.model m\n.inputs a\n.outputs y\n.latch d q 0\n.names a q d\n${next}\n.names q y\n1 1\n.end\n`;

for (const [engine, isInstalled] of ENGINES) {
  describe.skipIf(!isInstalled)(`cec --engine ${engine}`, () => {
    const cec = (design) => run(`cec --engine ${engine}`, { design });

    it("judges mutants on the care set, as brute force does", async () => {
      const verdicts = new Set();
      for (const seed of range(4)) {
        const [source, dontCare] = [randomGraph(seed), randomCover(seed, { outputs: 4 })];
        const body = disguise(seed % 4 ? mutate(source, seed) : source, seed);
        const { stats, design } = await cec(withBody(designOf(source, { dontCare }), body));
        const isEqual = behaviour(source, dontCare).join() === behaviour(body, dontCare).join();
        expect(stats.verdict).toBe(isEqual ? "equivalent" : "not-equivalent");
        expect(design.annotations.verdict).toBe(stats.verdict);
        verdicts.add(stats.verdict);
      }
      expect(verdicts.size).toBe(2);
    });

    it("finds one wrong minterm in 2^40, unless it is a don't-care", async () => {
      const source = randomGraph(1, { inputs: 40, gates: 200 });
      const assignment = randomAssignment(1, 40);
      const body = flipAt(disguise(source, 1), assignment);
      const { stats } = await cec(withBody(designOf(source), body));
      expect(stats).toMatchObject({ counterexample: assignment.join(""), differing: ["y0"] });
      const dontCare = flipAt(
        build(40, () => [0, 0, 0, 0]),
        assignment,
      );
      expect((await cec(withBody(designOf(source, { dontCare }), body))).stats.verdict).toBe(
        "equivalent",
      );
    });

    it("proves a netlist against a cover", async () => {
      const { stats } = await run(`techmap; cec --engine ${engine}`, {
        design: designOf(randomCover(1)),
      });
      expect(stats.verdict).toBe("equivalent");
    });

    it.each([
      [[], [], "equivalent"],
      [[1, 0], [1, 0], "equivalent"],
      [[1, 0], [1, 1], "not-equivalent"],
    ])("compares the constants %j and %j", async (first, second, verdict) => {
      const design = withBody(
        designOf(build(0, () => first)),
        build(0, () => second),
      );
      expect((await cec(design)).stats.verdict).toBe(verdict);
    });

    it("compares the logic that feeds a latch", async () => {
      const files = {
        "a.blif": counter("01 1\n10 1"),
        "b.blif": counter("00 0\n11 0"),
        "c.blif": counter("00 0"),
      };
      const verdict = async (file) =>
        (await run(`read a.blif; cec ${file} --engine ${engine}`, { files })).stats.verdict;
      expect([await verdict("b.blif"), await verdict("c.blif")]).toEqual([
        "equivalent",
        "not-equivalent",
      ]);
    });
  });
}

describe("cec FILE", () => {
  const pla = (inputs, outputs, rows) =>
    `.i 3\n.o 2\n.ilb ${inputs}\n.ob ${outputs}\n${rows.join("\n")}\n`;
  const files = {
    "a.pla": pla("a b c", "f g", ["10- 10", "--1 01"]),
    "rotated.pla": pla("b c a", "g f", ["0-1 01", "-1- 10"]),
    "renamed.pla": pla("p q r", "s t", ["10- 10", "--1 01"]),
    "loose.pla": pla("b c a", "g f", ["001 01", "011 0-", "-1- 10"]),
  };
  const verdict = async (script) => (await run(script, { files })).stats.verdict;

  it("pairs ports by name, or in order when asked", async () => {
    expect(await verdict("read a.pla; cec rotated.pla")).toBe("equivalent");
    expect(await verdict("read a.pla; cec rotated.pla --by-position")).toBe("not-equivalent");
    expect(await verdict("read a.pla; cec renamed.pla --by-position")).toBe("equivalent");
    await expect(verdict("read a.pla; cec renamed.pla")).rejects.toThrow("no partner");
  });

  it("honours the don't-cares of either design", async () => {
    expect(await verdict("read a.pla; cec loose.pla")).toBe("equivalent");
    expect(await verdict("read loose.pla; cec a.pla")).toBe("equivalent");
  });

  it("says nothing about the design's own source", async () => {
    const { design } = await run("read a.pla; cec rotated.pla", { files });
    expect(design.annotations.verdict).toBeUndefined();
  });

  it("exits with 1 and shows the counterexample", () => {
    const cwd = scratchFolder({ ...files, "b.pla": pla("a b c", "f g", ["101 10", "--1 01"]) });
    const { status, stdout } = runCli(["cec", "a.pla", "b.pla"], { cwd });
    expect(status).toBe(1);
    expect(stdout).toContain("f is 1, but 0 in b.pla\n  at a=1 b=0 c=0");
  });
});

describe("cec on an approximated design", () => {
  it.each([
    [1 / 64, "within-bound"],
    [1 / 65, "not-equivalent"],
  ])("holds one wrong minterm in 64 against the bound %d", async (maxError, verdict) => {
    const source = randomGraph(1);
    const approximate = withBody(designOf(source), flipAt(source, randomAssignment(1, 6)));
    const design = { ...approximate, errorBound: { metric: "any", maxError } };
    expect((await run("cec", { design })).stats).toMatchObject({ verdict, error: 1 / 64 });
  });
});

describe("the fraig pass", () => {
  it("merges two forms of one function", async () => {
    const graph = toGraph(randomCover(1, { outputs: 1 }));
    const both = build(6, (builder) => [
      ...builder.append(graph),
      ...builder.append(disguise(graph, 1)),
    ]);
    const { body } = (await run("fraig", { design: designOf(both) })).design;
    expect(both.outputs[0]).not.toBe(both.outputs[1]);
    expect(body.outputs[0]).toBe(body.outputs[1]);
    expect(behaviour(body)).toEqual(behaviour(both));
  });
});
