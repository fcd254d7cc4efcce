import type { Pass } from "../../src/manager/pass.js";
import { factor } from "./factor.js";

export const structurePasses: readonly Pass[] = [factor];
