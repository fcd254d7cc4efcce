import { readFileSync } from "node:fs";
import { afterEach, beforeAll, describe, expect, test, vi } from "vitest";
import { instantiate } from "../../src/base/kernel.js";
import { packagePath } from "../../src/base/package-path.js";
import { NODE_COSTS } from "../../src/graph/gate-costs.js";
import { outputTables } from "../../src/graph/simulate.js";
import { toGraph } from "../../src/ir/to-graph.js";
import { Random } from "../../src/logic/random.js";
import { reshape } from "../../src/moves/depth/reshape.js";
import { perturb } from "../../src/moves/perturb.js";
import { Annealer, ROW_WORDS } from "../../src/search/annealer.js";
import { Budget } from "../../src/work/budget.js";
import { KERNELS, buildKernels, compileKernel } from "../../tools/kernels.js";
import { designOf, randomCover, randomGraph } from "../support/random-designs.js";
import { run } from "../support/run.js";

describe("the guard", () => {
  let kernel;
  beforeAll(async () => {
    const entry = packagePath("test", "kernels", "faulty.kernel.ts");
    const { bytes } = await compileKernel(entry, { guarded: true });
    kernel = instantiate(new WebAssembly.Module(bytes), "faulty");
  });

  test.each([
    ["loadFixed", [0, 39], [-1, 40, 4096], "outside its block"],
    ["storeAllocated", [0, 39], [-1, 40], "outside its block"],
    ["loadVector", [0, 24], [-1, 25], "outside its block"],
    ["field", [0, 32], [-4, 36], "outside its block"],
    ["fill", [0, 40], [41, -1], "outside its block"],
    ["copy", [0, 40], [41], "outside its block"],
    ["storeInShrunkArena", [0, 39], [-1, 40, 50_000], "outside its block"],
    ["index", [0, 39], [-1, 40], "Index out of range"],
    ["claim", [39], [40], /faulty.kernel.ts:\d+: too much/],
  ])("lets %s have %j, and stops %j", (name, good, bad, message) => {
    for (const argument of good) kernel[name](argument);
    for (const argument of bad) expect(() => kernel[name](argument)).toThrow(message);
  });
});

const cover = (inputs, cubes, outputs) => randomCover(1, { inputs, cubes, outputs });
const graph = (inputs, gates, xorShare = 0.3) =>
  randomGraph(1, { inputs, gates, outputs: gates / 8, xorShare });

const script = (steps, body, extras?) => async () => {
  const files = Object.fromEntries(
    ["tiny.lib", "tiny.genlib"].map((name) => [name, readFileSync(packagePath("fixtures", name))]),
  );
  return (await run(steps, { design: designOf(body, extras), files })).design.body;
};

const annealing = (start, patterns?) => () => {
  const annealer = new Annealer();
  annealer.load(
    start,
    patterns ? NODE_COSTS : { and: 2, xor: 7, sharing: 2 },
    new Random(1),
    patterns,
  );
  return annealer.cool({ hot: 1, cold: 0.2 }, new Budget(4e6));
};

function typicalRows(inputs) {
  const random = new Random(1);
  const row = () => new Uint32Array(ROW_WORDS).map(() => random.word() & random.word());
  return Array.from({ length: inputs }, row);
}

/** Per kernel, jobs that between them take its different paths. */
const WORKLOADS = {
  cover: [
    script("techmap --effort fast", graph(20, 240)),
    script("read-library tiny.lib; techmap --effort fast --goal power", graph(9, 120)),
    script("read-library tiny.genlib; techmap --effort fast --goal delay", graph(9, 120)),
  ],
  cuts: [script("aig-xor-detect --functional; axig; shorten", graph(12, 400, 0))],
  esop: [
    script("esop --effort fast", cover(7, 8, 3), {
      dontCare: toGraph(randomCover(2, { inputs: 7, cubes: 3 })),
    }),
    script("esop --effort fast", cover(34, 3, 34)),
  ],
  factor: [
    script("factor", cover(12, 60, 4)),
    script("extract", graph(20, 400, 0.05)),
    () => perturb(graph(12, 400), { costs: NODE_COSTS, seed: 1 }),
  ],
  linear: [script("xor-share", graph(12, 80, 1))],
  "map-anneal": [
    script("techmap --effort fast", graph(20, 240)),
    script("techmap --effort fast --goal delay", graph(9, 120)),
    script("read-library tiny.lib; techmap --effort fast --goal power", graph(9, 120)),
  ],
  moves: [
    script("read-library tiny.lib; optimize --effort fast", graph(20, 800)),
    script("optimize --effort fast --goal delay", graph(20, 240)),
    script("resub --max-leaves 16; refactor --max-leaves 12", graph(40, 800)),
    script("resub", graph(9, 800), { dontCare: randomGraph(2, { inputs: 9, outputs: 100 }) }),
  ],
  pairs: [script("rewrite; resub; fraig; cec", graph(40, 800))],
  polarity: [
    script("polarity-search --form fprm", cover(7, 20, 1)),
    script("polarity-search --form fprm", cover(15, 60, 1)),
    script("polarity-search --form mprm", cover(11, 40, 10)),
  ],
  reshape: [
    () =>
      reshape(graph(12, 400), { costs: NODE_COSTS, urgency: 1, sweeps: 10, random: new Random(1) }),
  ],
  search: [
    annealing(graph(5, 80)),
    annealing(graph(12, 160), { care: outputTables(randomGraph(2, { inputs: 12, outputs: 20 })) }),
    annealing(graph(30, 400)),
    annealing(graph(30, 160), { typical: typicalRows(30) }),
  ],
  signatures: [script("fraig", graph(40, 800, 0))],
};

async function resultsOf(jobs) {
  const results = [];
  for (const job of jobs) results.push(await job());
  return results;
}

/** Only the guarded build has the section of names. */
const identityOf = (module) => ({
  exports: WebAssembly.Module.exports(module),
  isGuarded: WebAssembly.Module.customSections(module, "name").length > 0,
});

// With the variable set, every test is on the guarded build already.
describe.skipIf(process.env.XORSYN_GUARDED_KERNELS)("the guarded build", () => {
  beforeAll(() => buildKernels({ guarded: true }));
  afterEach(() => {
    vi.unstubAllEnvs();
    vi.restoreAllMocks();
  });

  test("has work for every kernel", () => {
    expect(Object.keys(WORKLOADS)).toEqual(KERNELS);
  });

  test.each(Object.keys(WORKLOADS))(
    "of %s passes its checks, with the same results",
    async (name) => {
      const released = await resultsOf(WORKLOADS[name]);
      const { Instance } = WebAssembly;
      const started = vi
        .spyOn(WebAssembly, "Instance")
        .mockImplementation(function (module, imports) {
          return new Instance(module, imports);
        });
      // Another value for each kernel, so that no instance from an earlier test is used again.
      vi.stubEnv("XORSYN_GUARDED_KERNELS", name);
      expect(await resultsOf(WORKLOADS[name])).toEqual(released);

      const wanted = new WebAssembly.Module(
        readFileSync(packagePath("dist/kernels", `${name}.wasm`)),
      );
      expect(started.mock.calls.map(([module]) => identityOf(module))).toContainEqual({
        ...identityOf(wanted),
        isGuarded: true,
      });
    },
  );
});
