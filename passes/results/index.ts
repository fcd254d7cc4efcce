import type { Pass } from "../../src/manager/pass.js";
import { stats } from "./stats.js";

export const resultPasses: readonly Pass[] = [stats];
