import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { range } from "../../src/base/arrays.js";
import { cmos5 } from "../../src/formats/index.js";
import { writeCellModels } from "../../src/formats/verilog/cell-models.js";
import { NetlistBuilder } from "../../src/ir/netlist.js";
import { Random } from "../../src/logic/random.js";
import { behaviour } from "../support/evaluate.js";
import { designOf, randomCover, randomGraph } from "../support/random-designs.js";
import { scratchFolder } from "../support/run.js";
import { hasTool } from "../support/tools.js";
import {
  expectSameLogic,
  fixture,
  fixtureLibrary,
  names,
  read,
  rewritten,
  simulate,
  tool,
  written,
} from "./support.js";

const FILES = ["a.v", "a.blif", "a.aig", "a.aag", "a.pla", "a.bench", "a.json", "a.xir"];
const AWKWARD = [
  "1GAT(0)",
  "module",
  "__proto__",
  "a",
  "a b",
  "a_b",
  "a[1]",
  "7",
  "3",
  "n6",
  "g0",
  "clock",
  "#",
  "x=y",
  "ü",
  "名",
  "\\",
  "a_dup1",
  "`q",
  "$x",
  "//",
  "not1",
  ".names",
  '"',
];

function randomNetlist(seed, { inputs, outputs }, { cells }) {
  const random = new Random(seed);
  const builder = new NetlistBuilder(inputs);
  const nets = range(inputs + 2);
  for (let instance = 0; instance < 12; instance++) {
    const cell = random.pick(cells);
    const first = builder.add(
      cell,
      cell.inputs.map(() => random.pick(nets)),
    );
    nets.push(...cell.outputs.map((_, output) => first + output));
  }
  return builder.finish(range(outputs).map(() => random.pick(nets)));
}

const LIBRARIES = [cmos5(), fixtureLibrary("tiny.genlib"), fixtureLibrary("tiny.lib")];

function randomDesign(seed, inputs, outputs) {
  const shape = { inputs, outputs };
  if (seed % 3 === 0) return designOf(randomGraph(seed, shape));
  if (seed % 3 === 1 && outputs > 0)
    return designOf(randomCover(seed, { ...shape, form: seed % 2 ? "or" : "xor" }));
  const library = LIBRARIES[(seed >> 2) % 3];
  return designOf(randomNetlist(seed, shape, library), { library });
}

const designs = fc
  .tuple(fc.nat(), fc.nat(5), fc.nat(5))
  .filter(([, inputs, outputs]) => inputs + outputs > 0)
  .map((parts) => randomDesign(...parts));
const SEEDED = { seed: 1, numRuns: 25 };

describe.each(FILES)("%s", (file) => {
  test("keeps the function and the ports", async () => {
    const property = fc.asyncProperty(designs, async (design) => {
      const back = await rewritten(design, file);
      expect([names(back.inputs), names(back.outputs)]).toEqual([
        names(design.inputs),
        names(design.outputs),
      ]);
      expect(behaviour(back.body)).toEqual(behaviour(design.body));
    });
    await fc.assert(property, SEEDED);
  });

  test("gives awkward names legal forms that still match", async () => {
    const pool = fc.array(fc.constantFrom(...AWKWARD), { minLength: 11, maxLength: 11 });
    const property = fc.asyncProperty(designs, pool, async (plain, spellings) => {
      const renamed = (ports, first) =>
        ports.map((_, index) => ({ name: spellings[first + index] }));
      const design = {
        ...plain,
        name: spellings[10],
        inputs: renamed(plain.inputs, 0),
        outputs: renamed(plain.outputs, 5),
      };
      expectSameLogic(design, await rewritten(design, file));
    });
    await fc.assert(property, SEEDED);
  });

  test.skipIf(file === "a.xir")("says so when the design is approximate", async () => {
    const design = { ...randomDesign(0, 3, 2), errorBound: { metric: "any", maxError: 0.05 } };
    expect(String(await written(design, file))).toMatch(/approximate.*5%/);
    expectSameLogic(design, await rewritten(design, file));
  });
});

