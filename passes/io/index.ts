import type { Pass } from "../../src/manager/pass.js";

export const ioPasses: readonly Pass[] = [];
