import { withBody } from "../../src/ir/design.js";
import { gateCount } from "../../src/ir/graph.js";
import { definePass } from "../../src/manager/pass.js";
import { NODE_COSTS } from "../../src/graph/gate-costs.js";
import { linearDecompose } from "../../src/blocks/linear/linear-decompose.js";
import { MAX_TABLE_INPUTS } from "../../src/blocks/output-groups.js";

export const linearDecomposePass = definePass({
  name: "linear-decompose",
  summary: "rebuild outputs as functions of XORs of the inputs",
  description:
    `For outputs of up to ${MAX_TABLE_INPUTS} inputs. It finds the fewest and shortest XORs ` +
    "that an output depends on, and also searches for XORs that make its decision diagram " +
    "small. The result is kept only if it has fewer nodes.",
  needs: "graph",
  options: {},
  run(design, _, { seed }) {
    const { body, dontCare } = design;
    const graph = linearDecompose(body, { dontCare, costs: NODE_COSTS, seed });
    const saved = gateCount(body) - gateCount(graph);
    return { design: withBody(design, graph), stats: { saved } };
  },
});
