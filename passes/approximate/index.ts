import type { Pass } from "../../src/manager/pass.js";
import { approximate } from "./approximate.js";

export const approximatePasses: readonly Pass[] = [approximate];
