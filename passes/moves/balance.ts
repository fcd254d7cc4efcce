import { option } from "../../src/manager/options.js";
import { definePass } from "../../src/manager/pass.js";
import { balance } from "../../src/moves/greedy.js";
import { applyMove, moveOptions } from "./move-options.js";

export const balancePass = definePass({
  name: "balance",
  summary: "rebuild trees of ANDs and of XORs for less depth or more sharing",
  description:
    "Each fan-out-free tree is rebuilt with its earliest operands joined first. Repeated " +
    "operands cancel, and gates that exist already are used where they fit.",
  needs: "graph",
  options: {
    aim: option.withDefault(
      "depth",
      option.choice("area shares gates even where that adds levels", ["depth", "area"]),
    ),
    ...moveOptions,
  },
  run: (design, options) => applyMove(design, options, balance),
});
