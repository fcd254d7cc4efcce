import { describe, expect, it } from "vitest";
import { range } from "../../src/base/arrays.js";
import { cmos5 } from "../../src/formats/index.js";
import { checkDesign } from "../../src/ir/check.js";
import { annotate } from "../../src/ir/design.js";
import { GraphBuilder } from "../../src/ir/graph-builder.js";
import { netlistArea, netlistDelay } from "../../src/ir/netlist.js";
import { coverInParts } from "../../src/map/covering/cover-in-parts.js";
import { gateCostsOf } from "../../src/map/library-costs.js";
import { strash } from "../../src/graph/strash.js";
import { mapDesign } from "../../src/flow/map.js";
import { balance } from "../../src/moves/greedy.js";
import { Budget } from "../../src/work/budget.js";
import { Ledger } from "../../src/work/ledger.js";
import { WorkerPool } from "../../src/work/pool.js";
import { expectEquivalent } from "../support/equivalence.js";
import { behaviour, evaluate, mintermInputs } from "../support/evaluate.js";
import { designOf, randomGraph } from "../support/random-designs.js";
import { run } from "../support/run.js";
import { onPoolsOfOneAndTwo } from "../support/threads.js";
import { ADDERS, BASIC, LIBRARIES, WIDE, genlibText, libraryOf } from "./libraries.js";
import { mapGraph } from "./map-graph.js";

function graphOf(inputs, build) {
  const builder = new GraphBuilder(inputs);
  return builder.finish(build(builder, builder.inputs()));
}

const rippleAdder = (bits) =>
  graphOf(2 * bits, (builder, inputs) => {
    let carry = 0;
    const sums = range(bits).map((bit) => {
      const [left, right] = [inputs[bit], inputs[bits + bit]];
      const half = builder.xor(left, right);
      const sum = builder.xor(half, carry);
      carry = builder.or(builder.and(left, right), builder.and(half, carry));
      return sum;
    });
    return [...sums, carry];
  });

async function map(graph, library, options = {}) {
  const { goal = "area", maxDelay, maxFanout, effort = "fast", alternatives, ...others } = options;
  const { design } = await mapDesign(annotate(designOf(graph), { alternatives }), library, {
    objective: { goal, maxDelay, maxFanout },
    budget: new Budget(Infinity, { effort }),
    probabilities: range(graph.inputCount).map((input) => [0.9, 0.2, 0.6][input % 3]),
    seed: 1,
    pool: new WorkerPool(1),
    ledger: new Ledger(),
    ...others,
  });
  return { netlist: design.body, steps: design.waypoints.filter(({ kind }) => kind === "netlist") };
}

const cellNames = (netlist) =>
  Array.from(netlist.cellIndex, (cell) => netlist.cells[cell].name).sort();

function mostReaders(netlist) {
  const nets = [...netlist.pins, ...netlist.outputs].filter((net) => net > 1);
  return Math.max(0, ...nets.map((net) => nets.filter((other) => other === net).length));
}

describe.each(Object.entries(LIBRARIES))("mapping to %s", (_, library) => {
  it.each([{}, { goal: "delay" }, { goal: "power" }, { maxDelay: 12 }, { maxFanout: 4 }])(
    "keeps the function, at every step, with %o",
    async (options) => {
      for (let seed = 0; seed < 3; seed++) {
        const graph = randomGraph(seed, { gates: 70, outputs: 8 });
        const { netlist, steps } = await map(graph, library, { ...options, seed });
        checkDesign({ ...designOf(netlist), library });
        const expected = behaviour(graph);
        for (const stage of [...steps, netlist]) expect(behaviour(stage)).toEqual(expected);
        expect(mostReaders(netlist)).toBeLessThanOrEqual(options.maxFanout ?? Infinity);
      }
    },
  );

  it("maps designs with no inputs, no outputs or no gates", async () => {
    const graphs = [graphOf(0, () => [0, 1]), graphOf(2, () => []), graphOf(1, () => [2, 3, 3, 1])];
    for (const graph of graphs) {
      for (const goal of ["area", "delay", "power"]) {
        const { netlist } = await map(graph, library, { goal, effort: "default" });
        expect(behaviour(netlist)).toEqual(behaviour(graph));
      }
    }
  });
});

