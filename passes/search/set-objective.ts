import { objectiveOf } from "../../src/ir/objective.js";
import { definePass } from "../../src/manager/pass.js";
import { FANOUT_OPTION, OBJECTIVE_OPTIONS } from "../options/objective.js";

export const setObjective = definePass({
  name: "set-objective",
  summary: "say what later passes minimise, and within which bounds",
  description:
    "The objective travels with the design, and is saved with it. What is not given here stays " +
    "as it was. The same options on optimize or techmap hold for that pass alone.",
  needs: "design",
  options: { ...OBJECTIVE_OPTIONS, ...FANOUT_OPTION },
  run: (design, options) => ({ design: { ...design, objective: objectiveOf(design, options) } }),
});
