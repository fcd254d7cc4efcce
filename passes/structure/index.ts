import type { Pass } from "../../src/manager/pass.js";
import { aigXorDetect } from "./aig-xor-detect.js";
import { axig } from "./axig.js";
import { factor } from "./factor.js";
import { linearDecomposePass } from "./linear-decompose.js";
import { powerTrees } from "./power-trees.js";
import { strashPass } from "./strash.js";
import { xorSharePass } from "./xor-share.js";

export const structurePasses: readonly Pass[] = [
  factor,
  xorSharePass,
  linearDecomposePass,
  powerTrees,
  strashPass,
  aigXorDetect,
  axig,
];
