import { InputError } from "../base/errors.js";
import { readDesign, writeDesign } from "../formats/index.js";
import { outputCount, type Body, type Design } from "../ir/design.js";
import { toGraph } from "../ir/to-graph.js";
import { ABC, runAbc } from "../external/abc.js";
import { anonymous } from "../external/exchange.js";
import { cellsForAbc, writeGenlib } from "../formats/library/write-genlib.js";
import { toolFailure, type Tool, type ToolLimits, type ToolResult } from "../external/tool.js";
import { YOSYS, runYosys } from "../external/yosys.js";

export interface RoundTrip {
  readonly body: Body;
  readonly log: string;
}

const RESULT = "result.blif";

/** The two recipes that users expect, though ABC defines them only in a start-up file. */
const ABC_ALIASES = {
  resyn2:
    "balance; rewrite; refactor; balance; rewrite; rewrite -z; balance; refactor -z; " +
    "rewrite -z; balance",
  compress2rs:
    "balance -l; resub -K 6 -l; rewrite -l; resub -K 6 -N 2 -l; refactor -l; resub -K 8 -l; " +
    "balance -l; resub -K 8 -N 2 -l; rewrite -l; resub -K 10 -l; rewrite -z -l; " +
    "resub -K 10 -N 2 -l; balance -l; resub -K 12 -l; refactor -z -l; resub -K 12 -N 2 -l; " +
    "rewrite -z -l; balance -l",
};

/** Runs ABC commands on the design's logic, with the design's library loaded. */
export async function throughAbc(
  design: Design,
  commands: string,
  limits: ToolLimits,
): Promise<RoundTrip> {
  const { body, library } = design;
  const cells = cellsForAbc(library);
  const names = new Set(cells.map(({ name }) => name));
  const staysMapped = body.kind === "netlist" && body.cells.every(({ name }) => names.has(name));
  const [file, format] = staysMapped
    ? (["in.blif", "blif"] as const)
    : (["in.aig", "aiger"] as const);
  const result = await runAbc({
    ...limits,
    inputs: {
      [file]: await writeDesign(
        { ...anonymous(body), library: library && { ...library, cells } },
        format,
      ),
      "cells.genlib": writeGenlib(cells),
    },
    script: (pathOf) =>
      [
        ...Object.entries(ABC_ALIASES).map(([name, recipe]) => `alias ${name} "${recipe}"`),
        ...(cells.length > 0 ? [`read_library ${pathOf("cells.genlib")}`] : []),
        `read ${pathOf(file)}`,
        commands,
        `write_blif ${pathOf(RESULT)}`,
      ].join("\n"),
    outputs: [RESULT],
  });
  return readBack(ABC, design, result);
}

/** Runs Yosys commands on the design's logic, as the module `top`. */
export async function throughYosys(
  design: Design,
  commands: string,
  limits: ToolLimits,
): Promise<RoundTrip> {
  const result = await runYosys({
    ...limits,
    inputs: { "in.v": await writeDesign(anonymous(toGraph(design.body)), "verilog") },
    script: (pathOf) =>
      [
        `read_verilog ${pathOf("in.v")}`,
        commands,
        "select -clear; hierarchy -top top; flatten; techmap; opt_clean",
        `write_blif ${pathOf(RESULT)}`,
      ].join("\n"),
    outputs: [RESULT],
  });
  return readBack(YOSYS, design, result);
}

async function readBack(
  tool: Tool,
  sent: Design,
  { log, outputs }: ToolResult,
): Promise<RoundTrip> {
  const bytes = outputs.get(RESULT);
  if (!bytes) throw toolFailure(tool, log);
  const result = await readDesign(bytes, `${tool.title}'s ${RESULT}`, { library: sent.library });
  const [boundary] = result.boundaries;
  if (boundary) {
    const what = boundary.kind === "latch" ? "a latch" : `the unknown cell ${boundary.type}`;
    throw new InputError(`${tool.title}'s result has ${what}; is its library loaded?`);
  }
  const { body } = result;
  if (body.inputCount !== sent.inputs.length || outputCount(body) !== sent.outputs.length) {
    throw new InputError(`${tool.title}'s result does not have the ports of the design`);
  }
  return { body, log };
}
