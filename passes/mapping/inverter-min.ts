import { cmos5 } from "../../src/formats/index.js";
import { annotate, withBody } from "../../src/ir/design.js";
import { netlistArea } from "../../src/ir/netlist.js";
import { toGraph } from "../../src/ir/to-graph.js";
import { definePass } from "../../src/manager/pass.js";
import { assignPhases, inverterCount, rephaseNetlist } from "../../src/map/phases/inverter-min.js";

export const inverterMin = definePass({
  name: "inverter-min",
  summary: "choose the phase of each node or cell so that few inverters are needed",
  description:
    "On a graph it colours the polarity graph, improves that by local search, and leaves the " +
    "phases for techmap to start from; its figures are for one cmos5 cell per node. On a netlist " +
    "it exchanges cells for others of the same function in other phases, where that saves area.",
  needs: "design",
  options: {},
  run(design, _options, { seed }) {
    const { body } = design;
    if (body.kind === "netlist") {
      const netlist = rephaseNetlist(body, design.library ?? cmos5(), { seed });
      return {
        design: withBody(design, netlist),
        stats: { invertersBefore: inverterCount(body), inverters: inverterCount(netlist) },
      };
    }
    const graph = toGraph(body);
    const { phases, coloured, refined } = assignPhases(graph, seed);
    return {
      design: annotate(withBody(design, graph), { phases }),
      stats: {
        invertersAfterColouring: inverterCount(coloured),
        inverters: inverterCount(refined),
        transistors: netlistArea(refined),
      },
    };
  },
});
