// The library's whole surface. Whatever is listed here is a promise: see docs/api.md.

export { synthesize, type SynthesisOptions, type SynthesisResult } from "./api/synthesize.js";
export { runScript, type RunOptions, type RunResult } from "./api/run-script.js";
export type { RunEvent } from "./manager/events.js";
export type { RunReport } from "./manager/run-report.js";
export { InputError, LimitError } from "./base/errors.js";
export { PassError } from "./manager/invoke.js";

export type { Plugin } from "./api/plugins.js";
export { definePass, type Pass, type PassContext, type PassResult } from "./manager/pass.js";
export { option } from "./manager/options.js";
export { defineCostModel, type CostModelDefinition } from "./reed-muller/costs/definition.js";

export { createDesign, withBody, type Body, type Design } from "./ir/design.js";
export { objectiveOf, type Goal, type Objective } from "./ir/objective.js";
export { measure, type Measures } from "./ir/measure.js";
export { toGraph } from "./ir/to-graph.js";
export { GraphBuilder } from "./ir/graph-builder.js";
export { FALSE, TRUE, not, nodeOf, translate, type Graph, type Literal } from "./ir/graph.js";
export { firstGate, nodeCount, fanoutCounts, levels } from "./ir/graph.js";
export { CoverBuilder, cubeLiterals, cubeOutputs, type Cover } from "./ir/cover.js";
export type { Netlist } from "./ir/netlist.js";
