import type { Format } from "../src/formats/plugin-format.js";
import type { Topic } from "../src/manager/registry.js";
import { analysisPasses } from "./analysis/index.js";
import { approximatePasses } from "./approximate/index.js";
import { delayPasses } from "./delay/index.js";
import { ioPasses } from "./io/index.js";
import { mappingPasses } from "./mapping/index.js";
import { movePasses } from "./moves/index.js";
import { resultPasses } from "./results/index.js";
import { reversiblePasses } from "./reversible/index.js";
import { searchPasses } from "./search/index.js";
import { structurePasses } from "./structure/index.js";
import { timingPasses } from "./timing/index.js";
import { twoLevelPasses } from "./two-level/index.js";
import { verifyPasses } from "./verify/index.js";

/** Every built-in pass, in the order of help and of the reference page. */
export const builtInTopics = (formats: readonly Format[] = []): readonly Topic[] => [
  { title: "Reading and writing", passes: ioPasses(formats) },
  { title: "Two-level and Reed-Muller forms", passes: twoLevelPasses },
  { title: "Multi-level search", passes: searchPasses },
  { title: "Local moves", passes: movePasses },
  { title: "Restructuring", passes: structurePasses },
  { title: "Restructuring for delay", passes: delayPasses },
  { title: "Mapping", passes: mappingPasses },
  { title: "Timing", passes: timingPasses },
  { title: "Power and soft errors", passes: analysisPasses },
  { title: "Approximation", passes: approximatePasses },
  { title: "Reversible circuits", passes: reversiblePasses },
  { title: "Proofs and other tools", passes: verifyPasses },
  { title: "Results", passes: resultPasses },
];
