import type { Pass } from "../../src/manager/pass.js";

export const searchPasses: readonly Pass[] = [];
