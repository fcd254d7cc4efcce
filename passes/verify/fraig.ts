import { withBody } from "../../src/ir/design.js";
import { gateCount } from "../../src/ir/graph.js";
import { option } from "../../src/manager/options.js";
import { definePass } from "../../src/manager/pass.js";
import { DEFAULT_FRAIG_CONFLICTS, fraig as mergeEqualNodes } from "../../src/verify/fraig.js";

export const fraig = definePass({
  name: "fraig",
  summary: "merge nodes that have the same function",
  description:
    "Simulation proposes equal, opposite and constant nodes, and each is merged only once it is " +
    "proved. Pairs that are too hard stay apart.",
  needs: "graph",
  options: {
    conflicts: option.withDefault(
      DEFAULT_FRAIG_CONFLICTS,
      option.integer("the SAT conflicts allowed for one pair", { min: 1, max: 100_000 }),
    ),
  },
  run(design, { conflicts }, { seed }) {
    const body = mergeEqualNodes(design.body, { seed, maxConflicts: conflicts });
    const removed = gateCount(design.body) - gateCount(body);
    return { design: removed > 0 ? withBody(design, body) : design, stats: { removed } };
  },
});
