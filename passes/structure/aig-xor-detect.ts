import { annotate } from "../../src/ir/design.js";
import { option } from "../../src/manager/options.js";
import { definePass } from "../../src/manager/pass.js";
import { FUNCTIONAL, detectXors } from "../../src/graph/xor-detect.js";

export const aigXorDetect = definePass({
  name: "aig-xor-detect",
  summary: "find the AND nodes that compute an XOR, for axig to replace",
  description:
    "An XOR of three ANDs is of type I if only its root reads the two inner ANDs, of type II if " +
    "one of them has other readers, and of type III if both have. The logic is not changed.",
  needs: "graph",
  options: {
    functional: option.flag("also find XORs of any other structure, by the functions of cuts"),
  },
  run(design, { functional }) {
    const xorCandidates = detectXors(design.body, functional);
    const count = (type: number): number =>
      xorCandidates.types.filter((found) => found === type).length;
    return {
      design: annotate(design, { xorCandidates }),
      stats: {
        candidates: xorCandidates.roots.length,
        typeI: count(1),
        typeII: count(2),
        typeIII: count(3),
        functional: count(FUNCTIONAL),
      },
    };
  },
});
