import type { Pass } from "../../src/manager/pass.js";
import { factor } from "./factor.js";
import { linearDecomposePass } from "./linear-decompose.js";
import { xorSharePass } from "./xor-share.js";

export const structurePasses: readonly Pass[] = [factor, xorSharePass, linearDecomposePass];
