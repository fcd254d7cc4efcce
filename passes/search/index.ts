import type { Pass } from "../../src/manager/pass.js";
import { optimizePass } from "./optimize.js";
import { setObjective } from "./set-objective.js";

export const searchPasses: readonly Pass[] = [setObjective, optimizePass];