describe("covering", () => {
  it("reaches the known least transistor counts", () => {
    const area = (graph) => netlistArea(mapGraph(graph, cmos5()));
    expect(area(graphOf(3, (g, [a, b, c]) => [g.or(g.and(a, b), c)]))).toBe(10);
    expect(area(graphOf(5, (g, inputs) => [g.xorAll(inputs)]))).toBe(40);
    const fullAdder = graphOf(3, (g, [a, b, c]) => [
      g.xor(g.xor(a, b), c),
      g.or(g.and(a, b), g.and(g.xor(a, b), c)),
    ]);
    expect(area(strash(fullAdder))).toBe(32);
  });

  it("uses a cell of six inputs, though the tree is grouped otherwise", () => {
    const graph = graphOf(7, (g, [a, b, c, d, e, f, h]) => [
      g.and(g.and(g.and(a, b) ^ 1, g.and(c, d) ^ 1), g.and(g.and(e, f) ^ 1, h)) ^ 1,
    ]);
    expect(cellNames(mapGraph(graph, LIBRARIES.wide))).toEqual(["aoi222", "nand2"]);
  });

  it("shares the carry's gate with an XOR", () => {
    const library = libraryOf([...BASIC, ["xor2", 5, "Y=A*!B+!A*B"], ["oai21", 3, "Y=!((A+B)*C)"]]);
    const graph = graphOf(2, (g, [a, b]) => [g.xor(a, b) ^ 1, g.and(a, b) ^ 1]);
    expect(cellNames(mapGraph(graph, library))).toEqual(["nand2", "oai21"]);
  });

  it("ties pins together where that beats the dedicated cell", () => {
    const library = libraryOf([
      ["inv", 9, "Y=!A"],
      ["nand2", 3, "Y=!(A*B)"],
      ["xnor2", 8, "Y=A*B+!A*!B"],
      ["a2bb2o", 5, "Y=A*B+!C*!D"],
    ]);
    const graph = graphOf(2, (g, [a, b]) => [g.xor(a, b) ^ 1, a ^ 1]);
    expect(cellNames(mapGraph(graph, library))).toEqual(["a2bb2o", "nand2"]);
  });

  it("builds an adder of adder cells", async () => {
    const graph = rippleAdder(4);
    const { netlist } = await map(graph, LIBRARIES.adders, { effort: "default" });
    expect(cellNames(netlist)).toEqual(["fa", "fa", "fa", "ha"]);
    expect(behaviour(netlist)).toEqual(behaviour(graph));
  });

  it("never chooses a cell marked as not to be used", () => {
    const cells = cmos5().cells.map((cell) => ({ ...cell, dontUse: cell.name.startsWith("x") }));
    const netlist = mapGraph(rippleAdder(3), { ...cmos5(), cells });
    expect(cellNames(netlist).filter((name) => name.startsWith("x"))).toEqual([]);
    expect(behaviour(netlist)).toEqual(behaviour(rippleAdder(3)));
  });

  it("says what an incomplete library lacks", () => {
    const graph = rippleAdder(1);
    expect(() => mapGraph(graph, libraryOf([["and2", 1, "Y=A*B"]]))).toThrow(/an inverter/);
    expect(() => mapGraph(graph, libraryOf([["xor2", 1, "Y=A*!B+!A*B"]]))).toThrow(
      /AND, OR, NAND or NOR/,
    );
  });

  it("takes a better structure from an alternative, but nothing that differs", async () => {
    const graph = graphOf(4, (g, [a, b, c, d]) => [
      g.orAll([b, c, d].map((x) => g.and(a, x))),
      g.xor(a, b),
    ]);
    const factored = graphOf(4, (g, [a, b, c, d]) => [g.and(a, g.orAll([b, c, d])), g.or(a, b)]);
    const coverOf = async (alternatives) => {
      const { netlist, steps } = await map(graph, cmos5(), { alternatives });
      return steps[0] ?? netlist;
    };
    const chosen = await coverOf([factored]);
    expect(netlistArea(chosen)).toBeLessThan(netlistArea(await coverOf([])));
    expect(behaviour(chosen)).toEqual(behaviour(graph));
  });

  it("builds a wide sum of products of full cells, however ragged its tree", () => {
    const chain = graphOf(64, (builder, inputs) => [
      range(32)
        .map((term) => builder.and(inputs[2 * term], inputs[2 * term + 1]))
        .reduce((sum, product) => builder.or(sum, product)),
    ]);
    const library = libraryOf([
      ["inv", 1, "Y=!A"],
      ["nand2", 2, "Y=!(A*B)"],
      ["aoi22", 4, "Y=!(A*B+C*D)"],
      ["nand4", 4, "Y=!(A*B*C*D)"],
      ["nor4", 4, "Y=!(A+B+C+D)"],
    ]);
    const netlist = mapGraph(chain, library);
    expect(netlistArea(netlist)).toBe(16 * 4 + 4 * 4 + 4 + 1);
    expectEquivalent(netlist, chain);
  });

  it.each(Object.entries(LIBRARIES))("covers a graph in parts, in %s", async (_, library) => {
    const graph = randomGraph(5, { inputs: 9, gates: 700, outputs: 200 });
    const outputs = Int32Array.of(0, 1, 2, 3, ...graph.outputs, graph.outputs[0] ^ 1);
    const whole = { ...graph, outputs };
    const netlist = await onPoolsOfOneAndTwo(["cover"], (pool) =>
      coverInParts(whole, library, { effort: "fast", maxPartGates: 150, pool, seed: 1 }),
    );
    expect(behaviour(netlist)).toEqual(behaviour(whole));
  });

  it("maps a very deep chain", () => {
    const chain = graphOf(1000, (g, inputs) => [
      range(30_000).reduce(
        (last, step) => g[step % 3 ? "and" : "xor"](last ^ 1, inputs[step % 1000]),
        1,
      ),
    ]);
    // With every input at 1 no AND blocks the chain, so all of it shows at the output.
    const ones = new Array(1000).fill(1);
    expect(evaluate(mapGraph(chain, cmos5(), { effort: "quick" }), ones)).toEqual(
      evaluate(chain, ones),
    );
  });

  it("weighs an XOR against an AND by the library", () => {
    expect(gateCostsOf(cmos5())).toEqual({ and: 2, xor: 5 });
    expect(gateCostsOf(libraryOf(BASIC))).toEqual({ and: 2, xor: 6 });
  });
});

