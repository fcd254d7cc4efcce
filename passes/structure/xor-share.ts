import { withBody } from "../../src/ir/design.js";
import { gateCount } from "../../src/ir/graph.js";
import { option } from "../../src/manager/options.js";
import { definePass } from "../../src/manager/pass.js";
import { xorShare } from "../../src/blocks/linear/xor-share.js";
import { EFFORTS } from "../../src/work/budget.js";

const SCALES = { fast: 0.1, default: 2, high: 20 };

export const xorSharePass = definePass({
  name: "xor-share",
  summary: "rebuild the XOR-only regions with fewer gates",
  description:
    "Each region is a matrix over GF(2). It is rebuilt by greedy heuristics and improved by a " +
    "seeded search in which terms may cancel. The graph never grows, but its paths may. On an " +
    "AIG, run axig first.",
  needs: "graph",
  options: {
    effort: option.withDefault("default", option.choice("how long to search", EFFORTS)),
  },
  run(design, { effort }, { seed }) {
    const graph = xorShare(design.body, { seed, effort: SCALES[effort] });
    const saved = gateCount(design.body) - gateCount(graph);
    return { design: withBody(design, graph), stats: { saved } };
  },
});
