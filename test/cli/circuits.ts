import { readFileSync } from "node:fs";
import { packagePath } from "../../src/base/package-path.js";

export const ADDER = readFileSync(packagePath("examples", "adder.pla"), "utf8");

export const NAND_ONLY = `GATE inv 1 Y=!A; PIN * INV 1 999 1 0 1 0
GATE nand 2 Y=!(A*B); PIN * INV 1 999 1 0 1 0`;

/** Where Debian's qflow-tech-osu018 puts its Liberty file. */
export const OSU018 = "/usr/share/qflow/tech/osu018/osu018_stdcells.lib";

/** A plugin module with one pass that works on a graph. `run` is the text of its body. */
export const pluginWith = (name, run) => `
  import * as xorsyn from "xorsyn";
  export default xorsyn.definePass({
    name: "${name}", summary: "a test pass", needs: "graph", options: {},
    async run(design, options, context) { ${run} },
  });`;

export const BROKEN_PLUGIN = pluginWith(
  "sabotage",
  `const outputs = design.body.outputs.map(xorsyn.not);
   return { design: xorsyn.withBody(design, { ...design.body, outputs }) };`,
);