describe("annealing", () => {
  it("finds the factored form that no cover of the graph has", async () => {
    const graph = graphOf(4, (g, [a, b, c, d]) => [
      g.or(g.and(a, g.xor(b, c)), g.and(g.xor(b, c), d)),
    ]);
    expect(netlistArea(mapGraph(graph, cmos5()))).toBe(22);
    expect(netlistArea((await map(graph, cmos5(), { effort: "high" })).netlist)).toBe(18);
  });

  it("shares a large netlist between threads without changing the result", async () => {
    const graph = randomGraph(3, { inputs: 900, gates: 4200, outputs: 2000 });
    const { netlist, steps } = await onPoolsOfOneAndTwo(["anneal"], (pool) =>
      map(graph, cmos5(), { pool }),
    );
    expect(steps).not.toHaveLength(0);
    expectEquivalent(netlist, graph);
  });

  it("keeps the function of a netlist that is shared out under a deadline, for power", async () => {
    const graph = randomGraph(3, { inputs: 300, gates: 2200, outputs: 900 });
    const { netlist, steps } = await map(graph, LIBRARIES.wide, { goal: "power", maxDelay: 0 });
    expect(netlist.cellIndex.length).toBeGreaterThan(1000);
    expect(steps).not.toHaveLength(0);
    expectEquivalent(netlist, graph);
  });

  it("switches less for power than for area", async () => {
    const graph = graphOf(8, (g, inputs) => [inputs.reduce((all, input) => g.and(all, input))]);
    const probabilities = [0.7, 0.8, 0.7, 0.9, 0.8, 0.9, 0.7, 0.02];
    const switching = async (goal) => {
      const { netlist } = await map(graph, cmos5(), { goal, probabilities, effort: "default" });
      const everyCell = { ...netlist, outputs: netlist.firstNet.subarray(0, -1) };
      const ones = new Float64Array(everyCell.outputs.length);
      for (const inputs of range(256).map((minterm) => mintermInputs(minterm, 8))) {
        const chance = inputs.reduce(
          (all, bit, i) => all * (bit ? probabilities[i] : 1 - probabilities[i]),
          1,
        );
        evaluate(everyCell, inputs).forEach((bit, cell) => (ones[cell] += bit * chance));
      }
      return ones.reduce((sum, one) => sum + 2 * one * (1 - one), 0);
    };
    expect(await switching("power")).toBeLessThan(0.5 * (await switching("area")));
  });
});

