import type { Graph } from "../../ir/graph.js";
import type { Library } from "../../ir/library.js";
import { lighten, withCells, type LightNetlist } from "../../ir/light-netlist.js";
import type { Netlist } from "../../ir/netlist.js";
import type { Environment } from "../../timing/environment.js";
import { Budget, type Terms } from "../../work/budget.js";
import { stopwatch } from "../../work/ledger.js";
import { openParcel, type Parcel } from "../../work/parcel.js";
import { defineTask } from "../../work/task.js";
import { targetOf } from "../cells/target.js";
import { coverGraph } from "../covering/cover-graph.js";
import { annealTimed, type Annealed, type TimedSettings } from "./anneal.js";
import { catalogueOf } from "./catalogue.js";

export interface TimedJob extends Omit<TimedSettings, "environment"> {
  readonly library: Parcel<Library>;
  readonly environment: Parcel<Environment>;
  /** A graph is covered first. */
  readonly start: Graph | LightNetlist;
  /** The cover may take this times its least delay. Without it, the cover is for least area. */
  readonly stretch?: number;
  readonly work: number;
  readonly terms: Terms;
  /** Of the time that is left when the job begins. */
  readonly shareOfTime: number;
}

export interface TimedResult extends Omit<Annealed, "netlist" | "steps"> {
  /** From the start to the result. */
  readonly netlists: readonly LightNetlist[];
  readonly work: number;
  readonly seconds: number;
}

export default defineTask("timed-anneal", (job: TimedJob): TimedResult => {
  const elapsed = stopwatch();
  const library = openParcel(job.library);
  const start =
    job.start.kind === "graph"
      ? coverOf(job.start, library, job.stretch)
      : withCells(job.start, library);
  const budget = new Budget(Infinity, job.terms).part(job.work, job.shareOfTime);
  const settings = { ...job, environment: openParcel(job.environment) };
  const { netlist, steps, ...rest } = annealTimed(start, catalogueOf(library), settings, budget);
  const netlists = [start, ...steps, netlist].map((each) => lighten(each, library));
  return { ...rest, netlists, work: budget.spent, seconds: elapsed() };
});

/** Adder cells are slow, and no move can take both outputs of one away. */
function coverOf(graph: Graph, library: Library, stretch?: number): Netlist {
  const required = stretch === undefined ? undefined : 0;
  return coverGraph(graph, targetOf(library), {
    effort: "fast",
    required,
    stretch,
    isPlain: true,
  })[0];
}
