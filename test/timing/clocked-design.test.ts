import { existsSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { synthesize } from "../../src/api/synthesize.js";
import { OSU018 } from "../cli/circuits.js";
import { fixture } from "../formats/support.js";
import { hasTool } from "../support/tools.js";
import { openStaSlacks } from "./opensta.js";

test.skipIf(!hasTool("sta") || !existsSync(OSU018))(
  "RTL and an SDC file give a netlist that OpenSTA finds to meet its clock",
  async () => {
    const library = readFileSync(OSU018);
    const rtl = fixture("accumulator.v").toString().replace("module accumulator", "module top");
    const sdc = fixture("accumulator.sdc").toString();
    const { output, report } = await synthesize(rtl, {
      name: "top.v",
      library,
      sdc,
      effort: "fast",
      threads: 1,
    });
    expect(report.verdict).toBe("equivalent");
    const slacks = Object.values<number>(openStaSlacks(library, output, sdc));
    expect(slacks).toHaveLength(12 + 13);
    expect(Math.min(...slacks)).toBeGreaterThanOrEqual(0);
    expect(report.result.slack).toBeCloseTo(Math.min(...slacks), 3);
  },
);
