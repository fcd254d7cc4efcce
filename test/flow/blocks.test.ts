import { expect, it } from "vitest";
import { optimize } from "../../src/flow/optimize.js";
import { numberedPorts } from "../../src/formats/source.js";
import { createDesign } from "../../src/ir/design.js";
import { gateCount } from "../../src/ir/graph.js";
import { prove } from "../../src/verify/prove.js";
import { Budget } from "../../src/work/budget.js";
import { Ledger } from "../../src/work/ledger.js";
import { WorkerPool } from "../../src/work/pool.js";
import { buried, sampled } from "../support/blocks.js";
import { randomInversion, tableGraph } from "../../tools/bench/s-boxes.js";

const table = tableGraph(randomInversion(5, 1));
const body = buried([table, table]);

it("rebuilds buried S-boxes once, says so, and proves the result", async () => {
  const inputs = numberedPorts("i", body.inputCount);
  const outputs = numberedPorts("o", body.outputs.length);
  const ledger = new Ledger();
  const objective = { goal: "area" };
  const flow = { objective, budget: new Budget(), seed: 1, pool: new WorkerPool(1), ledger };
  const result = await optimize(createDesign({ name: "two", inputs, outputs, body }), flow);

  const surroundings = gateCount(body) - 2 * gateCount(table);
  expect(gateCount(result.body)).toBeLessThanOrEqual(surroundings + 2 * 52);
  expect(sampled(result.body)).toEqual(sampled(body));
  const blocks = ledger.tallies.filter(({ strategy }) => strategy.startsWith("block:"));
  expect(blocks).toMatchObject([
    { strategy: "block: table (5 inputs, 5 outputs, 2 copies)", runs: 1 },
  ]);
  expect(blocks[0].gain).toBeGreaterThanOrEqual(2 * (gateCount(table) - 56));
  const proof = await prove(body, result.body, { waypoints: result.waypoints });
  expect(proof.verdict).toBe("equivalent");
});
