import { definePass } from "../../src/manager/pass.js";
import { rewrite } from "../../src/moves/greedy.js";
import { applyMove, moveOptions } from "./move-options.js";

export const rewritePass = definePass({
  name: "rewrite",
  summary: "replace the logic of four-input cuts by cheaper stored structures",
  description:
    "The structures include XOR-rich, AND-only and fewest-AND ones, so the weights decide " +
    "whether XORs are recovered or dissolved. Gates that exist already count as free.",
  needs: "graph",
  options: moveOptions,
  run: (design, options) => applyMove(design, options, rewrite),
});
