import type { Cover } from "../ir/cover.js";
import type { Graph } from "../ir/graph.js";

/** XOR covers of a graph for the optimiser to start from. Empty when they are too large. */
export const reedMullerStarts: (graph: Graph, dontCare?: Cover | Graph) => Cover[] = () => [];
