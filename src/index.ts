// The library's whole surface. Whatever is listed here is a promise. `npm run docs` makes
// docs/api-reference.md from it, with a section for each of the comments below.

// Running jobs
export { synthesize, type Contents } from "./api/synthesize.js";
export type { SynthesisOptions, SynthesisResult } from "./api/synthesize.js";
export type { JobOptions } from "./api/job-options.js";
export { runScript, type RunOptions, type RunResult } from "./api/run-script.js";
export type { JobSettings } from "./api/job.js";
export type { FileContent } from "./manager/memory-files.js";
export type { Outcome } from "./manager/runner.js";
export type { RunEvent } from "./manager/events.js";
export type { RunReport } from "./manager/run-report.js";
export { InputError, LimitError } from "./base/errors.js";
export { PassError } from "./manager/invoke.js";

// Declaring a plugin
export type { Plugin } from "./api/plugins.js";
export { definePass, type Pass, type PassContext, type PassResult } from "./manager/pass.js";
export { option } from "./manager/options.js";
export type { Format } from "./formats/plugin-format.js";
export type { Rebuilder } from "./flow/rebuilders.js";
export { defineCostModel, type CostModelDefinition } from "./reed-muller/costs/definition.js";

// Designs
export { createDesign, withBody, type Body, type Design } from "./ir/design.js";
export type { Port } from "./ir/ports.js";
export { objectiveOf, type Goal, type Objective } from "./ir/objective.js";
export { measure, type Measures } from "./ir/measure.js";
export { toGraph } from "./ir/to-graph.js";
export { CoverBuilder, cubeLiterals, cubeOutputs, type Cover } from "./ir/cover.js";

// Graphs
export { FALSE, TRUE, not, nodeOf, translate, type Graph, type Literal } from "./ir/graph.js";
export { firstGate, nodeCount, fanoutCounts, levels } from "./ir/graph.js";
export { GraphBuilder } from "./ir/graph-builder.js";

// Cuts and regions
export { cutsOf, regionsOf, type Cut, type Regions } from "./api/toolbox/graphs.js";
export { replaceRegions, type Region, type Replacement } from "./graph/region.js";

// Truth tables, simulation and proof
export type { TruthTable } from "./logic/truth-table.js";
export { tables, type TruthTables } from "./api/toolbox/tables.js";
export { simulate, prove } from "./api/toolbox/graphs.js";
export type { Proof, Counterexample } from "./verify/prove.js";

// Libraries
export type { Library, Cell, InputPin, OutputPin } from "./ir/library.js";
export { matchCells, type CellMatch } from "./api/toolbox/cells.js";

// Netlists and timing
export type { Netlist } from "./ir/netlist.js";
export { editNetlist, type NetlistEditor } from "./api/toolbox/netlist-editor.js";
export type { Reader, NetlistTimer } from "./api/toolbox/netlist-editor.js";
export type { TimingPath, PathStep } from "./timing/timer.js";
export type { Violation } from "./timing/rules.js";
