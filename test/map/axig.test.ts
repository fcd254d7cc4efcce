import { describe, expect, it } from "vitest";
import { range } from "../../src/base/arrays.js";
import { cmos5 } from "../../src/formats/index.js";
import { GraphBuilder } from "../../src/ir/graph-builder.js";
import { andCount, gateCount, xorCount } from "../../src/ir/graph.js";
import { netlistArea } from "../../src/ir/netlist.js";
import { mapGraph } from "./map-graph.js";
import { assignPhases, inverterCount, rephaseNetlist } from "../../src/map/phases/inverter-min.js";
import { strash } from "../../src/graph/strash.js";
import { buildAxig, detectXors } from "../../src/graph/xor-detect.js";
import { behaviour } from "../support/evaluate.js";
import { designOf, randomGraph } from "../support/random-designs.js";
import { run } from "../support/run.js";
import { LIBRARIES } from "./libraries.js";

describe("finding XORs", () => {
  it.each([5, 16])(
    "turns the AIG of a parity of %i inputs into XOR nodes alone",
    async (inputs) => {
      const builder = new GraphBuilder(inputs);
      const design = designOf(builder.finish([builder.xorAll(builder.inputs())]));
      const detected = await run("strash; aig-xor-detect", { design });
      expect(andCount(detected.design.body)).toBe(3 * (inputs - 1));
      expect(detected.stats).toMatchObject({ typeI: inputs - 1, typeII: 0, typeIII: 0 });
      const { body } = (await run("axig", { design: detected.design })).design;
      expect([andCount(body), xorCount(body)]).toEqual([0, inputs - 1]);
    },
  );

  it.each([0, 1, 2])(
    "classifies an XOR with %i shared ANDs, and saves what that type does",
    (shared) => {
      const builder = new GraphBuilder(2);
      const [a, b] = builder.inputs();
      const inner = [builder.and(a, b ^ 1), builder.and(a ^ 1, b)];
      const graph = builder.finish([builder.or(inner[0], inner[1]), ...inner.slice(0, shared)]);
      const found = detectXors(graph);
      expect([...found.types]).toEqual([shared + 1]);
      const axig = buildAxig(graph, found);
      expect([gateCount(axig), xorCount(axig)]).toEqual([1 + shared, shared < 2 ? 1 : 0]);
      expect(behaviour(axig)).toEqual(behaviour(graph));
    },
  );

  it("finds the XOR of four NANDs by function only", () => {
    const builder = new GraphBuilder(2);
    const [a, b] = builder.inputs();
    const nand = (left, right) => builder.and(left, right) ^ 1;
    const graph = builder.finish([nand(nand(a, nand(a, b)), nand(b, nand(a, b)))]);
    expect(detectXors(graph).roots).toHaveLength(0);
    const axig = buildAxig(graph, detectXors(graph, true));
    expect(gateCount(axig)).toBe(1);
    expect(behaviour(axig)).toEqual(behaviour(graph));
  });

  it("keeps the function of random graphs and never adds a node", () => {
    for (let seed = 0; seed < 60; seed++) {
      const graph = randomGraph(seed, { inputs: 5 });
      const aig = strash(graph);
      const axig = buildAxig(aig, detectXors(aig, seed % 2 === 0));
      expect(xorCount(aig)).toBe(0);
      expect(behaviour(axig)).toEqual(behaviour(graph));
      expect(gateCount(axig)).toBeLessThanOrEqual(gateCount(aig));
    }
  });
});

/** Tries every choice of NAND or NOR, and of XOR or XNOR. */
function fewestInverters(graph) {
  const first = graph.inputCount + 1;
  const counts = range(2 ** gateCount(graph)).map((choice) => {
    const driven = (node) => (node < first ? 0 : (choice >> (node - first)) & 1);
    const wanted = [...graph.outputs].filter((output) => output > 1);
    for (let node = first; node < graph.isXor.length; node++) {
      if (graph.isXor[node]) continue;
      wanted.push(graph.fanin0[node] ^ 1 ^ driven(node), graph.fanin1[node] ^ 1 ^ driven(node));
    }
    return new Set(wanted.filter((literal) => (literal & 1) !== driven(literal >> 1))).size;
  });
  return Math.min(...counts);
}

describe("inverter minimisation", () => {
  it("colours ab + c with one inverter, and a full adder with none", () => {
    const builder = new GraphBuilder(3);
    const [a, b, c] = builder.inputs();
    const half = builder.xor(a, b);
    const adder = [builder.xor(half, c), builder.or(builder.and(a, b), builder.and(half, c))];
    const transistors = (outputs) => netlistArea(assignPhases(builder.finish(outputs), 1).coloured);
    expect(transistors([builder.or(builder.and(a, b), c)])).toBe(10);
    expect(transistors(adder)).toBe(32);
  });

  it("reaches the optimum on small graphs, where colouring alone does not always", () => {
    let improved = 0;
    for (let seed = 0; seed < 40; seed++) {
      const graph = randomGraph(seed, { inputs: 4, gates: 13, outputs: 5, xorShare: 0.15 });
      const { coloured, refined } = assignPhases(graph, 1);
      expect(behaviour(coloured)).toEqual(behaviour(graph));
      expect(behaviour(refined)).toEqual(behaviour(graph));
      expect(inverterCount(refined)).toBe(fewestInverters(graph));
      improved += Number(inverterCount(refined) < inverterCount(coloured));
    }
    expect(improved).toBeGreaterThan(0);
  });

  it.each(Object.entries(LIBRARIES))("keeps the function of a netlist of %s", (_, library) => {
    for (let seed = 0; seed < 5; seed++) {
      const netlist = mapGraph(randomGraph(seed, { gates: 80, outputs: 10 }), library, {
        maxDelay: 0,
      });
      const rephased = rephaseNetlist(netlist, library, { seed });
      expect(behaviour(rephased)).toEqual(behaviour(netlist));
      expect(netlistArea(rephased)).toBeLessThanOrEqual(netlistArea(netlist));
    }
  });

  it("takes the inverters out of a NAND between inverters", () => {
    const builder = new GraphBuilder(2);
    const graph = builder.finish([builder.and(3, 5)]);
    const nands = { ...cmos5(), cells: cmos5().cells.filter(({ name }) => name !== "nor2") };
    const netlist = mapGraph(graph, nands);
    expect([
      netlistArea(netlist),
      netlistArea(rephaseNetlist(netlist, cmos5(), { seed: 1 })),
    ]).toEqual([10, 4]);
  });

  it("treats a copy of a netlist as it treats the original", () => {
    const netlist = mapGraph(randomGraph(2, { gates: 200, outputs: 30 }), LIBRARIES.wide, {
      maxDelay: 0,
    });
    const rephased = rephaseNetlist(netlist, LIBRARIES.wide, { seed: 1 });
    expect(netlistArea(rephased)).toBeLessThan(netlistArea(netlist));
    expect(rephaseNetlist(structuredClone(netlist), LIBRARIES.wide, { seed: 1 })).toEqual(rephased);
  });

  it("leaves phases that techmap accepts", async () => {
    const graph = randomGraph(4, { gates: 80, outputs: 10 });
    const phased = await run("inverter-min", { design: designOf(graph) });
    expect(phased.design.annotations.phases).toHaveLength(graph.isXor.length);
    const { design } = await run("techmap --effort fast", { design: phased.design });
    expect(netlistArea(design.body)).toBeLessThanOrEqual(phased.stats.transistors);
    expect(behaviour(design.body)).toEqual(behaviour(graph));
  });
});
