import type { Pass } from "../../src/manager/pass.js";
import { reversible } from "./reversible.js";

export const reversiblePasses: readonly Pass[] = [reversible];
