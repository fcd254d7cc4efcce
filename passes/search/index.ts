import type { Pass } from "../../src/manager/pass.js";
import { optimizePass } from "./optimize.js";

export const searchPasses: readonly Pass[] = [optimizePass];
