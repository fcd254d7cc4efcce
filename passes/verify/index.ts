import type { Pass } from "../../src/manager/pass.js";

export const verifyPasses: readonly Pass[] = [];
