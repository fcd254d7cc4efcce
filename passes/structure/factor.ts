import { factorCover } from "../../src/factor/factor-cover.js";
import { withBody } from "../../src/ir/design.js";
import { definePass } from "../../src/manager/pass.js";

export const factor = definePass({
  name: "factor",
  summary: "turn a cover into a shared multi-level graph",
  description:
    "Takes an OR, disjoint, XOR or dual cover. Products and two-cube sums that occur more than " +
    "once are built once, and common literals are pulled out of what remains. A graph or a " +
    "netlist is left as it is.",
  needs: "design",
  options: {},
  run(design) {
    if (design.body.kind !== "cover") return {};
    return { design: withBody(design, factorCover(design.body)) };
  },
});
