import type { Pass } from "../../src/manager/pass.js";

export const analysisPasses: readonly Pass[] = [];