describe("bounds", () => {
  it("trades area for delay, and meets every bound that can be met", async () => {
    const graph = balance(rippleAdder(6), { costs: gateCostsOf(LIBRARIES.wide) });
    const { netlist: smallest } = await map(graph, LIBRARIES.wide);
    const { netlist: fastest } = await map(graph, LIBRARIES.wide, { goal: "delay" });
    expect(netlistDelay(fastest)).toBeLessThan(netlistDelay(smallest));
    const maxDelay = (netlistDelay(fastest) + netlistDelay(smallest)) / 2;
    const { netlist: between } = await map(graph, LIBRARIES.wide, { maxDelay });
    expect(netlistDelay(between)).toBeLessThanOrEqual(maxDelay);
    expect(netlistArea(between)).toBeLessThan(netlistArea(fastest));
  });

  it("warns of a delay that cannot be met", async () => {
    const { stats, warnings } = await run("techmap --max-delay 1 --effort fast", {
      design: designOf(rippleAdder(3)),
    });
    expect(stats.delayMet).toBe(false);
    expect(warnings.join()).toMatch(/--max-delay 1 is not met/);
  });

  it("adds the fewest buffers, and keeps them off the critical path", async () => {
    const graph = graphOf(13, (g, [shared, ...inputs]) => [
      inputs.slice(8).reduce((last, input) => g.and(last, input) ^ 1, shared),
      ...inputs.slice(0, 8).map((input) => g.and(shared, input) ^ 1),
    ]);
    const library = libraryOf([BASIC[0], BASIC[1], ["buf", 1, "Y=A"]]);
    const { netlist } = await map(graph, library, { maxFanout: 3 });
    expect(mostReaders(netlist)).toBe(3);
    expect(cellNames(netlist).filter((name) => name === "buf")).toHaveLength(3);
    expect(netlistDelay(netlist)).toBe(4);
  });

  it("refuses a fan-out that the library's buffers exceed themselves", async () => {
    const mapping = map(rippleAdder(2), LIBRARIES["NAND alone"], { maxFanout: 3 });
    await expect(mapping).rejects.toThrow(/fan-out of 3 cannot be met/);
  });
});

it.each([[WIDE], [ADDERS]])(
  "maps to the library that a script loads, and the result is proved",
  async (rows) => {
    const { design, report } = await run(
      "read-library a.genlib; techmap --goal ands --effort fast; cec",
      {
        design: designOf(rippleAdder(5)),
        files: { "a.genlib": genlibText(rows) },
      },
    );
    expect(report.verdict).toBe("equivalent");
    expect(rows.map(([name]) => name)).toEqual(expect.arrayContaining(cellNames(design.body)));
  },
);

describe("cells that share their inputs", () => {
  const library = libraryOf([
    ...BASIC,
    ["aoi21", 3, "Y=!(A*B+C)"],
    ["oai21", 3, "Y=!((A+B)*C)"],
    ["aoi22", 4, "Y=!(A*B+C*D)"],
  ]);

  it("load a register with no inverter on its enable", () => {
    const bits = 8;
    const graph = graphOf(2 + 2 * bits, (builder, [row, column, ...rest]) => {
      const enable = builder.and(row ^ 1, column ^ 1);
      const hold = (bit) => builder.mux(enable, rest[bit], rest[bits + bit] ^ 1) ^ 1;
      return range(bits).map(hold);
    });
    const netlist = mapGraph(graph, library);
    expectEquivalent(netlist, graph);
    expect(netlistArea(netlist)).toBe(2 + 5 * bits);
  });

  it("make a ripple adder smaller than any cover of it", async () => {
    const withXor = {
      ...library,
      cells: [...library.cells, ...libraryOf(ADDERS.slice(3, 4)).cells],
    };
    const graph = rippleAdder(6);
    const { netlist } = await map(graph, withXor, { effort: "high" });
    expect(behaviour(netlist)).toEqual(behaviour(graph));
    expect(netlistArea(netlist)).toBeLessThanOrEqual(7 + 13 * 5);
  });
});
