import type { Pass } from "../../src/manager/pass.js";
import { approximate } from "./approximate.js";
import { powerTrees } from "./power-trees.js";
import { power } from "./power.js";
import { reliability } from "./reliability.js";
import { reversible } from "./reversible.js";
import { writeHotspot } from "./write-hotspot.js";
import { writeQasm } from "./write-qasm.js";

export const analysisPasses: readonly Pass[] = [
  power,
  powerTrees,
  reliability,
  writeHotspot,
  approximate,
  reversible,
  writeQasm,
];
