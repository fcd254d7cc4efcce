import type { Pass } from "../../src/manager/pass.js";

export const movePasses: readonly Pass[] = [];
