import type { Pass } from "../../src/manager/pass.js";

export const mappingPasses: readonly Pass[] = [];
