import { withBody } from "../../src/ir/design.js";
import { gateCount } from "../../src/ir/graph.js";
import { definePass } from "../../src/manager/pass.js";
import { buildAxig, detectXors } from "../../src/graph/xor-detect.js";

export const axig = definePass({
  name: "axig",
  summary: "replace the XORs that are built of ANDs by XOR nodes",
  description:
    "Uses the findings of aig-xor-detect, or looks for the three structural types itself. " +
    "Type III stays as it is, since replacing it would save no node.",
  needs: "graph",
  options: {},
  run(design) {
    const graph = buildAxig(
      design.body,
      design.annotations.xorCandidates ?? detectXors(design.body),
    );
    return {
      design: withBody(design, graph),
      stats: { nodesSaved: gateCount(design.body) - gateCount(graph) },
    };
  },
});
