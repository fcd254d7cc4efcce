import { throughAbc, throughYosys } from "../../src/flow/through-tool.js";
import { DEFAULT_TOOL_SECONDS } from "../../src/external/tool.js";
import { withBody } from "../../src/ir/design.js";
import { option } from "../../src/manager/options.js";
import { definePass, type Pass } from "../../src/manager/pass.js";

function toolPass(tool: string, through: typeof throughAbc, details: string): Pass {
  return definePass({
    name: tool.toLowerCase(),
    summary: `send the logic through a script of ${tool} commands`,
    description:
      `${details} Ports are called x0, x1, … and y0, y1, … there. Boundaries and don't-cares ` +
      "stay behind. The result is not trusted until `cec` has proved it. `-v` shows the tool's log.",
    needs: "design",
    options: {
      script: option.text("the commands, in quotes", "SCRIPT"),
      time: option.withDefault(
        DEFAULT_TOOL_SECONDS,
        option.number("the seconds that the tool may take", { min: 0.001 }),
      ),
    },
    positional: ["script"],
    async run(design, { script, time }, context) {
      if (design.outputs.length === 0) return {};
      const { body, log } = await through(design, script, {
        seconds: time,
        signal: context.signal,
      });
      context.log(log);
      return { design: withBody(design, body) };
    },
  });
}

export const abc = toolPass(
  "ABC",
  throughAbc,
  "ABC gets the loaded library too, so a script that maps gives a netlist. The aliases resyn2 " +
    "and compress2rs are defined.",
);

export const yosys = toolPass(
  "Yosys",
  throughYosys,
  "Yosys gets one module, called top. Its result may use the cells of the loaded library.",
);
