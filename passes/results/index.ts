import type { Pass } from "../../src/manager/pass.js";
import { readBest } from "./read-best.js";
import { show } from "./show.js";
import { stats } from "./stats.js";

export const resultPasses: readonly Pass[] = [stats, show, readBest];