test.each(["a.v", "a.blif", "a.json"])(
  "a netlist comes back from %s with its cells",
  async (file) => {
    const library = LIBRARIES[1];
    const builder = new NetlistBuilder(2);
    const [inverter, , , xor] = library.cells;
    const net = builder.add(inverter, [builder.add(xor, [2, 3])]);
    const body = builder.finish([net, net, 2]);
    expect((await rewritten(designOf(body, { library }), file, { wires: true })).body).toEqual(
      body,
    );
  },
);

describe("other tools read what is written", () => {
  const library = LIBRARIES[1];
  const ports = (spellings) => spellings.map((name) => ({ name }));
  const builder = new NetlistBuilder(3);
  const gate = builder.add(library.cells[2], [builder.add(library.cells[3], [2, 3]), 1, 4]);
  const netlist = designOf(builder.finish([gate, gate, 0, 1, 3]), {
    library,
    inputs: ports(["1GAT(0)", "module", "a[1]"]),
    outputs: ports(["y", "7", "low", "high", "copy"]),
  });
  const folderOf = async (design, files, extra = {}) =>
    scratchFolder({
      ...extra,
      ...Object.fromEntries(
        await Promise.all(files.map(async (file) => [file, await written(design, file)])),
      ),
    });
  const models = { "cells.v": writeCellModels(library) };
  const graph = { ...netlist, body: randomGraph(5, { inputs: 3, outputs: 5 }) };

  describe.each([
    ["a netlist", netlist],
    ["a graph", graph],
  ])("of %s", (_, design) => {
    test.runIf(hasTool("berkeley-abc"))("ABC", async () => {
      const files = ["a.v", "a.blif", "a.aig", "a.bench"];
      const folder = await folderOf(design, [...files, "a.pla"], {
        "tiny.genlib": fixture("tiny.genlib"),
      });
      const reading = (file) => (design === netlist && file === "a.v" ? "read -m" : "read");
      const script = `read_library tiny.genlib; ${files.map((file) => `${reading(file)} ${file}; cec -n a.pla;`).join(" ")}`;
      const log = tool(folder, "berkeley-abc", "-c", script);
      expect(log.match(/Networks are equivalent/g), log).toHaveLength(files.length);
    });

    test.runIf(hasTool("yosys"))("Yosys", async () => {
      const folder = await folderOf(design, ["a.v", "a.blif", "a.json"], models);
      for (const reading of ["read_verilog a.v", "read_blif a.blif", "read_json a.json"]) {
        const json = tool(
          folder,
          "yosys",
          "-q",
          "-p",
          `${reading}; read_verilog cells.v; hierarchy -top top; flatten; techmap; write_json`,
        );
        expectSameLogic(design, await read("b.json", json));
      }
    });

    test.runIf(hasTool("iverilog"))("Icarus", async () => {
      const bench = `module bench; reg [2:0] x; wire [0:4] y; top top (x[0], x[1], x[2], y[0], y[1], y[2], y[3], y[4]);
        initial begin x = 0; repeat (8) begin #1 $display("%b", y); x = x + 1; end end endmodule`;
      const folder = await folderOf(design, ["a.v"], { ...models, "bench.v": bench });
      expect(simulate(folder, "a.v", "cells.v", "bench.v")).toEqual(behaviour(design.body));
    });
  });
});

test.each(["a.v", "a.blif", "a.json"])(
  "a netlist named like its cell survives as %s",
  async (file) => {
    const text = ".model m\n.inputs a b\n.outputs y\n.gate xor2 A=a B=b Y=y";
    const design = { ...(await read("a.blif", text, { library: cmos5() })), name: "xor2" };
    expectSameLogic(design, await rewritten(design, file));
  },
);
