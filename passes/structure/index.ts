import type { Pass } from "../../src/manager/pass.js";

export const structurePasses: readonly Pass[] = [];
