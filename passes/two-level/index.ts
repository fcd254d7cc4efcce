import type { Pass } from "../../src/manager/pass.js";

export const twoLevelPasses: readonly Pass[] = [];
