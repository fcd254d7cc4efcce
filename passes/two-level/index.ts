import type { Pass } from "../../src/manager/pass.js";
import { disjoint } from "./disjoint.js";
import { esop } from "./esop.js";
import { polaritySearch } from "./polarity-search.js";
import { sop } from "./sop.js";

export const twoLevelPasses: readonly Pass[] = [disjoint, polaritySearch, esop, sop];
