import type { Pass } from "../../src/manager/pass.js";
import { clearXPass } from "./clear-x.js";
import { inverterMin } from "./inverter-min.js";
import { removeAssignsPass } from "./remove-assigns.js";
import { techmapPass } from "./techmap.js";

export const mappingPasses: readonly Pass[] = [
  inverterMin,
  techmapPass,
  clearXPass,
  removeAssignsPass,
];
