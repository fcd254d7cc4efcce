import type { Pass } from "../../src/manager/pass.js";
import { techmap } from "./techmap.js";

export const mappingPasses: readonly Pass[] = [techmap];
