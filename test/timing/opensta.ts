import { spawnSync } from "node:child_process";
import { expect } from "vitest";
import { scratchFolder } from "../support/run.js";

/** OpenSTA's least slack at each endpoint of the module `top`. It must have nothing to complain of. */
export function openStaSlacks(liberty, verilog, sdc) {
  const script = `read_liberty cells.lib; read_verilog top.v; link_design top; read_sdc top.sdc
    report_checks -format end -group_count 1000 -digits 5\n`;
  const cwd = scratchFolder({
    "cells.lib": liberty,
    "top.v": verilog,
    "top.sdc": sdc,
    "run.tcl": script,
  });
  const { stdout, stderr } = spawnSync("sta", ["-no_splash", "-exit", "run.tcl"], {
    cwd,
    encoding: "utf8",
  });
  expect(stdout + stderr).not.toMatch(/error|warning/i);
  const slacks = {};
  for (const [, name, slack] of stdout.matchAll(/^(\S+) \(\w+\) .* (\S+) \((?:MET|VIOLATED)\)/gm))
    slacks[name] = Math.min(Number(slack), slacks[name] ?? Infinity);
  return slacks;
}
