import type { Pass } from "../../src/manager/pass.js";
import { powerTrees } from "./power-trees.js";
import { power } from "./power.js";
import { reliability } from "./reliability.js";
import { writeHotspot } from "./write-hotspot.js";

export const analysisPasses: readonly Pass[] = [power, powerTrees, reliability, writeHotspot];
