import { expect, test } from "vitest";
import { flowTrial, referee } from "../../tools/fuzz/flows.js";
import { loadSamples, readerTrial } from "../../tools/fuzz/readers.js";
import { range } from "../../src/base/arrays.js";
import { Random } from "../../src/logic/random.js";
import { hasTool } from "../support/tools.js";
import { fixture } from "./support.js";

test("damaged fixtures are refused by name, or read as valid designs", async () => {
  const samples = await loadSamples();
  for (const trial of range(500)) await readerTrial(samples, new Random(1, trial)).check();
});

test.runIf(hasTool("berkeley-abc"))("random flows keep the function", async () => {
  for (const trial of range(5)) await flowTrial(new Random(1, trial)).check();
});

test.runIf(hasTool("berkeley-abc"))(
  "the referee holds a result to both of its bounds",
  async () => {
    const pla = (cube) => `.i 3\n.o 1\n${cube} 1\n`;
    const circuit = { extension: "pla", lower: pla("111"), upper: pla("11-") };
    const judge = (cube) => referee(circuit, "result.pla", pla(cube), fixture("tiny.genlib"));
    await judge("11-");
    await expect(judge("110")).rejects.toThrow(/\bSATISFIABLE/);
    await expect(judge("1--")).rejects.toThrow(/\bSATISFIABLE/);
  },
);
