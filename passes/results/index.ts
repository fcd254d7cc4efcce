import type { Pass } from "../../src/manager/pass.js";

export const resultPasses: readonly Pass[] = [];
