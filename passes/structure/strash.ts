import { withBody } from "../../src/ir/design.js";
import { definePass } from "../../src/manager/pass.js";
import { strash } from "../../src/graph/strash.js";

export const strashPass = definePass({
  name: "strash",
  summary: "make a plain AIG",
  description: "Any body becomes structurally hashed two-input ANDs, with three for each XOR.",
  needs: "graph",
  options: {},
  run: (design) => ({ design: withBody(design, strash(design.body)) }),
});
