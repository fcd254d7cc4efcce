import type { Pass } from "../../src/manager/pass.js";
import { aigXorDetect } from "./aig-xor-detect.js";
import { axig } from "./axig.js";
import { inverterMin } from "./inverter-min.js";
import { strashPass } from "./strash.js";
import { techmapPass } from "./techmap.js";

export const mappingPasses: readonly Pass[] = [
  strashPass,
  aigXorDetect,
  axig,
  inverterMin,
  techmapPass,
];
