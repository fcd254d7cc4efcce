import { withBody } from "../../src/ir/design.js";
import { definePass } from "../../src/manager/pass.js";
import { disjointCover } from "../../src/reed-muller/disjoint.js";

export const disjoint = definePass({
  name: "disjoint",
  summary: "rewrite as a cover in which no two cubes of an output overlap",
  description:
    "OR and XOR then agree on the cubes. An OR cover keeps its largest cubes and has the rest cut " +
    "to fit; any other body gives the paths of its decision diagram.",
  needs: "design",
  options: {},
  run(design) {
    const cover = disjointCover(design.body);
    return { design: withBody(design, cover), stats: { terms: cover.cubeCount } };
  },
});
