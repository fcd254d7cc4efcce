import type { Pass } from "../../src/manager/pass.js";
import { flattenXorsPass } from "./flatten-xors.js";
import { prefixPass } from "./prefix.js";
import { rebuildSumsPass } from "./rebuild-sums.js";
import { reshapePass } from "./reshape.js";
import { speedUpPass } from "./speed-up.js";

export const delayPasses: readonly Pass[] = [
  speedUpPass,
  rebuildSumsPass,
  prefixPass,
  flattenXorsPass,
  reshapePass,
];
